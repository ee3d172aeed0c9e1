package io.catsteer.path.select;

import org.jspecify.annotations.Nullable;

/**
 * The load that an instance will have once the weights in force have taken full effect, and the
 * time that it needs for a request. Reports come late, so what they cannot show yet is added to
 * them; otherwise one overload would be corrected twice, and the traffic would swing.
 */
final class SiteEstimate {
  /** No report is taken for more than this rate of requests, beside a full site's. */
  private static final double HIGHEST_LOAD = 1.25;

  /** How far beyond full a site counts whose backlog is long and steady, so that it shrinks. */
  private static final double BACKLOG_PRESSURE = 0.05;

  /** Past this load, a service delay is mostly waiting. */
  private static final double SATURATED = 0.95;

  /** A site that finished no request in a few intervals has not become another site. */
  private static final int MOST_REPORTS_WITHOUT_DELAY = 5;

  private final Smoother load = new Smoother(0.3);
  private final Smoother logServiceTime = new Smoother(Math.log(10));
  private long reportedAt;
  private long reportsWithoutDelay;
  private double backlog = Double.NaN;
  private double unseen;
  private long shiftedAt;

  void observe(@Nullable Double reportedLoad, @Nullable Double serviceDelayMs, long now) {
    double interval = (double) (now - reportedAt);
    reportedAt = now;
    observeDelay(reportedLoad, serviceDelayMs, interval);
    if (reportedLoad == null) {
      load.forget();
      backlog = Double.NaN;
    } else {
      fadeUnseen(interval, now);
      load.add(Math.max(0, rate(reportedLoad, interval) + unseen), interval);
      backlog = Math.max(0, reportedLoad - 1);
    }
  }

  /** Notes that new weights are expected to change the load. */
  void expect(double change, long now) {
    if (load.isKnown()) {
      load.shift(change);
      unseen += change;
      shiftedAt = now;
    }
  }

  /** Returns the load, or NaN where none is reported. */
  double load() {
    return load.value();
  }

  /** Returns the time for a request that does not wait, or NaN where none is reported. */
  double serviceTimeMs() {
    return Math.exp(logServiceTime.value());
  }

  private void observeDelay(
      @Nullable Double reportedLoad, @Nullable Double delayMs, double interval) {
    double busy = reportedLoad == null ? 0 : reportedLoad;
    reportsWithoutDelay = delayMs == null ? reportsWithoutDelay + 1 : 0;
    if (delayMs == null) {
      if (reportsWithoutDelay > MOST_REPORTS_WITHOUT_DELAY || reportedLoad == null) {
        logServiceTime.forget();
      }
    } else if (busy < SATURATED || !logServiceTime.isKnown()) {
      // By Little's law, a backlog stretches the delay by the load.
      logServiceTime.add(Math.log(Math.max(delayMs, 1e-3) / Math.max(1, busy)), interval);
    }
  }

  /**
   * A load beyond 1 is a backlog, which is long after even a slight overload. How fast it grows
   * tells the rate of requests, if the service time is known.
   */
  private double rate(double reported, double interval) {
    if (reported <= 1 || Double.isNaN(backlog) || !logServiceTime.isKnown()) {
      return Math.min(reported, HIGHEST_LOAD);
    }
    // A mean over the interval shows half of what has grown in it.
    double growth =
        2 * (reported - 1 - backlog) * serviceTimeMs() / (interval + 2 * serviceTimeMs());
    double rate = 1 + BACKLOG_PRESSURE * (1 - 1 / reported) + growth;
    return Math.max(SATURATED, Math.min(rate, HIGHEST_LOAD));
  }

  /** A report describes the interval before it, and requests admitted earlier still linger. */
  private void fadeUnseen(double interval, long now) {
    double lag = 1 + interval / 2 + (logServiceTime.isKnown() ? serviceTimeMs() : 0);
    unseen *= load.isKnown() ? Math.exp(-(now - shiftedAt) / lag) : 0;
    shiftedAt = now;
  }
}
