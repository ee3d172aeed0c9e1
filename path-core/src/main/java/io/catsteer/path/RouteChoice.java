package io.catsteer.path;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Each router's next hops towards one node, where the router may hear of it in several areas.
 *
 * <p>Other border routers may or may not pass the node's prefix on to the backbone or to a further
 * area. A router whose next hops depend on that is in doubt.
 */
final class RouteChoice {
  /** The order in which routers prefer routes (RFC 2328 §16.2, RFC 5302 §3.3). */
  private enum Rank {
    /** Inside an OSPF area, or in level 1. */
    INTRA_AREA,
    /** A summary in OSPF's backbone, or a route in level 2. */
    BACKBONE,
    /** A summary in another area, or a route leaked into level 1. */
    FROM_BACKBONE
  }

  /** The node's own announcement in one area, with each router's distance from it there. */
  @SuppressWarnings("ArrayRecordComponent") // Sources are never compared.
  private record Source(AreaGraph area, Rank rank, long[] distance) {}

  final BitSet nextHops = new BitSet();
  final BitSet inDoubt = new BitSet();

  private final Igp igp;
  private final Graph graph;
  private final int target;
  private final @Nullable Source[] chosen;

  RouteChoice(Igp igp, int target) {
    this.igp = igp;
    this.target = target;
    graph = igp.graph;
    chosen = new Source[graph.size];
    // A node with no End SID still has a locator, which is taken to be known in all its areas.
    List<Source> sources =
        Stream.of(igp.areasOf(target))
            .filter(area -> area.member(target).sid(graph.plane) != null || !igp.hasSid(target))
            .map(area -> new Source(area, rank(area.member(target)), area.distancesTo(target)))
            .sorted(Comparator.comparing(Source::rank))
            .toList();
    sources.forEach(this::choose);
    sources.forEach(this::addNextHops);
    long[] least = new long[graph.size];
    Arrays.setAll(least, this::cost);
    sources.forEach(source -> doubtRivals(source, least));
  }

  private static Rank rank(Membership member) {
    if (member.area().kind() != Area.Kind.ISIS_LEVEL_2 && !member.interArea()) {
      return Rank.INTRA_AREA;
    }
    return member.area().isBackbone() ? Rank.BACKBONE : Rank.FROM_BACKBONE;
  }

  /** Returns the area of a router's route, or null if it has none. */
  @Nullable AreaGraph areaAt(int router) {
    Source source = chosen[router];
    return source == null ? null : source.area();
  }

  private long cost(int router) {
    Source source = chosen[router];
    return source == null ? Graph.INFINITE : source.distance()[router];
  }

  private boolean hasRank(int router, Rank rank) {
    Source source = chosen[router];
    return source != null && source.rank() == rank;
  }

  private void choose(Source source) {
    for (int router = 0; router < graph.size; router++) {
      if (router == target || source.distance()[router] == Graph.INFINITE) {
        continue;
      }
      Source earlier = chosen[router];
      if (earlier == null) {
        chosen[router] = source;
        // A border router looks to the backbone, where it has no route from the node itself.
        inDoubt.set(router, source.rank() == Rank.FROM_BACKBONE && igp.areasOf(router).length > 1);
      } else if (earlier.rank() == source.rank() && source.distance()[router] < cost(router)) {
        chosen[router] = source;
      }
    }
  }

  private void addNextHops(Source source) {
    for (int link = 0; link < graph.from.length; link++) {
      int router = graph.from[link];
      if (hasRank(router, source.rank())
          && source.distance()[router] == cost(router)
          && source.area().leadsOn(link, source.distance())) {
        nextHops.set(link);
        doubtOtherPrefix(router, source.area());
        doubtOtherPrefix(graph.to[link], source.area());
      }
    }
  }

  /**
   * Two SIDs of one node are two prefixes, and a router's route to one says nothing of the other.
   */
  private void doubtOtherPrefix(int router, AreaGraph area) {
    AreaGraph own = areaAt(router);
    if (own != null
        && !Objects.equals(
            own.member(target).sid(graph.plane), area.member(target).sid(graph.plane))) {
      inDoubt.set(router);
    }
  }

  /** Tells whether the backbone may give a router a route, at any cost, to pass on to an area. */
  private boolean mayLeak(int router, Source source) {
    return source.rank() == Rank.FROM_BACKBONE
        && Stream.of(igp.areasOf(router)).anyMatch(area -> area.area.isBackbone());
  }

  /**
   * Finds the routers that another border router could draw off their next hops.
   *
   * @param least the lowest cost that each router's route can have, whoever announces it
   */
  private void doubtRivals(Source source, long[] least) {
    for (int rival = 0; rival < graph.size; rival++) {
      Source own = chosen[rival];
      boolean better = own != null && own.rank().compareTo(source.rank()) < 0;
      if (rival == target || !source.area().has(rival) || !(better || mayLeak(rival, source))) {
        continue;
      }
      long passedOn = better ? least[rival] : 0;
      long[] toRival = source.area().distancesTo(rival);
      for (int link = 0; link < graph.from.length; link++) {
        int router = graph.from[link];
        long drawn = toRival[router] + passedOn;
        if (hasRank(router, source.rank())
            && drawn <= cost(router)
            && source.area().leadsOn(link, toRival)) {
          least[router] = Math.min(least[router], drawn);
          inDoubt.set(router, inDoubt.get(router) || !nextHops.get(link));
        }
      }
    }
  }
}
