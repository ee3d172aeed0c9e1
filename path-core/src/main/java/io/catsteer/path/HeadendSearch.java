package io.catsteer.path;

import org.jspecify.annotations.Nullable;

/**
 * The cheapest lists from one headend, by the least search that is sure of them. All give the same
 * lists.
 *
 * <p>Nearly every list costs just what the links allow, so a search first follows only the lists
 * that do. And a search to every node pays only when many are asked for, so the first few egresses
 * each get one of their own.
 */
final class HeadendSearch {
  private static final int FEW = 8;

  /** A list that costs more than the links allow is seldom dearer by more than this part. */
  private static final int MARGIN = 32;

  private final SegmentGraph network;
  private final int headend;
  private final Metric objective;
  private int questions;
  private int misses;
  private @Nullable LayeredSearch wide;
  private boolean unlimited;

  HeadendSearch(SegmentGraph network, int headend, Metric objective) {
    this.network = network;
    this.headend = headend;
    this.objective = objective;
  }

  /** Returns the least cost to a node over allowed links, whatever the SIDs. */
  long bound(int node) {
    return wide != null ? wide.bound(node) : network.boundsTo(node, objective)[headend];
  }

  /** Returns the best list of at most so many segments, whatever the goal's room. */
  @Nullable Step best(Goal goal, int segments) {
    if (wide == null && ++questions > FEW) {
      wide = LayeredSearch.toAllAtLeastCost(network, headend, objective);
    }
    long least = bound(goal.egress());
    if (least == Graph.INFINITE) {
      return null;
    }
    Step found = wide == null ? narrow(least, goal, segments) : wide.best(goal, segments);
    if (unlimited || (found != null && found.cost(objective) == least)) {
      return found;
    }
    found = ++misses > FEW ? null : narrow(least + least / MARGIN + 1, goal, segments);
    if (found != null) {
      return found;
    }
    unlimited = true;
    wide = LayeredSearch.toAll(network, headend, objective);
    return wide.best(goal, segments);
  }

  /** Tells it how many questions are coming. */
  void expect(int coming) {
    questions += coming > FEW ? coming : 0;
  }

  /** Drops all that it has found, and starts afresh. */
  void release() {
    questions = 0;
    misses = 0;
    wide = null;
    unlimited = false;
  }

  private @Nullable Step narrow(long most, Goal goal, int segments) {
    Step found =
        LayeredSearch.toOne(network, headend, objective, goal.egress(), most).best(goal, segments);
    return found != null && found.cost(objective) <= most ? found : null;
  }

  void forget() {
    network.forget(headend, objective);
  }
}
