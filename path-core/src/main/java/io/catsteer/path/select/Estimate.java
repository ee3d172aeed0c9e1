package io.catsteer.path.select;

import java.util.Arrays;

/**
 * The demands and capacities that best explain a service's reports. A site's utilisation is what
 * the ingresses send it over its capacity, plus a background that no ingress explains. The weights
 * are known, so each change of them shows more of the rest. An extended Kalman filter keeps track,
 * with the demands and capacities as the logarithms of factors on what was first assumed.
 */
final class Estimate {
  // The variances before any report.
  private static final double TOTAL_DEMAND = 1;
  private static final double DEMAND = 0.5;
  private static final double STATED_CAPACITY = 0.05;
  private static final double UNSTATED_CAPACITY = 0.4;
  private static final double BACKGROUND = 0.003;
  private static final double LINGERING = 0.05;
  private static final double RATE_UNIT = 1;
  private static final double NOISE = 1e-3;

  /** The variance that a second adds to a demand or a capacity. */
  private static final double DRIFT = 1.5e-6;

  private static final double LEAST_NOISE = 2e-5;
  private static final double RATE_NOISE = 3e-3;
  private static final double NOISE_LEARNING_RATE = 0.1;

  /** A reading this many deviations from the prediction means that something has changed. */
  private static final double SURPRISE = 3.5;

  /** So far from the prediction it always does, however noisy the site. */
  private static final double ALWAYS_SURPRISING = 0.3;

  /** A site that is unexpectedly full is taken to be beyond that by this part of the surprise. */
  private static final double OVERSHOOT = 1;

  /** No factor is above 300 or below a 300th. */
  private static final double MOST_LOG = 5.7;

  /** An idle site shows nothing of its capacity, which drifts back to the stated one. */
  private static final double FORGETTING_S = 120;

  private static final double IDLE = 0.15;

  final Groups groups;
  final FlowHistory history;
  private final KalmanFilter filter;
  private final double[] stated;
  private final double[] noise;
  private final double[] residual;
  private final double[] bias;
  private boolean rateKnown;
  private long at;

  /** Starts from the stated capacities, times what an earlier estimate has learnt of them. */
  Estimate(Groups groups, double[][] flows, double[] stated, double[] capacities, long now) {
    this.groups = groups;
    this.stated = stated;
    history = new FlowHistory(flows, now);
    filter = new KalmanFilter(groups.count + 2 * stated.length + 2);
    noise = new double[stated.length];
    residual = new double[stated.length];
    bias = new double[stated.length];
    at = now;
    Arrays.fill(noise, NOISE);
    filter.loosenTogether(groups.count, TOTAL_DEMAND);
    for (int group = 0; group < groups.count; group++) {
      filter.loosen(group, DEMAND);
    }
    boolean alike = Arrays.stream(stated).distinct().count() == 1;
    for (int site = 0; site < stated.length; site++) {
      filter.mean[capacityOf(site)] = Math.log(capacities[site] / stated[site]);
      filter.loosen(capacityOf(site), alike ? UNSTATED_CAPACITY : STATED_CAPACITY);
      filter.loosen(backgroundOf(site), BACKGROUND);
    }
    filter.loosen(lingeringPart(), LINGERING);
    filter.loosen(rateUnit(), RATE_UNIT);
  }

  /** Copies an estimate and brings it to the present. */
  Estimate(Estimate other, double[] stated, long now) {
    this.stated = stated;
    groups = other.groups;
    history = new FlowHistory(other.history);
    filter = new KalmanFilter(other.filter);
    noise = other.noise.clone();
    residual = other.residual.clone();
    bias = other.bias.clone();
    rateKnown = other.rateKnown;
    at = now;
    drift(Math.min(FORGETTING_S, Math.max(0, now - other.at) / 1e3));
  }

  /** Capacities are relative. If none is as it was, they may be in another unit. */
  boolean sharesUnit(double[] capacities) {
    for (int site = 0; site < stated.length; site++) {
      if (stated[site] == capacities[site]) {
        return true;
      }
    }
    return false;
  }

  double demand(int ingress) {
    return groups.base(ingress, at) * Math.exp(filter.mean[groups.of(ingress)]);
  }

  /** Returns the variance of an ingress's demand beside the others, as a part of itself. */
  double demandVariance(int ingress) {
    int group = groups.of(ingress);
    return group == Groups.TOLD ? 0 : Math.min(DEMAND, filter.variance(group));
  }

