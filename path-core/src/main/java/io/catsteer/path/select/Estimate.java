package io.catsteer.path.select;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The demands and capacities that best explain a service's reports. The weights are known, so each
 * change of them shows more of the rest. They are fitted anew to the evidence, always from the same
 * assumptions, so that an early error does not last.
 */
final class Estimate {
  // The variances of what is assumed. That of demand is for the traffic nearest to one site.
  private static final double DEMAND = 0.5;
  private static final double SKEW = 2;
  private static final double MEASURED_CAPACITY = 5e-4;
  private static final double STATED_CAPACITY = 0.02;
  private static final double UNSTATED_CAPACITY = 0.6;
  private static final double BACKGROUND = 0.001;
  private static final double LONG_PART = 0.02;

  /** The part of a change at one site by which the others are suspected to have changed too. */
  private static final double SPILL = 0.2;

  /** No factor is above 400 times what was assumed, or below a 400th. */
  private static final double MOST_LOG = 6;

  /** Keeps an idle service's demand above zero, from where no factor would bring it back. */
  static final double LEAST_LOAD = 0.01;

  /** The most that a reading's timing may change it counts as this many deviations. */
  private static final double TIMING_DEVIATIONS = 3;

  private static final int MOST_STEPS = 12;
  private static final double SMALL_STEP = 0.05;

  final Sources sources;
  final FlowHistory history;
  private final double[] stated;
  private final Evidence[] evidence;
  private final double[] assumed;
  private final long at;
  private Factors factors;

  /** The whole demand, as last fitted. */
  private double total;

  /** Starts from the stated capacities, or what an earlier estimate has learnt of them. */
  Estimate(Sources sources, double[][] flows, double[] stated, double[] capacities, long now) {
    this.sources = sources;
    this.stated = stated;
    history = new FlowHistory(flows, now);
    evidence = new Evidence[stated.length];
    Arrays.setAll(evidence, site -> new Evidence());
    at = now;
    factors = new Factors(sources.count, stated.length);
    for (int site = 0; site < stated.length; site++) {
      factors.values[factors.capacityAt(site)] = Math.log(capacities[site] / stated[site]);
    }
    assumed = factors.values.clone();
  }

  /** Copies an estimate and brings it to the present. */
  Estimate(Estimate other, double[] stated, long now) {
    this.stated = stated;
    sources = other.sources;
    history = new FlowHistory(other.history);
    evidence = new Evidence[stated.length];
    Arrays.setAll(evidence, site -> new Evidence(other.evidence[site], now - other.at, now));
    at = now;
    factors = other.factors;
    assumed = other.assumed.clone();
  }

  /** Capacities are relative. If none is as it was, they may be in another unit. */
  boolean sharesUnit(double[] capacities) {
    return IntStream.range(0, stated.length).anyMatch(site -> stated[site] == capacities[site]);
  }

  double demand(int ingress) {
    return sources.base(ingress, at) * factors.demand(sources.of(ingress));
  }

  /** Returns the variance of an ingress's demand, over that demand. */
  double doubt(int ingress) {
    return sources.of(ingress) == Sources.TOLD ? 0 : DEMAND * total / stated.length;
  }

  double capacity(int site) {
    return stated[site] * factors.capacity(site);
  }

  /** Returns the utilisation once the weights in force have taken full effect. */
  double load(int site) {
    return Math.max(
        0, factors.load(site, flow(site, history.current(site), history.current(site))));
  }

  /** Returns the part of that which comes from the ingresses. */
  double steeredLoad(int site) {
    return steered(site, history.current(site));
  }

  /** Returns whether a site has been sent next to nothing for a while. */
  boolean isIdle(int site) {
    return Math.max(steeredLoad(site), steered(site, history.lingering(site))) < 2 * LEAST_LOAD;
  }

  /** Drops what a site has shown, since it may be another when it returns. */
  void forget(int site) {
    evidence[site] = new Evidence();
  }

  /**
   * Notes a reading of a site at which a change of weights takes this long to show.
   *
   * @return by how much it is higher than predicted, or 0 if chance explains that
   */
  double note(Reading reading, double lagMs) {
    int site = reading.site();
    Flow flow =
        flow(
            site,
            history.during(site, reading.from(), reading.to(), lagMs),
            history.lingering(site));
    double predicted = factors.load(site, flow);
    // A report need not be a mean. It may be from any moment of its interval, under other weights.
    double early = loadAt(site, reading.from(), lagMs) - predicted;
    double late = loadAt(site, reading.to(), lagMs) - predicted;
    double unsure = Math.max(Math.abs(early), Math.abs(late)) / TIMING_DEVIATIONS;
    Evidence own = evidence[site];
    double variance = own.noise.variance() + unsure * unsure;
    Observation seen = new Observation(flow, reading.least(), reading.most(), variance, at);
    double error = seen.error(predicted);
    error -=
        Math.max(
            Math.min(0, Math.min(early, late)),
            Math.min(error, Math.max(0, Math.max(early, late))));
    double higher = error > own.noise.tolerance() ? error : 0;
    double spill = SPILL * own.add(seen, error, factors, site) * Math.min(1, relativeSize(site));
    for (int other = 0; spill != 0 && other < evidence.length; other++) {
      evidence[other].doubt(other == site ? 0 : spill * spill);
    }
    return higher;
  }

