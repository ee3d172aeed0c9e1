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
 * improve, so layers are added only when a question needs them.
 */
final class LayeredSearch {
  private final SegmentGraph network;
  private final Extender extender;
  private final int headend;
  private final Metric objective;
  private final long[] bound;
  private final List<@Nullable Step[]> layers = new ArrayList<>();
  private long[] cost;
  private boolean exhausted;

  LayeredSearch(SegmentGraph network, int headend, Metric objective) {
    this.network = network;
    this.headend = headend;
    this.objective = objective;
    extender = network.plane.extender;
    bound = network.boundsFrom(headend, objective);
    cost = new long[bound.length];
    Arrays.fill(cost, Graph.INFINITE);
    cost[headend] = 0;
    @Nullable Step[] first = new Step[bound.length];
    first[headend] = new Step(headend, 0);
    layers.add(first);
  }

  void forget() {
    network.forget(headend, objective);
  }

  /** Returns the least cost to a node over allowed links, whatever the SIDs. */
  long bound(int node) {
    return bound[node];
  }

  /** Returns the best list of at most so many segments, whatever the goal's room. */
  @Nullable Step best(Goal goal, int segments) {
    return goal.byLocator()
        ? bestByLocator(goal.egress(), segments)
        : best(goal.egress(), segments);
  }

  private @Nullable Step best(int node, int segments) {
    while (layers.size() <= segments && cost[node] > bound[node] && !exhausted) {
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
    if (egress == headend || bound[egress] == Graph.INFINITE) {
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
    List<Step> frontier = new ArrayList<>();
    for (Step step : next.last) {
      if (step != null && network.graph.forwards(step.node, headend)) {
        frontier.add(step);
      }
    }
    // Node SIDs go first and so win ties: the IGP repairs them when a link fails.
    for (Step step : frontier) {
      extender.nodeSegments(network, Itinerary.NONE, step, next);
    }
    for (Step step : frontier) {
      extender.adjacencySegments(network, Itinerary.NONE, step, next);
    }
    exhausted = frontier.isEmpty();
    layers.add(next.steps);
    cost = next.least;
  }

  /** A layer in the making: the best offer so far for each node. The first of equals stays. */
  private final class Layer implements Extender.Search {
    private final @Nullable Step[] last = layers.get(layers.size() - 1);
    private final @Nullable Step[] steps = new Step[cost.length];
    private final long[] least = cost.clone();
    private final Metric tieBreak = objective.tieBreak();
    private final long[] offered = extender.total.of(objective);
    private final long[] offeredTie = extender.total.of(tieBreak);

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
      if (offered[node] < least[node]
          || (offered[node] == least[node]
              && rival != null
              && offeredTie[node] < rival.cost(tieBreak))) {
        least[node] = offered[node];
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
