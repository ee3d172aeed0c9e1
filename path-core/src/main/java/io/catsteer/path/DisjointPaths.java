package io.catsteer.path;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Segment lists that no one failure can cut together, whichever equal-cost branches they take. */
public final class DisjointPaths {
  /**
   * One of the paths that are wanted. All trees of one question come from one engine.
   *
   * @param shortestFirst whether it keeps its own best list, whatever that leaves the others. Two
   *     such paths may share anything (RFC 8800 §5.2, the P flag)
   */
  public record Leg(PathTree tree, Destination destination, boolean shortestFirst) {
    public Leg(PathTree tree, Destination destination) {
      this(tree, destination, false);
    }
  }

  /** The answer for one leg, with every link on which it can put traffic. */
  public record Routed(PathResult path, List<Link> links) {
    public Routed {
      links = List.copyOf(links);
    }
  }

  private DisjointPaths() {}

  /**
   * Returns a list for each leg, each disjoint from every other, at the least cost in all. If there
   * are none, a leg that goes shortest first keeps its own answer, and the others have a {@link
   * NoPath}.
   */
  public static List<Routed> cheapest(List<Leg> legs, Set<Diversity> diversity) {
    checkArgument(!legs.isEmpty(), "there must be a leg");
    return new DisjointSearch(legs, diversity, 0).run();
  }

  /**
   * Returns a list for each primary leg, and last one for the backup that is disjoint from them
   * all. The primaries may share anything, and leave their best lists only as far as a backup
   * needs. If none is possible, they keep those lists, and the backup has a {@link NoPath}.
   */
  public static List<Routed> withBackup(List<Leg> primaries, Leg backup, Set<Diversity> diversity) {
    List<Leg> legs = Stream.concat(primaries.stream(), Stream.of(backup)).toList();
    return new DisjointSearch(legs, diversity, primaries.size()).run();
  }
}
