package io.catsteer.path;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The work that is shared by all queries that differ only in their maximum delay. */
final class Searches {
  private record Ends(int headend, Goal goal) {}

  final SegmentGraph network;
  final List<LinkRule> rules;
  private final Set<String> excludedNodes;
  private final Objective objective;

  /** By the maximum that was asked for. An answer holds from its own delay up to that maximum. */
  private final Map<Ends, NavigableMap<Long, Step>> withinDelay = new HashMap<>();

  Searches(SegmentGraph network, List<LinkRule> rules, PathQuery query) {
    this.network = network;
    this.rules = rules;
    excludedNodes = LinkRule.excludedNodes(network.graph.topology, query.constraints());
    objective = query.objective();
  }

  boolean isExcluded(int node) {
    return excludedNodes.contains(network.graph.node(node).name());
  }

  @Nullable Step best(int headend, Goal goal, long maxDelay) {
    if (goal.room() < 0 || isExcluded(headend)) {
      return null;
    }
    Step cheapest = network.search(headend, objective).best(goal);
    if (cheapest == null || cheapest.delay <= maxDelay) {
      return cheapest;
    }
    Step fastest = network.search(headend, Objective.DELAY).best(goal);
    if (fastest == null || fastest.delay > maxDelay) {
      return null;
    }
    NavigableMap<Long, Step> known =
        withinDelay.computeIfAbsent(new Ends(headend, goal), unused -> new TreeMap<>());
    Map.Entry<Long, Step> looser = known.ceilingEntry(maxDelay);
    if (looser != null && looser.getValue().delay <= maxDelay) {
      return looser.getValue();
    }
    Step found = new DelayBoundSearch(network, objective, goal, fastest, maxDelay).from(headend);
    known.put(maxDelay, found);
    return found;
  }
}
