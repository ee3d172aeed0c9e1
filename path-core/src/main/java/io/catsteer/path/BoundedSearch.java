package io.catsteer.path;

import io.catsteer.path.Packing.Csid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest list to one egress that keeps every bound, passes every hop and fits its containers,
 * for when the cheapest of all does not. This is A* over the lists that no other beats in all those
 * respects at once, so it is exact.
 */
final class BoundedSearch implements Extender.Search {
  /** {@code serial} makes the order total, so that ties do not depend on what was pruned. */
  private record Candidate(Step step, Packing packing, long leastCost, long leastTie, int serial) {}

  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingLong(Candidate::leastCost)
          .thenComparingInt(candidate -> candidate.step().segments)
          .thenComparingLong(Candidate::leastTie)
          .thenComparingInt(Candidate::serial);

  /** A metric that counts: its totals on offer, the least that is still to come, and its bound. */
  private static final class Gauge {
    final Metric metric;
    final long[] offered;
    final long[] toGo;
    long most;

    Gauge(Metric metric, long[] offered, long[] toGo, long most) {
      this.metric = metric;
      this.offered = offered;
      this.toGo = toGo;
      this.most = most;
    }

    long least(int node) {
      return offered[node] + toGo[node];
    }
  }

  private final SegmentGraph network;
  private final Extender extender;
  private final Itinerary hops;
  private final Goal goal;

  /** The objective, its tie-break, and then the others that have a bound. */
  private final Gauge[] gauges;

  private final PriorityQueue<Candidate> queue = new PriorityQueue<>(BEST_FIRST);
  private final Map<Integer, List<Candidate>> unbeaten = new HashMap<>();
  private Packing extended = Packing.EMPTY;
  private int serial;

  BoundedSearch(
      SegmentGraph network, Metric objective, Itinerary hops, Goal goal, Map<Metric, Long> bounds) {
    this.network = network;
    this.hops = hops;
    this.goal = goal;
    extender = network.plane.extender;
    gauges =
        Stream.concat(Stream.of(objective, objective.tieBreak()), bounds.keySet().stream())
            .distinct()
            .map(
                metric ->
                    new Gauge(
                        metric,
                        extender.total.of(metric),
                        network.boundsTo(goal.egress(), metric),
                        bounds.getOrDefault(metric, Graph.INFINITE - 1)))
            .toArray(Gauge[]::new);
  }

  /** Takes a list that is known to do, if there is one, which bounds the cost from above. */
  @Nullable Step from(int headend, @Nullable Step known) {
    if (known != null) {
      gauges[0].most = known.cost(gauges[0].metric);
    }
    Candidate next =
        new Candidate(new Step(headend, hops.atNode(0, headend)), Packing.EMPTY, 0, 0, serial++);
    rivalsAt(headend).add(next);
    while (next != null && !arrives(next)) {
      if (network.graph.forwards(next.step().node, headend)
          && rivalsAt(next.step().node).contains(next)) {
        extend(next);
      }
      next = queue.poll();
    }
    return next == null ? null : next.step();
  }

  private boolean arrives(Candidate list) {
    return list.step().node == goal.egress() && list.step().progress == hops.size();
  }

  private void extend(Candidate list) {
    extended = list.packing();
    if (goal.byLocator()) {
      extender.locator(network, hops, list.step(), goal.egress(), this);
    }
    if (extended.depth() < goal.room() || network.plane.csids.arePresent()) {
      extender.nodeSegments(network, hops, list.step(), this);
      extender.adjacencySegments(network, hops, list.step(), this);
    }
  }

  @Override
  public boolean isPromising(Step from, int node) {
    if (!isWithinBounds(node)) {
      return false;
    }
    for (Candidate rival : rivalsAt(node)) {
      Step other = rival.step();
      boolean strictly =
          other.segments < from.segments || other.cost(gauges[0].metric) < gauges[0].offered[node];
      if (strictly && beatsOffer(rival, from.segments, extended)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void offer(Step from, int node, int link) {
    if (!isWithinBounds(node)
        || (link == Step.BY_LOCATOR && extender.progress[node] < hops.size())) {
      return;
    }
    Step step = new Step(from, node, link, extender);
    Packing packing = link == Step.BY_LOCATOR ? extended : extended.then(csid(step));
    // What follows can only take more room, so a list that leaves none for the last SID never will.
    if (!goal.admits(packing)) {
      return;
    }
    List<Candidate> rivals = rivalsAt(node);
    for (Candidate rival : rivals) {
      if (beatsOffer(rival, step.segments, packing)) {
        return;
      }
    }
    Candidate list =
        new Candidate(step, packing, gauges[0].least(node), gauges[1].least(node), serial++);
    rivals.removeIf(rival -> beats(list, rival));
    rivals.add(list);
    queue.add(list);
    if (arrives(list)) {
      gauges[0].most = list.leastCost();
    }
  }

  private @Nullable Csid csid(Step step) {
    return network.plane.csids.arePresent() ? Csid.of(step.sid(network.igp)) : null;
  }

  private boolean isWithinBounds(int node) {
    for (Gauge gauge : gauges) {
      if (gauge.least(node) > gauge.most) {
        return false;
      }
    }
    return true;
  }

  private boolean beatsOffer(Candidate rival, int segments, Packing packing) {
    Step step = rival.step();
    for (Gauge gauge : gauges) {
      if (step.cost(gauge.metric) > gauge.offered[step.node]) {
        return false;
      }
    }
    return step.segments <= segments
        && step.progress >= extender.progress[step.node]
        && rival.packing().isAsGoodAs(packing);
  }

  private boolean beats(Candidate list, Candidate rival) {
    for (Gauge gauge : gauges) {
      if (list.step().cost(gauge.metric) > rival.step().cost(gauge.metric)) {
        return false;
      }
    }
    return list.step().segments <= rival.step().segments
        && list.step().progress >= rival.step().progress
        && list.packing().isAsGoodAs(rival.packing());
  }

  private List<Candidate> rivalsAt(int node) {
    return unbeaten.computeIfAbsent(node, unused -> new ArrayList<>());
  }
}
