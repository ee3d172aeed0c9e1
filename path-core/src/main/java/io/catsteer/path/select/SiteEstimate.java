package io.catsteer.path.select;

import org.jspecify.annotations.Nullable;

/**
 * The load that an instance will have once the weights in force have taken full effect, and the
 * time that it needs for a request. Reports come late, so what they cannot show yet is added to
 * them; otherwise one overload would be corrected twice, and the traffic would swing.
 */
final class SiteEstimate {
  /** Past this, a load measures a backlog and not the rate of requests. */
  private static final double HIGHEST_LOAD = 1.25;

  /** Past this, a service delay is mostly waiting. */
  private static final double SATURATED = 0.95;

  private static final int MOST_WITHOUT_DELAY = 5;

  private final Smoother load = new Smoother(0.3);
  private final Smoother logServiceTime = new Smoother(Math.log(10));
  private long reportedAt;
  private double unseen;
  private long shiftedAt;
  private long reportsWithoutDelay;

  void observe(@Nullable Double reportedLoad, @Nullable Double serviceDelayMs, long now) {
    double interval = (double) (now - reportedAt);
    reportedAt = now;
    if (reportedLoad == null) {
      load.forget();
    } else {
      fadeUnseen(interval, now);
      load.add(Math.max(0, Math.min(reportedLoad, HIGHEST_LOAD) + unseen), interval);
    }
    double busy = reportedLoad == null ? 0 : reportedLoad;
    if (serviceDelayMs == null) {
      // A site that finished no request in one interval has not become another site.
      if (++reportsWithoutDelay > MOST_WITHOUT_DELAY || reportedLoad == null) {
        logServiceTime.forget();
      }
      return;
    }
    reportsWithoutDelay = 0;
    if (busy < SATURATED || !logServiceTime.isKnown()) {
      // By Little's law, a backlog stretches the delay by the load.
      logServiceTime.add(Math.log(Math.max(serviceDelayMs, 1e-3) / Math.max(1, busy)), interval);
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

  /** A report describes the interval before it, and requests admitted earlier still linger. */
  private void fadeUnseen(double interval, long now) {
    double lag = 1 + interval / 2 + (logServiceTime.isKnown() ? serviceTimeMs() : 0);
    unseen *= load.isKnown() ? Math.exp(-(now - shiftedAt) / lag) : 0;
    shiftedAt = now;
  }
}
