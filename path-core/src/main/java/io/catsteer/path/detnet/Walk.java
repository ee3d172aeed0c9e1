package io.catsteer.path.detnet;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.catsteer.path.Link;
import io.catsteer.path.Queuing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bounds of a flow over some links, built up hop by hop. Times are in nanoseconds.
 *
 * <p>Links of one kind in a row form a section, and the bounds of the sections add up (RFC 9320
 * §7). Rate-latency links give {@code sum(T) + b / min(R)} (§6.5); cyclic links of one cycle give
 * {@code (h + 1) Tc} at most and {@code (h - 1) Tc + DT} at least (§6.6).
 */
final class Walk {
  final Bucket bucket;
  final @Nullable Walk previous;
  final @Nullable Link link;
  final int hops;
  long igpCost;
  long teCost;

  /** What the last hop takes of its link. */
  Share share = Share.NONE;

  /** The longest wait at the last hop alone. */
  double queuing;

  /** At a cyclic hop, the cycle in which it sends, counted from the one that filled the section. */
  long cycle;

  double least;
  double propagation;
  double sumOfHops;

  /** The bound, less the time for the burst in the open rate-latency section. */
  private double settled;

  /** The burst as it entered the open section, and as it leaves the last hop. */
  private double sectionBurst;

  private double burst;
  private double bottleneck = Double.POSITIVE_INFINITY;

  Walk(Bucket bucket) {
    this.bucket = bucket;
    previous = null;
    link = null;
    hops = 0;
    burst = bucket.burst();
  }

  /** Goes on over a link, on which the flow has a rate of so many bit/s. */
  Walk(Walk from, Link link, long rate) {
    bucket = from.bucket;
    previous = from;
    this.link = link;
    hops = from.hops + 1;
    igpCost = from.igpCost + link.igpMetric();
    teCost = from.teCost + link.teMetric();
    boolean sameSection = from.link != null && isOneSection(from.link, link);
    settled = sameSection ? from.settled : from.most();
    sectionBurst = sameSection ? from.sectionBurst : from.burst;
    propagation = from.propagation + nanos(link.delay());
    if (link.queuing() instanceof Queuing.Cyclic cyclic) {
      cycle(from, link, cyclic, sameSection ? from.link : null, rate);
    } else {
      serve(from, link, (Queuing.RateLatency) requireNonNull(link.queuing()), rate);
    }
    sumOfHops = from.sumOfHops + (double) roundUp(queuing) + nanos(link.delay());
  }

  private void serve(Walk from, Link over, Queuing.RateLatency server, long rate) {
    double latency = nanos(server.latency());
    bottleneck = Math.min(from.bottleneck, (double) rate);
    settled += latency + nanos(over.delay());
    least = from.least + nanos(over.delay());
    queuing = latency + from.burst * 1e9 / (double) rate;
    burst = from.burst + bucket.bitsIn(latency);
    share = new Share(rate, roundUp(burst));
  }

  private void cycle(
      Walk from, Link over, Queuing.Cyclic cyclic, @Nullable Link before, long rate) {
    double period = nanos(cyclic.cycle());
    double lead = before == null ? 0 : cyclesOver(before) * period - transit(before);
    cycle = before == null ? 1 : from.cycle + (long) cyclesOver(before);
    settled += (cyclesOver(over) + (before == null ? 1 : 0)) * period;
    least = from.least + lead + transit(over);
    double wait = (before == null ? 2 * period : lead + period) - nanos(cyclic.deadTime());
    queuing = wait + transit(over) - nanos(over.delay());
    burst = sectionBurst + bucket.bitsIn((cyclesOver(over) + 1) * period - transit(over));
    share = new Share(rate, roundUp(sectionBurst + (double) rate * period / 1e9));
  }

  /** Returns the bound from end to end. */
  double most() {
    return settled + sectionBurst * 1e9 / bottleneck;
  }

  /** Returns the bound that a flow's {@code maxLatency} applies to. */
  double latency(Flow flow) {
    return flow.hopByHop() ? Math.max(sumOfHops, most()) : most();
  }

  boolean keeps(Flow flow) {
    return roundUp(latency(flow)) <= flow.maxLatency().toNanos()
        && roundUp(most() - least) <= flow.maxVariation().toNanos();
  }

  /** Returns whether no way on from here is better for the other, which ends at the same node. */
  boolean dominates(Walk other) {
    Link mine = lastLink();
    Link theirs = other.lastLink();
    return isOneSection(mine, theirs)
        && (cycle == 0
            || (transit(mine) == transit(theirs) && cyclesOver(mine) == cyclesOver(theirs)))
        && settled <= other.settled
        && settled - least <= other.settled - other.least
        && sumOfHops <= other.sumOfHops
        && bottleneck >= other.bottleneck
        && sectionBurst <= other.sectionBurst
        && burst <= other.burst;
  }

  /** Returns the walk after each hop, first hop first. */
  List<Walk> steps() {
    List<Walk> steps = new ArrayList<>();
    for (Walk step = this; step.previous != null; step = step.previous) {
      steps.add(step);
    }
    return Lists.reverse(steps);
  }

  Link lastLink() {
    return requireNonNull(link);
  }

  private static boolean isOneSection(Link a, Link b) {
    return a.queuing() instanceof Queuing.Cyclic first
        ? b.queuing() instanceof Queuing.Cyclic second && first.cycle().equals(second.cycle())
        : b.queuing() instanceof Queuing.RateLatency;
  }

  /** The dead time includes the link's delay, unless the link is too long for that. */
  private static double transit(Link link) {
    return Math.max(nanos(cyclic(link).deadTime()), nanos(link.delay()));
  }

  /** A link that is longer than its dead time needs further buffers, and a cycle for each. */
  private static double cyclesOver(Link link) {
    return 1
        + Math.ceil((transit(link) - nanos(cyclic(link).deadTime())) / nanos(cyclic(link).cycle()));
  }

  private static Queuing.Cyclic cyclic(Link link) {
    return (Queuing.Cyclic) requireNonNull(link.queuing());
  }

  private static double nanos(Duration time) {
    return (double) time.toNanos();
  }

  /** Rounds up, but not for an error in the last digits of a double. */
  static long roundUp(double value) {
    return (long) Math.ceil(value - 1e-5);
  }
}
