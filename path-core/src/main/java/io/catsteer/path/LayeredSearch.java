package io.catsteer.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest lists from one headend to every node, for every limit on their length.
 *
 * <p>This is Bellman-Ford over segments. Layer k holds the lists of k segments that are strictly
 * cheaper than any shorter one, so the deepest layer within a limit that holds a node has its best
 * list, and no shorter list is as good. A node that has reached its cost in the plain graph cannot
 * improve, so layers are added only when a question needs them.
 */
final class LayeredSearch {
  private final SegmentGraph network;
  private final Extender extender;
  private final int headend;
  private final Metric objective;
  private final IntToLongFunction bound;
  private final List<@Nullable Step[]> layers = new ArrayList<>();
  private final long[] cost;

  /** The lists of the last layer that may be made longer. */
  private final List<Step> frontier = new ArrayList<>();

  /**
   * Starts a search.
   *
   * @param bound for each node that will be asked for, the least that a list to it can cost
   * @param tooDear for each node, the cost from which a list to it is of no use
   */
  private LayeredSearch(
      SegmentGraph network,
      int headend,
      Metric objective,
      IntToLongFunction bound,
      long[] tooDear) {
    this.network = network;
    this.headend = headend;
    this.objective = objective;
    this.bound = bound;
    extender = network.plane.extender;
    cost = tooDear;
    cost[headend] = 0;
    @Nullable Step[] first = new Step[cost.length];
    frontier.add(new Step(headend, 0));
    first[headend] = frontier.get(0);
    layers.add(first);
  }

  static LayeredSearch toAll(SegmentGraph network, int headend, Metric objective) {
    long[] tooDear = new long[network.graph.size];
    Arrays.fill(tooDear, Graph.INFINITE);
    long[] bound = network.boundsFrom(headend, objective);
    return new LayeredSearch(network, headend, objective, node -> bound[node], tooDear);
  }

  /** Returns a search that follows only the lists which cost no more than the links do. */
  static LayeredSearch toAllAtLeastCost(SegmentGraph network, int headend, Metric objective) {
    long[] bound = network.boundsFrom(headend, objective);
    long[] tooDear = new long[bound.length];
    Arrays.setAll(tooDear, node -> bound[node] + 1);
    return new LayeredSearch(network, headend, objective, node -> bound[node], tooDear);
  }

  /** Returns a search that follows only the lists which can reach an egress for at most a cost. */
  static LayeredSearch toOne(
      SegmentGraph network, int headend, Metric objective, int egress, long most) {
    long[] toGo = network.boundsTo(egress, objective);
    long[] tooDear = new long[toGo.length];
    for (int node = 0; node < toGo.length; node++) {
      tooDear[node] = most + 1 - toGo[node];
    }
    return new LayeredSearch(network, headend, objective, node -> toGo[headend], tooDear);
  }

  /** Returns the least cost to a node over allowed links, whatever the SIDs. */
  long bound(int node) {
    return bound.applyAsLong(node);
  }

  /** Returns the best list of at most so many segments, whatever the goal's room. */
  @Nullable Step best(Goal goal, int segments) {
    return goal.byLocator()
        ? bestByLocator(goal.egress(), segments)
        : best(goal.egress(), segments);
  }

  private @Nullable Step best(int node, int segments) {
    while (layers.size() <= segments && cost[node] > bound(node) && !frontier.isEmpty()) {
      addLayer();
    }
    for (int layer = Math.min(segments, layers.size() - 1); layer >= 0; layer--) {
      Step step = layers.get(layer)[node];
      if (step != null) {
        return step;
      }
    }
    return null;
  }

  private @Nullable Step bestByLocator(int egress, int segments) {
    Step longer = best(egress, segments + 1);
    if (egress == headend) {
      return longer;
    }
    Step shortened = longer == null ? null : longer.endedByLocator(network);
    if (shortened != null) {
      return shortened;
    }
    LastStretch last = new LastStretch(best(egress, segments));
    for (int layer = 0; layer <= segments && layer < layers.size(); layer++) {
      for (Step from : layers.get(layer)) {
        if (from != null
            && network.graph.forwards(from.node, headend)
            && last.isPromising(from, egress)) {
          extender.locator(network, Itinerary.NONE, from, egress, last);
        }
      }
    }
    return last.best;
  }

  private void addLayer() {
    Layer next = new Layer();
    // Node SIDs go first and so win ties: the IGP repairs them when a link fails.
    for (Step step : frontier) {
      extender.nodeSegments(network, Itinerary.NONE, step, next);
    }
    for (Step step : frontier) {
      extender.adjacencySegments(network, Itinerary.NONE, step, next);
    }
    layers.add(next.steps);
    frontier.clear();
    for (Step step : next.steps) {
      if (step != null) {
        cost[step.node] = step.cost(objective);
        if (network.graph.forwards(step.node, headend)) {
          frontier.add(step);
        }
      }
    }
  }

  /** A layer in the making: the best offer so far for each node. The first of equals stays. */
  private final class Layer implements Extender.Search {
    private final @Nullable Step[] last = layers.get(layers.size() - 1);
    private final @Nullable Step[] steps = new Step[cost.length];
    private final Metric tieBreak = objective.tieBreak();
    private final long[] offered = extender.total.of(objective);
    private final long[] offeredTie = extender.total.of(tieBreak);
    private final long[] weight = network.graph.metrics.of(objective);

    @Override
    public boolean mayCross(int node, int link, int next) {
      long sum = offered[node] + weight[link];
      return sum < cost[next] || (sum == cost[next] && last[next] != null);
    }

    @Override
    public boolean isPromising(Step from, int node) {
      if (offered[node] != cost[node]) {
        return offered[node] < cost[node];
      }
      Step rival = last[node];
      if (rival == null) {
        return false;
      }
      long tie = rival.cost(tieBreak);
      return offeredTie[node] < tie || (offeredTie[node] == tie && from.node < node);
    }

    @Override
    public void offer(Step from, int node, int link) {
      Step rival = steps[node];
      long least = rival == null ? cost[node] : rival.cost(objective);
      if (offered[node] < least
          || (offered[node] == least && rival != null && offeredTie[node] < rival.cost(tieBreak))) {
        steps[node] = new Step(from, node, link, extender);
      }
    }
  }

  /** The best of the lists that leave the last stretch to the egress's locator. */
  private final class LastStretch implements Extender.Search {
    private @Nullable Step best;

    LastStretch(@Nullable Step allTheWay) {
      best = allTheWay;
    }

    @Override
    public boolean isPromising(Step from, int node) {
      return best == null || from.cost(objective) <= best.cost(objective);
    }

    @Override
    public void offer(Step from, int node, int link) {
      if (best == null || extender.total.of(objective)[node] <= best.cost(objective)) {
        Step step = new Step(from, node, link, extender);
        best = best == null || step.isBetterThan(best, objective) ? step : best;
      }
    }
  }
}
