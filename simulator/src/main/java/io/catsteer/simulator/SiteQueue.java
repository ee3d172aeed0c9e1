package io.catsteer.simulator;

import io.catsteer.control.LoadReport;

/** A site: one first-come-first-served queue before several servers. */
final class SiteQueue {
  private final TimeHeap serversFreeAt = new TimeHeap();
  private final TimeHeap departures = new TimeHeap();
  private boolean failed;
  private double countedUntil;
  private double reportedAt;
  private double requestSeconds;
  private long departed;

  SiteQueue(int servers) {
    for (int i = 0; i < servers; i++) {
      serversFreeAt.add(0);
    }
  }

  /** Returns how long a request that came now would wait. */
  double waitAt(double now) {
    return failed ? Double.POSITIVE_INFINITY : Math.max(0, serversFreeAt.earliest() - now);
  }

  /** Takes a request, and returns how long it stays: for ever at a site that has failed. */
  double serve(double now, double serviceTime) {
    double stay = waitAt(now) + serviceTime;
    if (!failed) {
      countUntil(now);
      serversFreeAt.replaceEarliest(now + stay);
      departures.add(now + stay);
    }
    return stay;
  }

  void fail() {
    failed = true;
  }

  void loseHalf() {
    for (int lost = serversFreeAt.size() / 2; lost > 0; lost--) {
      serversFreeAt.removeEarliest();
    }
  }

  /** Reports the means since the last report: requests present for each server, and their stay. */
  LoadReport report(double now) {
    countUntil(now);
    double load = requestSeconds / (now - reportedAt) / serversFreeAt.size();
    LoadReport report =
        LoadReport.of(load, departed == 0 ? null : 1e3 * requestSeconds / (double) departed);
    reportedAt = now;
    requestSeconds = 0;
    departed = 0;
    return failed ? LoadReport.UNAVAILABLE : report;
  }

  private void countUntil(double now) {
    while (departures.earliest() <= now) {
      count(departures.earliest());
      departures.removeEarliest();
      departed++;
    }
    count(now);
  }

  private void count(double until) {
    requestSeconds += departures.size() * (until - countedUntil);
    countedUntil = until;
  }
}
