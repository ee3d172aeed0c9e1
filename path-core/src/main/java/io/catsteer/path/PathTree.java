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
  final Map<Destination, PathResult> answers = new HashMap<>();

  private final Constraints constraints;
  private final Map<Metric, Long> bounds;
  private final int room;
  private final Map<Destination, PathResult> earlier;

  /** Takes the answers in the topology before, to give again each that is still the same. */
  PathTree(
      Searches searches,
      int headend,
      int room,
      Constraints constraints,
      Map<Destination, PathResult> earlier) {
    this.earlier = earlier;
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
    PathResult answer = answers.get(destination);
    if (answer == null) {
      Goal goal = goal(destination);
      Step step = searches.best(headend, goal, bounds);
      PathResult before = earlier.get(destination);
      if (step != null) {
        answer = step.toPath(searches.network, before instanceof SegmentPath path ? path : null);
      } else {
        NoPath none = new Diagnosis(searches, headend, goal).explain(constraints);
        answer = before != null && before.equals(none) ? before : none;
      }
      answers.put(destination, answer);
    }
    return answer;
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
