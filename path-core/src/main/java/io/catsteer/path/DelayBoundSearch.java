package io.catsteer.path;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * The cheapest list to one egress that also keeps within a delay, for when the cheapest of all does
 * not. This is A* over lists that no other beats in cost, delay and length at once, so it is exact.
 */
final class DelayBoundSearch {
  /** {@code serial} makes the order total, so that ties do not depend on what was pruned. */
  private record Candidate(Step step, long leastCost, long leastDelay, int serial) {}

  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingLong(Candidate::leastCost)
          .thenComparingInt(candidate -> candidate.step().segments)
          .thenComparingLong(Candidate::leastDelay)
          .thenComparingInt(Candidate::serial);

  private final SegmentGraph network;
  private final Objective objective;
  private final int egress;
  private final int room;
  private final boolean byLocator;
  private final long maxDelay;
  private final long[] costToGo;
  private final long[] delayToGo;
  private final PriorityQueue<Candidate> queue = new PriorityQueue<>(BEST_FIRST);
  private final Map<Integer, List<Step>> unbeaten = new HashMap<>();
  private long maxCost;
  private int serial;

  /** Takes a list that is known to keep within the delay, which bounds the cost from above. */
  DelayBoundSearch(
      SegmentGraph network, Objective objective, Goal goal, Step known, long maxDelay) {
    this.network = network;
    this.objective = objective;
    room = goal.room();
    byLocator = goal.byLocator();
    this.maxDelay = maxDelay;
    egress = goal.egress();
    maxCost = known.cost(objective);
    costToGo = network.boundsTo(egress, objective);
    delayToGo = network.boundsTo(egress, Objective.DELAY);
  }

  Step from(int headend) {
    Step step = new Step(headend);
    while (step.node != egress) {
      if (network.graph.forwards(step.node, headend)
          && (step.segments == 0 || rivalsAt(step.node).contains(step))) {
        extend(step);
      }
      step = queue.remove().step();
    }
    return step;
  }

  private void extend(Step from) {
    Graph graph = network.graph;
    Metrics worst = network.igp.from(from.node).worst;
    boolean[] usable = network.nodeSegments(from.node);
    long[] costs = worst.of(objective);
    if (byLocator && network.safeTargets(from.node)[egress]) {
      offer(from, egress, Step.BY_LOCATOR, costs[egress], worst.delay[egress]);
    }
    if (from.segments == room) {
      return;
    }
    long spareCost = maxCost - from.cost(objective);
    for (int node = 0; node < graph.size; node++) {
      if (costs[node] + costToGo[node] <= spareCost && usable[node]) {
        offer(from, node, Step.BY_NODE_SID, costs[node], worst.delay[node]);
      }
    }
    for (int i = graph.out.start[from.node]; i < graph.out.start[from.node + 1]; i++) {
      int link = graph.out.links[i];
      if (network.adjacencySegments[link]) {
        long cost = graph.metrics.of(objective)[link];
        offer(from, graph.out.farEnd[link], link, cost, graph.metrics.delay[link]);
      }
    }
  }

  private void offer(Step from, int node, int link, long addedCost, long addedDelay) {
    long cost = from.cost(objective) + addedCost;
    long delay = from.delay + addedDelay;
    int segments = from.segments + (link == Step.BY_LOCATOR ? 0 : 1);
    if (cost + costToGo[node] > maxCost
        || delay + delayToGo[node] > maxDelay
        || (segments == room && node != egress && !byLocator)) {
      return;
    }
    List<Step> rivals = rivalsAt(node);
    for (Step rival : rivals) {
      if (rival.cost(objective) <= cost && rival.delay <= delay && rival.segments <= segments) {
        return;
      }
    }
    rivals.removeIf(
        rival ->
            cost <= rival.cost(objective) && delay <= rival.delay && segments <= rival.segments);
    Step step = new Step(network.igp, from, node, link);
    rivals.add(step);
    queue.add(new Candidate(step, cost + costToGo[node], delay + delayToGo[node], serial++));
    if (node == egress) {
      maxCost = cost;
    }
  }

  private List<Step> rivalsAt(int node) {
    return unbeaten.computeIfAbsent(node, unused -> new ArrayList<>());
  }
}