  double capacity(int site) {
    return stated[site] * Math.exp(filter.mean[capacityOf(site)]);
  }

  /** Returns the requests that a site can serve in a second, or NaN if no rate is reported. */
  double fullRate(int site) {
    return rateKnown ? capacity(site) * Math.exp(filter.mean[rateUnit()]) : Double.NaN;
  }

  /** Returns the utilisation once the weights in force have taken full effect. */
  double load(int site) {
    return Math.max(0, filter.mean[backgroundOf(site)] + steeredLoad(site));
  }

  /** Returns the part of that which comes from the ingresses. */
  double steeredLoad(int site) {
    double flow = 0;
    double[] flows = history.current(site);
    for (int group = 0; group < flows.length; group++) {
      flow += flows[group] == 0 ? 0 : flows[group] * Math.exp(filter.mean[group]);
    }
    return flow / capacity(site);
  }

  /** Learns from a reading of a site at which a change of weights takes this long to show. */
  void learn(Reading reading, double lagMs) {
    int site = reading.site();
    double[] flows = history.during(reading, lagMs);
    double[] gradient = new double[filter.mean.length];
    double predicted = predict(site, flows, gradient);
    double nearest = Math.max(reading.least(), Math.min(predicted, reading.most()));
    if (reading.isValue()) {
      double value = (reading.least() + reading.most()) / 2;
      double width = reading.most() - reading.least();
      // Just when in its interval a report was measured is not known.
      double unsure =
          (predict(site, history.current(site), new double[gradient.length]) - predicted) / 3;
      double error = value - predicted;
      correct(site, flows, gradient, predicted, error, width * width / 4 + unsure * unsure);
      double step = Math.min(square(error - residual[site]) / 2, 9 * noise[site]);
      noise[site] = Math.max(LEAST_NOISE, noise[site] + NOISE_LEARNING_RATE * (step - noise[site]));
      residual[site] = value - predict(site, flows, gradient);
    } else if (nearest != predicted) {
      double error = nearest - predicted;
      double beyond =
          reading.most() > 1e9 ? OVERSHOOT * error : Math.max(-0.1, Math.min(error / 2, 0.02));
      correct(site, flows, gradient, predicted, error + Math.min(beyond, 1), 0);
    }
    if (reading.rate() > 0) {
      learnRate(reading, flows);
    }
  }

  /** Returns the utilisation that these flows cause, and fills in its gradient. */
  private double predict(int site, double[] flows, double[] gradient) {
    double[] lingering = history.lingering(site);
    double part = filter.mean[lingeringPart()];
    double capacity = capacity(site);
    double load = 0;
    double lag = 0;
    for (int group = 0; group < flows.length; group++) {
      if (flows[group] != 0 || lingering[group] != 0) {
        double scale = Math.exp(filter.mean[group]) / capacity;
        gradient[group] = scale * (flows[group] + part * (lingering[group] - flows[group]));
        load += gradient[group];
        lag += scale * (lingering[group] - flows[group]);
      }
    }
    gradient[capacityOf(site)] = -load;
    gradient[backgroundOf(site)] = 1;
    gradient[lingeringPart()] = lag;
    return load + filter.mean[backgroundOf(site)];
  }

  private void correct(
      int site, double[] flows, double[] gradient, double predicted, double error, double doubt) {
    double[] covariances = filter.covarianceWith(gradient);
    double own = KalmanFilter.dot(gradient, covariances);
    double deviations = error / Math.sqrt(own + noise[site] + doubt);
    bias[site] += 0.25 * (deviations - bias[site]);
    if (Math.abs(deviations) > SURPRISE
        || Math.abs(bias[site]) > SURPRISE / 2.7
        || (Math.abs(error) > ALWAYS_SURPRISING && error * error > own + doubt)) {
      bias[site] = 0;
      allowChange(site, gradient, error * error);
      covariances = filter.covarianceWith(gradient);
      own = KalmanFilter.dot(gradient, covariances);
    }
    double whole = own + noise[site] + doubt;
    double target = predicted + error * own / whole;
    // The factors are exponential, so a long step takes a few tries to land.
    double longest = 1 / Math.max(1e-12, Arrays.stream(covariances).map(Math::abs).max().orElse(0));
    double slope = own;
    double missing = target - predicted;
    for (int round = 0; round < 4 && Math.abs(missing) > 1e-3 * round && slope > 0; round++) {
      filter.move(covariances, Math.max(-longest, Math.min(missing / slope, longest)));
      keepInRange();
      missing = target - predict(site, flows, gradient);
      slope = KalmanFilter.dot(gradient, covariances);
    }
    filter.tighten(covariances, whole);
  }

