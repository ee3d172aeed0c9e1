package io.catsteer.path.select;

/** The time that a site needs for a request that does not wait, as its own delays show it. */
final class ServiceTime {
  /** Below this load there is little waiting, whichever way the load is measured. */
  private static final double RELAXED = 0.85;

  /** A site that has never been this many times as fast as the fastest is taken to be queueing. */
  private static final double MOST_SLOWNESS = 4;

  /** The part by which a time may be off however long it is watched, with a load and without. */
  private static final double ERROR = 0.02;

  private static final double ERROR_OF_LEAST = 0.2;

  /** Delays scatter with the queue too, so they count only near the least. */
  private static final double UNQUEUED = 1.1;

  private static final double FIRST_SCATTER = 0.08;
  private static final double SCATTER_LEARNING_RATE = 0.1;
  private static final double LONGEST_WATCH_MS = 120_000;

  /** Where the load is reported too, the waiting can be taken out of each delay. */
  private final Smoother logTime = new Smoother();

  /** Where it is not, the least delay stands in. */
  private double leastDelayMs = Double.NaN;

  private double recentDelayMs = Double.NaN;
  private final double statedMs;
  private boolean seenAsStated;
  private double lastDelayMs = Double.NaN;
  private double scatter = FIRST_SCATTER;
  private double recentSpanMs;
  private double watchedMs;
  private boolean seenIdle;

  ServiceTime(double statedMs) {
    this.statedMs = statedMs;
  }

  /** Returns the time, or NaN if no delay was reported. */
  double ownMs() {
    if (logTime.isKnown()) {
      return Math.exp(logTime.value());
    }
    double least = Double.isNaN(leastDelayMs) ? recentDelayMs : leastDelayMs;
    // A site that is overloaded from the start shows its speed only with its first requests.
    return seenAsStated && !seenIdle ? Math.min(least, statedMs * (1 + ERROR_OF_LEAST)) : least;
  }

  /** Returns the time, or that of the others where its own is unknown or hard to believe. */
  double ms(Fleet fleet) {
    double own = ownMs();
    if (Double.isNaN(own)) {
      return fleet.usualMs();
    }
    return isSure() || own < MOST_SLOWNESS * fleet.fastestMs() ? own : fleet.fastestMs();
  }

  /** Returns that time, as near to the others' as its error allows, so that no chance ranks it. */
  double distinctMs(Fleet fleet) {
    double timeMs = ms(fleet);
    double error =
        (logTime.isKnown() ? ERROR : ERROR_OF_LEAST) + 2 * timeMs / Math.max(1000, watchedMs);
    double difference = Math.log(timeMs / fleet.usualMs());
    return timeMs / Math.exp(Math.max(-error, Math.min(difference, error)));
  }

  /**
   * Returns the part by which a delay differs from the last by chance, where there is no backlog.
   */
  double scatter() {
    return scatter;
  }

  /** Returns whether that time is known to hold no waiting. */
  boolean isSure() {
    return logTime.isKnown() || seenIdle;
  }

  /**
   * Learns from a delay that came with no load.
   *
   * @param idle whether the site is sent so little that nothing waits
   */
  void addDelay(Sample sample, boolean idle) {
    double delayMs = Math.max(sample.delayMs(), 1e-3);
    logTime.forget();
    seenAsStated |= delayMs <= statedMs;
    watch(sample);
    if (Math.min(delayMs, lastDelayMs) < UNQUEUED * ownMs()
        && Math.max(delayMs, lastDelayMs) < 2 * ownMs()) {
      double step = Math.abs(Math.log(delayMs / lastDelayMs));
      scatter += SCATTER_LEARNING_RATE * (step - scatter);
    }
    lastDelayMs = delayMs;
    // The least of single reports would be the least of their noise.
    boolean leap = !(delayMs > recentDelayMs / 2 && delayMs < 2 * recentDelayMs);
    recentSpanMs =
        sample.spanMs() + (leap ? 0 : Math.min(recentSpanMs, Math.max(2000, 5 * delayMs)));
    recentDelayMs =
        leap ? delayMs : recentDelayMs + (delayMs - recentDelayMs) * sample.spanMs() / recentSpanMs;
    // The first requests to end are the short ones.
    boolean steady =
        recentSpanMs >= 3 * recentDelayMs
            && watchedMs >= Math.min(8 * recentDelayMs, LONGEST_WATCH_MS);
    if (steady && (idle || !(leastDelayMs < recentDelayMs))) {
      leastDelayMs = recentDelayMs;
      seenIdle |= idle;
    }
  }

  /**
   * Learns from a delay and a load.
   *
   * @param countsQueue whether the load counts the waiting requests too
   */
  void addDelayAndLoad(Sample sample, Congestion congestion, boolean countsQueue) {
    double load = sample.load();
    boolean telling = load < (countsQueue ? congestion.longQueue() : RELAXED);
    if (telling || (!logTime.isKnown() && (countsQueue || load < Gauge.CLIPPED))) {
      // By Little's law, waiting stretches the delay as it does the number of requests present.
      double stretch = load < 0.1 ? 1 : load / congestion.loadAtOccupancy(load);
      double delayMs = Math.max(sample.delayMs(), 1e-3);
      watch(sample);
      logTime.add(Math.log(delayMs / stretch), sample.spanMs(), Math.log(10));
    }
  }

  private void watch(Sample sample) {
    watchedMs = Math.min(watchedMs + sample.spanMs(), LONGEST_WATCH_MS);
  }
}
