package io.catsteer.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest lists from one headend to every node, for every limit on their length.
 *
 * <p>This is Bellman-Ford over segments. Layer k holds the lists of k segments that are strictly
 * cheaper than any shorter one, so the deepest layer within a limit that holds a node has its best
 * list, and no shorter list is as good. A node that has reached its cost in the plain graph cannot
 * improve and is not looked at again. Layers are added only when a question needs them.
 */
final class LayeredSearch {
  private final SegmentGraph network;
  private final int headend;
  private final Objective objective;
  private final Objective tieBreak;
  private final long[] bound;
  private final long[] cost;
  private final List<@Nullable Step[]> layers = new ArrayList<>();
  private boolean exhausted;

  LayeredSearch(SegmentGraph network, int headend, Objective objective) {
    this.network = network;
    this.headend = headend;
    this.objective = objective;
    tieBreak = objective == Objective.DELAY ? Objective.IGP : Objective.DELAY;
    bound = network.boundsFrom(headend, objective);
    cost = new long[bound.length];
    Arrays.fill(cost, Graph.INFINITE);
    cost[headend] = 0;
    @Nullable Step[] first = new Step[bound.length];
    first[headend] = new Step(headend);
    layers.add(first);
  }

  /** Returns the least cost to a node over allowed links, whatever the SIDs. */
  long bound(int node) {
    return bound[node];
  }

  @Nullable Step best(Goal goal) {
    return goal.byLocator()
        ? bestByLocator(goal.egress(), goal.room())
        : best(goal.egress(), goal.room());
  }

  private @Nullable Step best(int node, int room) {
    while (layers.size() <= room && cost[node] > bound[node] && !exhausted) {
      addLayer();
    }
    for (int layer = Math.min(room, layers.size() - 1); layer >= 0; layer--) {
      Step step = layers.get(layer)[node];
      if (step != null) {
        return step;
      }
    }
    return null;
  }

  /** Returns a list with the fewest segments, whatever it costs. */
  @Nullable Step shortest(Goal goal) {
    Step step = null;
    for (int room = 0; step == null && room <= layers.size(); room++) {
      step = best(new Goal(goal.egress(), room, goal.byLocator()));
    }
    return step;
  }

  private @Nullable Step bestByLocator(int egress, int room) {
    Step longer = best(egress, room + 1);
    if (longer != null && network.graph.node(egress).srv6Sid() != null) {
      Step shortened = longer.endedByLocator(network.igp);
      if (shortened != null) {
        return shortened;
      }
    }
    Step best = best(egress, room);
    for (int layer = 0; layer <= room && layer < layers.size(); layer++) {
      for (Step from : layers.get(layer)) {
        if (from != null
            && (best == null || from.cost(objective) <= best.cost(objective))
            && from.node != egress
            && network.graph.forwards(from.node, headend)
            && network.safeTargets(from.node)[egress]) {
          Step step = new Step(network.igp, from, egress, Step.BY_LOCATOR);
          best = best == null || isBetter(step, best) ? step : best;
        }
      }
    }
    return best;
  }

  private boolean isBetter(Step a, Step b) {
    if (a.cost(objective) != b.cost(objective)) {
      return a.cost(objective) < b.cost(objective);
    }
    return a.segments != b.segments ? a.segments < b.segments : a.cost(tieBreak) < b.cost(tieBreak);
  }

  private void addLayer() {
    Layer next = new Layer();
    List<Step> frontier = new ArrayList<>();
    for (Step step : layers.get(layers.size() - 1)) {
      if (step != null && network.graph.forwards(step.node, headend)) {
        frontier.add(step);
      }
    }
    // Node SIDs go first and so win ties: the IGP repairs them when a link fails.
    for (Step step : frontier) {
      next.offerNodeSegments(step);
    }
    for (Step step : frontier) {
      next.offerAdjacencySegments(step);
    }
    exhausted = frontier.isEmpty();
    layers.add(next.steps());
  }

  /** A layer in the making: the best offer so far for each node. */
  private final class Layer {
    private final int[] open = openNodes();
    private final @Nullable Step[] previous = new Step[cost.length];
    private final int[] links = new int[cost.length];
    private final long[] ties = new long[cost.length];

    private int[] openNodes() {
      int[] nodes = new int[cost.length];
      int count = 0;
      for (int node = 0; node < cost.length; node++) {
        if (cost[node] > bound[node]) {
          nodes[count++] = node;
        }
      }
      return Arrays.copyOf(nodes, count);
    }

    void offerNodeSegments(Step from) {
      Metrics worst = network.igp.from(from.node).worst;
      boolean[] usable = network.nodeSegments(from.node);
      long[] costs = worst.of(objective);
      long[] tieCosts = worst.of(tieBreak);
      long base = from.cost(objective);
      long tieBase = from.cost(tieBreak);
      for (int node : open) {
        if (base + costs[node] <= cost[node] && usable[node]) {
          offer(from, node, Step.BY_NODE_SID, base + costs[node], tieBase + tieCosts[node]);
        }
      }
    }

    void offerAdjacencySegments(Step from) {
      Graph graph = network.graph;
      for (int i = graph.out.start[from.node]; i < graph.out.start[from.node + 1]; i++) {
        int link = graph.out.links[i];
        if (network.adjacencySegments[link]) {
          offer(
              from,
              graph.out.farEnd[link],
              link,
              from.cost(objective) + graph.metrics.of(objective)[link],
              from.cost(tieBreak) + graph.metrics.of(tieBreak)[link]);
        }
      }
    }

    private void offer(Step from, int node, int link, long total, long tie) {
      if (total < cost[node]
          || (total == cost[node] && previous[node] != null && tie < ties[node])) {
        cost[node] = total;
        ties[node] = tie;
        previous[node] = from;
        links[node] = link;
      }
    }

    @Nullable Step[] steps() {
      @Nullable Step[] steps = new Step[cost.length];
      for (int node : open) {
        Step from = previous[node];
        if (from != null) {
          steps[node] = new Step(network.igp, from, node, links[node]);
        }
      }
      return steps;
    }
  }
}
