package io.catsteer.path.select;

import java.util.function.DoubleUnaryOperator;

/**
 * How waiting grows with utilisation at a site, in service times. The curve is Sakasegawa's
 * approximation of an M/M/c queue. Just short of full it goes on as a parabola, so that it still
 * ranks sites that are all overloaded.
 */
final class Congestion {
  /** What a site of average size is taken to have, where its reports do not tell. */
  static final double USUAL_SERVERS = 16;

  /** A little waiting from the start keeps some room for bursts. */
  private static final double GENTLE = 0.4;

  /** The pole is left where one more request costs about this many service times. */
  private static final double KNEE_COST = 250;

  private static final double OVERLOAD_SLOPE = 20_000;
  private static final int BISECTIONS = 14;

  final double servers;
  private final int power;
  private final double knee;

  Congestion(double servers) {
    this.servers = servers;
    power = (int) Math.round(Math.sqrt(2 * (servers + 1)));
    knee = 1 - 1 / Math.sqrt(KNEE_COST * servers);
  }

  /** Returns the waiting that a load stands for where instances are only ranked. */
  static double ranked(double load) {
    return GENTLE * load * load + USUAL_SERVERS * raise(load, 12);
  }

  /** Returns the waiting of all requests, for each unit of capacity. */
  double total(double load) {
    double gentle = GENTLE * load * load * load / 3;
    double beyond = load - knee;
    return beyond <= 0
        ? gentle + queued(load)
        : gentle + queued(knee) + beyond * (slope(knee) + OVERLOAD_SLOPE * beyond / 2);
  }

  /** Returns the waiting that one more request adds, its own and that of the others. */
  double marginal(double load) {
    return GENTLE * load * load
        + slope(Math.min(load, knee))
        + OVERLOAD_SLOPE * Math.max(0, load - knee);
  }

  /** Returns how fast the marginal waiting grows. */
  double curvature(double load) {
    double step = 1e-3;
    return (marginal(load + step) - marginal(load)) / step;
  }

  /** Returns the requests present for each server that chance seldom exceeds. More is a backlog. */
  double longQueue() {
    return Math.min(12, 1 + 80 / servers);
  }

  /** Returns a request's stay over its service time, below full load. */
  double stretch(double load) {
    return 1 + raise(load, power - 1) / (servers * (1 - load));
  }

  /** Returns the utilisation at which requests stay for this many service times. */
  double loadAtStretch(double stretch) {
    return solve(this::stretch, stretch);
  }

  /** Returns the utilisation at which this many requests are present for each server. */
  double loadAtOccupancy(double occupancy) {
    return occupancy < 0.1 ? occupancy : solve(load -> load + queued(load), occupancy);
  }

  private double queued(double load) {
    return raise(load, power) / (servers * (1 - load));
  }

  private double slope(double load) {
    double spare = 1 - load;
    return raise(load, power - 1) * (power * spare + load) / (servers * spare * spare);
  }

  private static double solve(DoubleUnaryOperator rising, double value) {
    double load = 0;
    double step = 0.5;
    for (int i = 0; i < BISECTIONS; i++, step /= 2) {
      load += rising.applyAsDouble(load + step) <= value ? step : 0;
    }
    return load;
  }

  /** Several times faster than {@link Math#pow}, in the balancer's innermost loop. */
  private static double raise(double base, int exponent) {
    double result = 1;
    double square = base;
    for (int left = exponent; left > 0; left >>= 1, square *= square) {
      result *= (left & 1) == 0 ? 1 : square;
    }
    return result;
  }
}
