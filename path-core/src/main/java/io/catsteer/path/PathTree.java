package io.catsteer.path;

import io.catsteer.srpolicy.model.DataPlane;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The best segment lists from one headend for one query. Best means the least cost, then the fewest
 * segments, then the least delay (or IGP cost, if delay is the objective).
 */
public final class PathTree {
  private static final int MAX_ROOM = 255;
  private static final Duration NO_LIMIT = Duration.ofNanos(Graph.INFINITE - 1);

  private final PathEngine engine;
  private final Searches searches;
  private final int headend;
  private final int room;
  private final long maxDelay;
  private final Map<Integer, PathResult> answers = new HashMap<>();

  PathTree(PathEngine engine, Searches searches, int headend, int room, Constraints constraints) {
    this.engine = engine;
    this.searches = searches;
    this.headend = headend;
    this.room = Math.min(room, MAX_ROOM);
    Duration limit = constraints.maxDelay();
    maxDelay = (limit == null || limit.compareTo(NO_LIMIT) > 0 ? NO_LIMIT : limit).toNanos();
  }

  /** Returns the best list to a node of the engine's topology, in constant time once known. */
  public PathResult to(Node egress) {
    return answer(goal(egress, false));
  }

  /**
   * Returns the best list to put before a SID of the egress's own, such as an instance's. An SRv6
   * SID lies under its router's locator, so the IGP takes it there as it would the node SID: the
   * list may end short of the egress, and the figures include that last stretch. A label is local,
   * so with MPLS this is the same as {@link #to}.
   */
  public PathResult toLocator(Node egress) {
    return answer(goal(egress, true));
  }

  /**
   * Returns every link on which the answer of {@link #to} can put traffic. This is worked out on
   * each call, in time linear in the size of the topology.
   */
  public List<Link> linksTo(Node egress) {
    return links(goal(egress, false));
  }

  /** Is to {@link #toLocator} what {@link #linksTo} is to {@link #to}. */
  public List<Link> linksToLocator(Node egress) {
    return links(goal(egress, true));
  }

  private Goal goal(Node egress, boolean byLocator) {
    int index = engine.topology().indexOf(egress.name());
    return new Goal(index, room, byLocator && searches.network.plane == DataPlane.SRV6);
  }

  private PathResult answer(Goal goal) {
    // Not the record itself, whose generated hashCode is slow until the JVM has warmed up.
    int key = goal.byLocator() ? ~goal.egress() : goal.egress();
    PathResult answer = answers.get(key);
    if (answer == null) {
      Step step = searches.best(headend, goal, maxDelay);
      answer =
          step != null
              ? step.toPath(searches.network)
              : new Diagnosis(engine, searches, headend, goal).explain(maxDelay);
      answers.put(key, answer);
    }
    return answer;
  }

  private List<Link> links(Goal goal) {
    Step step = searches.best(headend, goal, maxDelay);
    return step == null ? List.of() : List.copyOf(step.links(searches.network.igp));
  }
}
