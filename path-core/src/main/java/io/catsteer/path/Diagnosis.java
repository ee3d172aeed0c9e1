package io.catsteer.path;

import static java.util.stream.Collectors.joining;

import io.catsteer.path.NoPath.Cause;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.ArrayList;
import java.util.List;

/** Finds which constraint left a question with no answer, trying the most basic first. */
final class Diagnosis {
  private final PathEngine engine;
  private final Searches searches;
  private final SegmentGraph network;
  private final int headend;
  private final Goal goal;
  private final int egress;

  Diagnosis(PathEngine engine, Searches searches, int headend, Goal goal) {
    this.engine = engine;
    this.searches = searches;
    this.headend = headend;
    this.goal = goal;
    egress = goal.egress();
    network = searches.network;
  }

  NoPath explain(long maxDelay) {
    for (int end : new int[] {headend, egress}) {
      if (searches.isExcluded(end)) {
        return new NoPath(Cause.EXCLUDED_NODE, "exclude-node rules out " + name(end) + " itself");
      }
    }
    LayeredSearch byDelay = network.search(headend, Objective.DELAY);
    if (byDelay.bound(egress) == Graph.INFINITE) {
      return cut();
    }
    Step fastest = goal.room() < 0 ? null : byDelay.best(goal);
    if (fastest != null) {
      return tooSlow(fastest.delay, byDelay.bound(egress), maxDelay);
    }
    Step shortest = byDelay.shortest(goal);
    if (shortest == null) {
      String kind = network.plane == DataPlane.MPLS ? "labels" : "SRv6 SIDs";
      return new NoPath(
          Cause.MISSING_SID, "the nodes and links lack the " + kind + " to steer " + ends());
    }
    return new NoPath(
        Cause.MSD,
        "the path %s needs %s, and the MSD leaves room for %s"
            .formatted(
                ends(),
                shortest.segments == 1 ? "1 segment" : shortest.segments + " segments",
                goal.room() < 0 ? "no SID at all" : goal.room()));
  }

  private NoPath tooSlow(long best, long bound, long maxDelay) {
    String reason =
        "the least delay %s is %s, above max-delay %s"
            .formatted(ends(), Words.delay(best), Words.delay(maxDelay));
    if (bound <= maxDelay) {
      reason += "; the links allow " + Words.delay(bound) + ", but the MSD or the SIDs do not";
    }
    return new NoPath(Cause.MAX_DELAY, reason);
  }

  /** Names a set of rules that cuts the ends apart, and from which none can be spared. */
  private NoPath cut() {
    if (!cuts(List.of())) {
      List<LinkRule> needed = new ArrayList<>(searches.rules);
      for (int i = needed.size() - 1; i >= 0; i--) {
        LinkRule spared = needed.remove(i);
        if (!cuts(needed)) {
          needed.add(i, spared);
        }
      }
      String words = needed.stream().map(LinkRule::words).collect(joining(" together with "));
      return new NoPath(needed.get(0).cause(), "no path " + ends() + " meets " + words);
    }
    return new NoPath(Cause.UNREACHABLE, "the topology has no path " + ends());
  }

  private boolean cuts(List<LinkRule> rules) {
    SegmentGraph allowed = engine.segmentGraph(network.plane, rules);
    return allowed.boundsTo(egress, Objective.IGP)[headend] == Graph.INFINITE;
  }

  private String ends() {
    return "from " + name(headend) + " to " + name(egress);
  }

  private String name(int node) {
    return network.graph.node(node).displayName();
  }
}