  /** Loosens all that could explain a change of this variance in a site's utilisation. */
  private void allowChange(int site, double[] gradient, double variance) {
    double steered = -gradient[capacityOf(site)];
    double spread = 0;
    for (int group = Groups.TOLD + 1; group < groups.count; group++) {
      spread += square(gradient[group]);
    }
    double ofDemand = Math.min(DEMAND, 0.6 * variance / Math.max(spread, 1e-9));
    for (int group = Groups.TOLD + 1; group < groups.count; group++) {
      filter.loosen(group, gradient[group] > 0.02 * steered ? ofDemand : 0);
    }
    double ofCapacity =
        Math.min(UNSTATED_CAPACITY, 0.3 * variance / Math.max(square(steered), 1e-9));
    filter.loosen(capacityOf(site), ofCapacity);
    double explained = ofDemand * spread + ofCapacity * square(steered);
    filter.loosen(backgroundOf(site), Math.max(0.03 * variance, variance / 3 - explained));
  }

  /** The rate is the capacity times the utilisation, in a unit that the first rate gives. */
  private void learnRate(Reading reading, double[] flows) {
    int site = reading.site();
    double[] gradient = new double[filter.mean.length];
    double busy = predict(site, flows, gradient);
    if (reading.saturated()) {
      Arrays.fill(gradient, 0);
      busy = 1;
    } else if (busy < IDLE
        || reading.most() >= 1
        || (!reading.isValue() && reading.most() >= 0.85)) {
      return;
    }
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] /= busy;
    }
    gradient[capacityOf(site)] += 1;
    gradient[rateUnit()] = 1;
    double error = Math.log(reading.rate() / (busy * capacity(site))) - filter.mean[rateUnit()];
    if (!rateKnown) {
      rateKnown = true;
      filter.mean[rateUnit()] = error;
      error = 0;
    }
    double[] covariances = filter.covarianceWith(gradient);
    double whole =
        KalmanFilter.dot(gradient, covariances) + RATE_NOISE + noise[site] / square(busy);
    if (error * error > square(SURPRISE) * whole) {
      // The site's size has changed, and its utilisation is still as it reported.
      double before = steeredLoad(site);
      filter.mean[capacityOf(site)] += error;
      keepInRange();
      filter.mean[backgroundOf(site)] += before - steeredLoad(site);
      filter.loosen(backgroundOf(site), square(before - steeredLoad(site)));
      return;
    }
    filter.move(covariances, error / whole);
    filter.tighten(covariances, whole);
    keepInRange();
  }

  private void drift(double seconds) {
    filter.loosenTogether(groups.count, DRIFT * seconds);
    for (int group = Groups.TOLD + 1; group < groups.count; group++) {
      filter.loosen(group, DRIFT * seconds);
      filter.bound(group, TOTAL_DEMAND + DEMAND);
    }
    for (int site = 0; site < stated.length; site++) {
      double forgotten = steeredLoad(site) < IDLE ? seconds / FORGETTING_S : 0;
      int capacity = capacityOf(site);
      filter.mean[capacity] -= forgotten * Math.min(0, filter.mean[capacity]);
      filter.loosen(
          capacity, DRIFT * seconds + forgotten * square(Math.min(0, filter.mean[capacity])));
      filter.bound(capacity, 2 * UNSTATED_CAPACITY);
      filter.loosen(backgroundOf(site), DRIFT * seconds / 4);
    }
    filter.loosen(rateUnit(), DRIFT * seconds);
    filter.loosen(lingeringPart(), DRIFT * seconds);
  }

  private void keepInRange() {
    double[] mean = filter.mean;
    for (int i = 0; i < backgroundOf(0); i++) {
      mean[i] = Math.max(-MOST_LOG, Math.min(mean[i], MOST_LOG));
    }
    mean[lingeringPart()] = Math.max(0, Math.min(mean[lingeringPart()], 1));
  }

  // The places of the unknowns in the filter. The groups' demands come first.

  private int capacityOf(int site) {
    return groups.count + site;
  }

  private int backgroundOf(int site) {
    return groups.count + stated.length + site;
  }

  /** The part of the traffic that is in long flows, which follow new weights only as they end. */
  private int lingeringPart() {
    return groups.count + 2 * stated.length;
  }

  private int rateUnit() {
    return lingeringPart() + 1;
  }

  private static double square(double value) {
    return value * value;
  }
}
