package io.catsteer.path.select;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One instance's recent reports, gathered into samples that are long enough to mean something. */
final class SiteReports {
  private static final long LONGEST_INTERVAL_MS = 30_000;
  private static final long SHORTEST_INTERVAL_MS = 1000;

  /** Reports within this many service times describe the same requests. */
  private static final double SHORTEST_IN_SERVICE_TIMES = 2;

  private static final int MOST_UNREAD = 5;
  private static final double CLEARING_MS = 10_000;
  private static final double MOST_CLEARING_LOAD = 0.2;

  /** Below this utilisation a site clearly has room. */
  private static final double RELAXED = 0.8;

  final Gauge gauge;

  private final int site;
  private final double statedTimeMs;
  private final List<Sample> unread = new ArrayList<>();
  private @Nullable Sample lastRead;

  /** The mean of the reports since the last sample, while they are too few and tell no news. */
  private @Nullable Sample gathered;

  /** Whether it is sent so little that its delay holds no waiting. */
  private boolean idle;

  SiteReports(int site, double statedTimeMs) {
    this.site = site;
    gauge = new Gauge(statedTimeMs);
    this.statedTimeMs = statedTimeMs;
  }

  void add(Site report, long now) {
    if (!report.isMeasured()) {
      unread.clear();
      lastRead = null;
      gathered = null;
      return;
    }
    Sample last = latest();
    long since = gathered != null ? gathered.to() : last != null ? last.to() : now;
    Sample sample =
        Sample.of(report, Math.min(now, Math.max(since, now - LONGEST_INTERVAL_MS)), now);
    sample = gathered == null ? sample : gathered.merge(sample);
    gathered = last != null && sample.isLike(last) && isTooShort(sample) ? sample : null;
    if (gathered != null) {
      return;
    }
    gauge.learn(sample, last, idle);
    if (last != null && !unread.isEmpty() && now - last.from() < SHORTEST_INTERVAL_MS) {
      // Reports in quick succession count as their mean; of delays alone, the last counts.
      unread.set(unread.size() - 1, Double.isNaN(sample.load()) ? sample : last.merge(sample));
      return;
    }
    if (unread.size() == MOST_UNREAD) {
      lastRead = unread.remove(0);
    }
    unread.add(sample);
  }

  void read(Fleet fleet, List<Reading> into) {
    Sample before = lastRead;
    for (Sample sample : unread) {
      into.add(gauge.read(site, sample, before, fleet));
      before = sample;
    }
  }

  /** Notes that the readings so far have been learnt from, and what came of that. */
  void markRead(Fleet fleet, Congestion congestion, boolean isIdle) {
    unread.forEach(sample -> gauge.noteRead(sample, fleet));
    gauge.congestion = congestion;
    idle = isIdle;
    lastRead = latest();
    unread.clear();
  }

  /** Has the latest report read again, by an estimate that starts afresh. */
  void markUnread() {
    if (unread.isEmpty() && lastRead != null) {
      unread.add(lastRead);
      lastRead = null;
    }
  }

  long latestAt() {
    Sample last = latest();
    return last == null ? Long.MIN_VALUE : last.to();
  }

  boolean isRelaxed(Fleet fleet) {
    Sample last = latest();
    return last != null && gauge.utilisation(last, fleet) < RELAXED;
  }

  /** Returns the capacity, as a load, that it needs for a while to clear its backlog. */
  double clearingLoad(Fleet fleet) {
    Sample last = latest();
    if (last == null) {
      return 0;
    }
    double withinMs = Math.max(CLEARING_MS, 2 * last.spanMs());
    return Math.min(MOST_CLEARING_LOAD, gauge.backlogMs(last, fleet) / withinMs);
  }

  private boolean isTooShort(Sample sample) {
    double own = gauge.serviceTime.ownMs();
    double enoughMs = SHORTEST_IN_SERVICE_TIMES * (own > statedTimeMs ? own : statedTimeMs);
    return enoughMs > SHORTEST_INTERVAL_MS
        && sample.spanMs() < Math.min(enoughMs, LONGEST_INTERVAL_MS);
  }

  private @Nullable Sample latest() {
    return unread.isEmpty() ? lastRead : unread.get(unread.size() - 1);
  }
}
