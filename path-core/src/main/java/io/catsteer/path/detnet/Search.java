package io.catsteer.path.detnet;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.catsteer.path.Constraints;
import io.catsteer.path.Link;
import io.catsteer.path.Queuing;
import io.catsteer.srpolicy.model.DataPlane;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The search between two nodes. A bound is not a sum of link weights, so each node keeps every walk
 * that no other beats in all respects. The bucket grows with the segment list, so each length of
 * list has a search of its own.
 */
final class Search {
  private static final Duration FOR_EVER = Duration.ofNanos(Long.MAX_VALUE);

  /**
   * The problem is NP-hard, so the walks of one length to one node are limited, and so is all work.
   */
  private static final int MOST_WALKS = 32;

  private static final int MOST_STEPS = 200_000;

  private final DataPlane plane;
  private final String from;
  private final String to;
  private final long maxIgpCost;
  private final long maxTeCost;
  private final Map<String, List<Link>> leaving;
  private final Map<String, Integer> hopsToGo = new HashMap<>();
  private int steps;

  Search(DataPlane plane, List<Link> links, String from, String to, Constraints bounds) {
    maxIgpCost = requireNonNullElse(bounds.maxIgpCost(), Long.MAX_VALUE);
    maxTeCost = requireNonNullElse(bounds.maxTeCost(), Long.MAX_VALUE);
    this.plane = plane;
    this.from = from;
    this.to = to;
    leaving = links.stream().collect(Collectors.groupingBy(Link::from));
    Map<String, List<Link>> arriving = links.stream().collect(Collectors.groupingBy(Link::to));
    hopsToGo.put(to, 0);
    for (Queue<String> next = new ArrayDeque<>(List.of(to)); !next.isEmpty(); ) {
      String node = next.remove();
      for (Link link : arriving.getOrDefault(node, List.of())) {
        if (hopsToGo.putIfAbsent(link.from(), distance(node) + 1) == null) {
          next.add(link.from());
        }
      }
    }
  }

  /** Returns the best walk if it took all the rate that is free, or null if none will do. */
  @Nullable Walk run(Flow flow, int depth, Function<Link, Share> free) {
    steps = 0;
    int most = Math.min(depth, hopsToGo.size() - 1);
    for (int hops = Math.max(1, distance(from)); hops <= most && steps < MOST_STEPS; hops++) {
      Walk best = within(hops, flow, free);
      if (best != null) {
        return best;
      }
    }
    return null;
  }

  private @Nullable Walk within(int hops, Flow flow, Function<Link, Share> free) {
    Walk start = new Walk(Bucket.of(flow, plane, hops));
    long least = leastRate(flow, start.bucket);
    Map<String, List<Walk>> kept = new HashMap<>();
    List<Walk> layer = List.of(start);
    for (int left = hops - 1; left >= 0 && steps < MOST_STEPS; left--) {
      List<Walk> longer = new ArrayList<>();
      for (Walk walk : layer) {
        for (Link link : waysOn(walk, left)) {
          Share room = free.apply(link);
          Walk next = new Walk(walk, link, rateOn(link, least, room.rate()));
          steps++;
          if (next.share.fits(room)
              && next.keeps(flow)
              && next.igpCost <= maxIgpCost
              && next.teCost <= maxTeCost) {
            longer.add(next);
          }
        }
      }
      longer.sort(Comparator.comparingDouble(walk -> walk.latency(flow)));
      layer = survivors(longer, kept);
    }
    return kept.getOrDefault(to, List.of()).stream().findFirst().orElse(null);
  }

  /** Returns the links after which the end is at most so many hops away, with no node twice. */
  private List<Link> waysOn(Walk walk, int hopsLeft) {
    String node = walk.link == null ? from : walk.link.to();
    return leaving.getOrDefault(node, List.of()).stream()
        .filter(
            link -> !node.equals(to) && distance(link.to()) <= hopsLeft && !visits(walk, link.to()))
        .toList();
  }

  private List<Walk> survivors(List<Walk> bestFirst, Map<String, List<Walk>> kept) {
    List<Walk> survivors = new ArrayList<>();
    Multiset<String> added = HashMultiset.create();
    for (Walk walk : bestFirst) {
      String node = walk.lastLink().to();
      List<Walk> rivals = kept.computeIfAbsent(node, unused -> new ArrayList<>());
      if (added.count(node) < MOST_WALKS
          && rivals.stream().noneMatch(rival -> beats(rival, walk))) {
        added.add(node);
        rivals.add(walk);
        survivors.add(walk);
      }
    }
    return survivors;
  }

  /** A cost tells two walks apart only where it is bounded. */
  private boolean beats(Walk rival, Walk walk) {
    return rival.dominates(walk)
        && (maxIgpCost == Long.MAX_VALUE || rival.igpCost <= walk.igpCost)
        && (maxTeCost == Long.MAX_VALUE || rival.teCost <= walk.teCost);
  }

  /** Says why {@link #run} found nothing. */
  String explain(Flow flow, int depth, Function<Link, Share> free) {
    if (from.equals(to)) {
      return "the source is the destination";
    }
    if (!hopsToGo.containsKey(from)) {
      return "no allowed links with a queuing model and an adjacency SID lead from "
          + from
          + " to "
          + to;
    }
    if (distance(from) > depth) {
      return "a strict path needs " + distance(from) + " SIDs, and the MSD is " + depth;
    }
    if (steps >= MOST_STEPS) {
      return "the search found no path within its limit of work";
    }
    if (run(flow, depth, Share::capacityOf) != null) {
      return "other flows have reserved too much of the links";
    }
    Flow patient =
        new Flow(
            flow.packets(),
            flow.payload(),
            flow.interval(),
            flow.minBandwidth(),
            FOR_EVER,
            FOR_EVER,
            flow.hopByHop());
    Walk nearest = run(patient, depth, free);
    if (nearest == null) {
      return "no path has room for the flow's rate and burst"
          + (Math.min(maxIgpCost, maxTeCost) < Long.MAX_VALUE
              ? " within the bound on its cost"
              : "");
    }
    return "no path keeps the limits; the one with fewest hops has a latency of "
        + micros(nearest.latency(flow))
        + " and a variation of "
        + micros(nearest.most() - nearest.least);
  }

  static long leastRate(Flow flow, Bucket bucket) {
    return Math.max(flow.minBandwidth(), Math.max(1, Walk.roundUp(bucket.rate())));
  }

  /** More than the least rate shortens the wait at a rate-latency link, but not at a cyclic one. */
  static long rateOn(Link link, long least, long offered) {
    return link.queuing() instanceof Queuing.Cyclic ? least : Math.max(least, offered);
  }

  private static boolean visits(Walk walk, String node) {
    return walk.previous != null
        && (walk.lastLink().from().equals(node) || visits(walk.previous, node));
  }

  private int distance(String node) {
    return hopsToGo.getOrDefault(node, Integer.MAX_VALUE);
  }

  private static String micros(double nanos) {
    return BigDecimal.valueOf(Walk.roundUp(nanos), 3).stripTrailingZeros().toPlainString() + " us";
  }
}
