package io.catsteer.path;

import io.catsteer.srpolicy.model.DataPlane;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The best segment lists from one headend for one query. Best means the least cost, then the fewest
 * segments, then the least delay (or IGP cost, if delay is the objective).
 */
public final class PathTree {
  private static final int MAX_ROOM = 255;

  final Searches searches;
  final int headend;
  private final Map<Destination, PathResult> answers = new HashMap<>();

  private final Constraints constraints;
  private final Map<Metric, Long> bounds;
  private final int room;

  PathTree(Searches searches, int headend, int room, Constraints constraints) {
    this.searches = searches;
    this.headend = headend;
    this.constraints = constraints;
    this.room = Math.min(room, MAX_ROOM);
    bounds = Metric.boundsOf(constraints);
  }

  /** Returns the best list to a node of the engine's topology, in constant time once known. */
  public PathResult to(Node egress) {
    return towards(Destination.node(egress));
  }

  /**
   * Returns the best list to put before a SID of the egress's own, such as an instance's. An SRv6
   * SID lies under its router's locator, so the IGP takes it there as it would the node SID: the
   * list may end short of the egress, and the figures include that last stretch. A label is local,
   * so with MPLS this is the same as {@link #to}.
   */
  public PathResult toLocator(Node egress) {
    return towards(Destination.locator(egress));
  }

  /** Returns the best list to a destination, in constant time once known. */
  public PathResult towards(Destination destination) {
    return answers.computeIfAbsent(destination, unknown -> refresh(unknown, null));
  }

  /**
   * Returns the same, for a caller that keeps its answers itself. The tree does not remember it.
   *
   * @param earlier the answer in an earlier topology, which is most often returned if it is the
   *     same
   */
  public PathResult refresh(Destination destination, @Nullable PathResult earlier) {
    Goal goal = goal(destination);
    Step step = searches.best(headend, goal, bounds);
    if (step != null) {
      return step.toPath(searches.network, earlier instanceof SegmentPath path ? path : null);
    }
    NoPath none = new Diagnosis(searches, headend, goal).explain(constraints);
    return earlier != null && earlier.equals(none) ? earlier : none;
  }

  /**
   * Runs a task that asks for so many lists. The search is chosen to suit their number, and its
   * memory is freed afterwards.
   */
  public void inOneSearch(int lists, Runnable task) {
    HeadendSearch search = searches.network.search(headend, searches.objective);
    search.expect(lists);
    task.run();
    search.release();
  }

  /**
   * Returns every link on which the answer of {@link #to} can put traffic. This is worked out on
   * each call, in time linear in the size of the topology.
   */
  public List<Link> linksTo(Node egress) {
    return linksTowards(Destination.node(egress));
  }

  /** Is to {@link #toLocator} what {@link #linksTo} is to {@link #to}. */
  public List<Link> linksToLocator(Node egress) {
    return linksTowards(Destination.locator(egress));
  }

  /** Is to {@link #towards} what {@link #linksTo} is to {@link #to}. */
  public List<Link> linksTowards(Destination destination) {
    Step step = searches.best(headend, goal(destination), bounds);
    Igp igp = searches.network.igp;
    return step == null ? List.of() : step.links(igp).mapToObj(igp.graph::link).toList();
  }

  @Nullable Step bestWithout(BitSet links, Destination destination) {
    return (links.isEmpty() ? searches : searches.without(links))
        .best(headend, goal(destination), bounds);
  }

  private Goal goal(Destination destination) {
    Graph graph = searches.network.graph;
    return new Goal(
        graph.topology.indexOf(destination.egress().name()),
        room,
        destination.byLocator && graph.plane == DataPlane.SRV6,
        searches.network.plane.csids.arePresent() ? destination.last : null);
  }
}
