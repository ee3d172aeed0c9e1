package io.catsteer.path;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The work that is shared by all queries that differ only in the value of their maximum delay. */
final class Searches {
  private record Ends(int headend, Goal goal) {}

  final SegmentGraph network;
  final List<LinkRule> rules;
  final Metric objective;
  final Itinerary hops;
  final Set<String> excludedNodes;

  /** By the maximum that was asked for. An answer holds from its own delay up to that maximum. */
  private final Map<Ends, NavigableMap<Long, Step>> withinDelay = new HashMap<>();

  Searches(Plane plane, PathQuery query) {
    Topology topology = plane.igp.graph.topology;
    rules = LinkRule.of(topology, query);
    network = plane.without(rules);
    objective = Metric.minimisedBy(query);
    hops = Itinerary.of(topology, query.constraints().includeHops());
    excludedNodes = LinkRule.excludedNodes(topology, query.constraints());
  }

  private Searches(Searches like, SegmentGraph network, Metric objective, Itinerary hops) {
    this.network = network;
    this.objective = objective;
    this.hops = hops;
    rules = like.rules;
    excludedNodes = like.excludedNodes;
  }

  Searches without(BitSet links) {
    return new Searches(this, network.without(links), objective, hops);
  }

  Searches with(Metric otherObjective, Itinerary otherHops) {
    return new Searches(this, network, otherObjective, otherHops);
  }

  boolean isExcluded(int node) {
    return !excludedNodes.isEmpty() && excludedNodes.contains(network.graph.node(node).name());
  }

  @Nullable Step best(int headend, Goal goal, Map<Metric, Long> bounds) {
    if (goal.room() < 0 || isExcluded(headend)) {
      return null;
    }
    int segments = network.plane.csids.mostSegments(goal);
    Step cheapest = network.search(headend, objective).best(goal, segments);
    if (cheapest == null || serves(cheapest, goal, bounds)) {
      return cheapest;
    }
    Step known = null;
    for (Map.Entry<Metric, Long> bound : bounds.entrySet()) {
      Step least = network.search(headend, bound.getKey()).best(goal, segments);
      if (least == null || least.cost(bound.getKey()) > bound.getValue()) {
        return null;
      }
      known = serves(least, goal, bounds) ? least : known;
    }
    return bounded(headend, goal, bounds, known);
  }

  /** Tells whether a list of the layered search, which follows no itinerary, will do. */
  private boolean serves(Step list, Goal goal, Map<Metric, Long> bounds) {
    return hops.size() == 0
        && (bounds.isEmpty() || list.isWithin(bounds))
        && (list.segments <= goal.room() || goal.admits(list.packing(network.igp)));
  }

  private @Nullable Step bounded(
      int headend, Goal goal, Map<Metric, Long> bounds, @Nullable Step known) {
    long maxDelay = bounds.getOrDefault(Metric.DELAY, Graph.INFINITE);
    NavigableMap<Long, Step> found =
        withinDelay.computeIfAbsent(new Ends(headend, goal), unused -> new TreeMap<>());
    Map.Entry<Long, Step> looser = found.ceilingEntry(maxDelay);
    if (looser != null && looser.getValue().delay <= maxDelay) {
      return looser.getValue();
    }
    Step best = new BoundedSearch(network, objective, hops, goal, bounds).from(headend, known);
    if (best != null) {
      found.put(maxDelay, best);
    }
    return best;
  }
}