  /** Returns the whole demand over the whole capacity. */
  double meanLoad() {
    return totalDemand() / totalCapacity();
  }

  /** Returns a site's capacity over the mean. */
  double relativeSize(int site) {
    return capacity(site) * stated.length / totalCapacity();
  }

  /**
   * Fits the factors to what has been noted.
   *
   * @param fullRates by site, the requests that it can serve in a second, or NaN
   */
  void fit(double[] fullRates) {
    double[] variances = new double[assumed.length];
    assumeCapacities(fullRates, variances);
    variances[factors.longPartAt()] = LONG_PART;
    double longest = 1;
    for (int step = 0; step < MOST_STEPS && longest > SMALL_STEP; step++) {
      total = totalDemand();
      for (int source = 0; source < sources.count; source++) {
        // As with counts, a demand's variance is in proportion to itself.
        double demand = Math.max(sources.total(source, at) * factors.demand(source), 1e-9 * total);
        variances[source] =
            DEMAND * total / stated.length / demand + (source == Sources.TOLD ? 0 : SKEW);
      }
      Fit fit = new Fit(evidence, factors, assumed, variances);
      longest = take(fit, step < MOST_STEPS / 2 ? 1 : 0.5);
    }
  }

  private void assumeCapacities(double[] fullRates, double[] variances) {
    List<Integer> measured =
        IntStream.range(0, stated.length).filter(site -> fullRates[site] > 0).boxed().toList();
    double unit =
        measured.stream().mapToDouble(site -> fullRates[site]).sum()
            / measured.stream().mapToDouble(site -> stated[site]).sum();
    boolean alike = Arrays.stream(stated).allMatch(capacity -> capacity == stated[0]);
    for (int site = 0; site < stated.length; site++) {
      variances[factors.capacityAt(site)] = alike ? UNSTATED_CAPACITY : STATED_CAPACITY;
      variances[factors.backgroundAt(site)] = BACKGROUND;
    }
    for (int site : measured) {
      assumed[factors.capacityAt(site)] = Math.log(fullRates[site] / unit / stated[site]);
      variances[factors.capacityAt(site)] = MEASURED_CAPACITY;
    }
  }

  /**
   * Takes a part of a step, and returns its length. The factors are exponential, so it is capped.
   */
  private double take(Fit fit, double part) {
    double floor = Math.log(LEAST_LOAD * totalCapacity() / total);
    double common = Math.max(Math.min(floor, 1), part * within(fit.common, 1));
    common = total > 0 ? common : 0;
    double[] next = factors.values.clone();
    double longest = Math.abs(common);
    for (int i = 0; i < next.length; i++) {
      double wanted = assumed[i] + within(fit.offsets[i], MOST_LOG);
      wanted = i == factors.longPartAt() ? Math.max(0, Math.min(wanted, 1)) : wanted;
      longest = Math.max(longest, Math.abs(wanted - next[i]));
      next[i] += part * within(wanted - next[i], 1);
      if (i < sources.count) {
        next[i] += common;
        assumed[i] += common;
      }
    }
    factors = new Factors(sources.count, stated.length, next);
    return longest;
  }

  private double totalDemand() {
    double total = 0;
    for (int source = 0; source < sources.count; source++) {
      total += sources.total(source, at) * factors.demand(source);
    }
    return total;
  }

  private double totalCapacity() {
    return IntStream.range(0, stated.length).mapToDouble(this::capacity).sum();
  }

  private double loadAt(int site, long time, double lagMs) {
    double[] sent = history.during(site, time, time, lagMs);
    return factors.load(site, flow(site, sent, history.lingering(site)));
  }

  private double steered(int site, double[] sent) {
    return factors.load(site, flow(site, sent, sent)) - factors.background(site);
  }

  private Flow flow(int site, double[] prompt, double[] lingering) {
    double[] none = new double[prompt.length];
    double scale = 1 / stated[site];
    return new Flow(Flow.blend(none, prompt, scale), Flow.blend(none, lingering, scale));
  }

  private static double within(double value, double most) {
    return Math.max(-most, Math.min(value, most));
  }
}
