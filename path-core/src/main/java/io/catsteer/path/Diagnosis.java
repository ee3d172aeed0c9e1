package io.catsteer.path;

import static java.util.stream.Collectors.joining;

import io.catsteer.path.NoPath.Cause;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds which constraint left a question with no answer, trying the most basic first. */
final class Diagnosis {
  private final Searches searches;
  private final SegmentGraph network;
  private final int headend;
  private final Goal goal;
  private final int egress;

  Diagnosis(Searches searches, int headend, Goal goal) {
    this.searches = searches;
    this.headend = headend;
    this.goal = goal;
    egress = goal.egress();
    network = searches.network;
  }

  NoPath explain(Constraints constraints) {
    for (int end : new int[] {headend, egress}) {
      if (searches.isExcluded(end)) {
        return new NoPath(Cause.EXCLUDED_NODE, "exclude-node rules out " + name(end) + " itself");
      }
    }
    if (network.search(headend, searches.objective).bound(egress) == Graph.INFINITE) {
      return cut();
    }
    if (best(searches.objective, Itinerary.NONE, goal) == null) {
      return tooDeep();
    }
    Map<Metric, Long> bounds = Metric.boundsOf(constraints);
    for (Map.Entry<Metric, Long> bound : bounds.entrySet()) {
      Step least = best(bound.getKey(), searches.hops, goal);
      if (least == null) {
        return missesHops(constraints);
      }
      if (least.cost(bound.getKey()) > bound.getValue()) {
        return tooHigh(bound.getKey(), least, bound.getValue());
      }
    }
    return bounds.isEmpty() ? missesHops(constraints) : tooHighTogether(bounds);
  }

  private @Nullable Step best(Metric metric, Itinerary hops, Goal to) {
    return searches.with(metric, hops).best(headend, to, Map.of());
  }

  private NoPath missesHops(Constraints constraints) {
    return new NoPath(
        Cause.INCLUDED_HOP,
        "no list "
            + ends()
            + " that fits the MSD passes "
            + constraints.includeHops()
            + " on every branch");
  }

  private NoPath tooDeep() {
    if (network.search(headend, searches.objective).best(goal, network.graph.size) == null) {
      String kind = network.graph.plane == DataPlane.MPLS ? "labels" : "SRv6 SIDs";
      String doubt =
          network.igp.hasBorders()
              ? ", or it is not known how routers would forward them across a border"
              : "";
      return new NoPath(
          Cause.MISSING_SID,
          "the nodes and links lack the " + kind + " to steer " + ends() + doubt);
    }
    int needed = Math.max(0, goal.room() + 1);
    while (best(searches.objective, Itinerary.NONE, goal.withRoom(needed)) == null) {
      needed++;
    }
    String unit = network.plane.csids.arePresent() ? "container" : "segment";
    return new NoPath(
        Cause.MSD,
        "the path %s needs %d %s, and the MSD leaves room for %s"
            .formatted(
                ends(),
                needed,
                needed == 1 ? unit : unit + "s",
                goal.room() < 0 ? "no SID at all" : goal.room()));
  }

  private NoPath tooHigh(Metric metric, Step least, long most) {
    String reason =
        "the least %s %s is %s, above %s %s"
            .formatted(
                metric.noun,
                ends(),
                metric.words(least.cost(metric)),
                metric.boundNoun,
                metric.words(most));
    long byLinks = network.search(headend, metric).bound(egress);
    if (byLinks <= most) {
      String limits = searches.hops.size() > 0 ? "the included hops, the MSD" : "the MSD";
      reason +=
          "; the links allow " + metric.words(byLinks) + ", but " + limits + " or the SIDs do not";
    }
    return new NoPath(metric.cause, reason);
  }

  private NoPath tooHighTogether(Map<Metric, Long> bounds) {
    String words =
        bounds.entrySet().stream()
            .map(
                bound ->
                    "its " + bound.getKey().noun + " to " + bound.getKey().words(bound.getValue()))
            .collect(joining(" and "));
    return new NoPath(
        bounds.keySet().iterator().next().cause,
        "no list " + ends() + " keeps " + words + " at once");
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
    return network.plane.without(rules).boundsTo(egress, Metric.HOPS)[headend] == Graph.INFINITE;
  }

  private String ends() {
    return "from " + name(headend) + " to " + name(egress);
  }

  private String name(int node) {
    return network.graph.node(node).displayName();
  }
}
