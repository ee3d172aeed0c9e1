package io.catsteer.path.select;

import org.jspecify.annotations.Nullable;

/** A site's mean figures from one time to another. One that was not given is NaN. */
record Sample(long from, long to, double load, double delayMs, double rate) {
  /** Loads this far apart tell of a change. */
  private static final double CHANGE = 0.3;

  static Sample of(Site report, long from, long to) {
    return new Sample(
        from, to, orNaN(report.load()), orNaN(report.serviceDelayMs()), orNaN(report.rate()));
  }

  double spanMs() {
    return (double) Math.max(1, to - from);
  }

  /** Returns the figure that grows with the site's queue. */
  double backlog() {
    return load > 1 || Double.isNaN(delayMs) ? load : delayMs;
  }

  /** A delay shows a change only as requests end, so no single one tells of it. */
  boolean isLike(Sample other) {
    return (Double.isNaN(load) && Double.isNaN(other.load))
        || Math.abs(load - other.load) < CHANGE * Math.max(1, load);
  }

  /** Returns the mean of this and the next, unless that tells of a change. */
  Sample merge(Sample next) {
    double weight = isLike(next) ? next.spanMs() / (spanMs() + next.spanMs()) : 1;
    return new Sample(
        from,
        next.to,
        blend(load, next.load, weight),
        blend(delayMs, next.delayMs, weight),
        blend(rate, next.rate, weight));
  }

  private static double blend(double first, double second, double weight) {
    return Double.isNaN(first) ? second : second + (1 - weight) * (first - second);
  }

  private static double orNaN(@Nullable Double figure) {
    return figure == null ? Double.NaN : figure;
  }
}
