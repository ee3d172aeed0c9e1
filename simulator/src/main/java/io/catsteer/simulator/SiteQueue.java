package io.catsteer.simulator;

/** A site: one first-come-first-served queue before several servers. */
final class SiteQueue {
  /**
   * The means over some time.
   *
   * @param present the requests in progress or waiting, for each server
   * @param busy the part of the servers that is at work
   * @param stay the time from a request's arrival to its answer, if any was answered
   * @param rate the requests answered in a second
   */
  record Means(double present, double busy, double stay, double rate) {}

  private final double patience;
  private final TimeHeap serversFreeAt = new TimeHeap();
  private final TimeHeap departures = new TimeHeap();
  private double countedUntil;
  private double measuredAt;
  private double requestSeconds;
  private double idleSeconds;
  private long departed;
  private double departedStays;

  /** It refuses a request that would wait for longer than {@code patience}. */
  SiteQueue(int servers, double patience) {
    this.patience = patience;
    for (int i = 0; i < servers; i++) {
      serversFreeAt.add(0, 0);
    }
  }

  /** Returns how long a request that came now would wait. */
  double waitAt(double now) {
    return Math.max(0, serversFreeAt.earliest() - now);
  }

  /** Returns how long a request stays: for ever if the site refuses it, or has failed. */
  double serve(double now, double serviceTime) {
    if (waitAt(now) > patience) {
      return Double.POSITIVE_INFINITY;
    }
    double stay = waitAt(now) + serviceTime;
    countUntil(now);
    serversFreeAt.replaceEarliest(now + stay, 0);
    departures.add(now + stay, stay);
    return stay;
  }

  void shrinkTo(int servers) {
    while (serversFreeAt.size() > servers) {
      serversFreeAt.removeEarliest();
    }
  }

  boolean hasFailed() {
    return serversFreeAt.size() == 0;
  }

  /** Returns the means since it was last asked. */
  Means measure(double now) {
    countUntil(now);
    double serverSeconds = (now - measuredAt) * serversFreeAt.size();
    Means means =
        new Means(
            requestSeconds / serverSeconds,
            Math.max(0, 1 - idleSeconds / serverSeconds),
            departedStays / (double) departed,
            (double) departed / (now - measuredAt));
    measuredAt = now;
    requestSeconds = 0;
    idleSeconds = 0;
    departed = 0;
    departedStays = 0;
    return means;
  }

  private void countUntil(double now) {
    while (departures.earliest() <= now) {
      count(departures.earliest());
      departedStays += departures.earliestValue();
      departures.removeEarliest();
      departed++;
    }
    count(now);
  }

  private void count(double until) {
    requestSeconds += departures.size() * (until - countedUntil);
    idleSeconds += Math.max(0, serversFreeAt.size() - departures.size()) * (until - countedUntil);
    countedUntil = until;
  }
}
