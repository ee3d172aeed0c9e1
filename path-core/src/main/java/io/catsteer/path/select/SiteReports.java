package io.catsteer.path.select;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One instance's recent reports, and what they mean. A figure that was not given is NaN. */
final class SiteReports {
  /** So many {@link #queueSigns} leave no doubt. */
  static final int SURE_OF_QUEUE = 4;

  private static final double BEYOND_ANY_OVERLOAD = 5;

  /** A measure that stops at 1, such as CPU use, has stopped when it is this close. */
  private static final double CLIPPED = 0.995;

  /** Below this load there is little waiting, whichever way the load is measured. */
  private static final double RELAXED = 0.85;

  /** A backlog this near to its peak may be at its limit, with the site refusing work. */
  private static final double NEAR_PEAK = 0.85;

  /** A site that stays full for this long, while all others have room, is this much beyond full. */
  private static final double STUBBORN_MS = 10_000;

  private static final double STUBBORN_LOAD = 0.8;
  private static final double MOST_GROWTH = 2;
  private static final double LEAST_TELLING_LOAD = 0.1;
  private static final long FULL_RATE_HOLDS_MS = 60_000;

  /** The least overload that a steady backlog stands for. */
  private static final double REFUSING = 1.02;

  /** A delay is trusted to this part of itself. */
  private static final double DELAY_ERROR = 0.08;

  /** A site that has never been this many times as fast as the fastest is taken to be queueing. */
  private static final double MOST_SLOWNESS = 4;

  private static final double CLEARING_MS = 10_000;
  private static final double MOST_CLEARING_LOAD = 0.2;
  private static final long LONGEST_INTERVAL_MS = 30_000;
  private static final long SHORTEST_INTERVAL_MS = 1000;
  private static final int MOST_UNREAD = 5;

  /** The means from one time to another, and those of the interval before. */
  private record Sample(long from, long to, double load, double delayMs, double rate) {
    double spanMs() {
      return (double) Math.max(1, to - from);
    }

    /** Returns the figure that grows with its queue. */
    double backlog() {
      return load > 1 || Double.isNaN(delayMs) ? load : delayMs;
    }
  }

  private final int site;
  private final List<Sample> unread = new ArrayList<>();
  private @Nullable Sample lastRead;
  private final Smoother logServiceTime = new Smoother();
  private double recentDelayMs = Double.NaN;
  private double leastDelayMs = Double.NaN;
  private boolean seenIdle;
  private boolean exceededOne;
  private boolean clipped;
  private int queueSigns;

  private final Smoother logFullRate = new Smoother();
  private long fullRateAt;
  private long fullSince = Long.MAX_VALUE;
  private @Nullable Sample peak;
  private Congestion congestion = new Congestion(Congestion.USUAL_SERVERS);

  /** Whether it is sent so little that its delay holds no waiting. */
  private boolean idle;

  SiteReports(int site) {
    this.site = site;
  }

  void add(Site report, long now) {
    if (!report.isMeasured()) {
      unread.clear();
      lastRead = null;
      return;
    }
    Sample last = latest();
    long from = last == null ? now : Math.min(now, Math.max(last.to, now - LONGEST_INTERVAL_MS));
    Sample sample =
        new Sample(
            from, now, orNaN(report.load()), orNaN(report.serviceDelayMs()), orNaN(report.rate()));
    exceededOne |= sample.load > 1;
    clipped = !exceededOne && (clipped || sample.load == 1);
    boolean crossed = sample.load > 1 && (last == null || !(last.load > 1));
    queueSigns += sample.load > BEYOND_ANY_OVERLOAD ? SURE_OF_QUEUE : crossed ? 1 : 0;
    queueSigns = Math.min(queueSigns, SURE_OF_QUEUE);
    learnServiceTime(sample);
    learnFullRate(sample);
    peak =
        peak == null || sample.backlog() > peak.backlog() || sample.backlog() < peak.backlog() / 4
            ? sample
            : peak;
    if (last != null && !unread.isEmpty() && now - last.from < SHORTEST_INTERVAL_MS) {
      unread.set(unread.size() - 1, merge(last, sample));
      return;
    }
    if (unread.size() == MOST_UNREAD) {
      lastRead = unread.remove(0);
    }
    unread.add(sample);
  }

  /** Notes that the readings so far have been learnt from. */
  void markRead(Congestion fitted, boolean isIdle, Fleet fleet) {
    for (Sample sample : unread) {
      boolean full =
          queue(sample, fleet) > longQueue() || (!countsQueue(fleet) && sample.load >= CLIPPED);
      fullSince = full ? Math.min(fullSince, sample.to) : Long.MAX_VALUE;
    }
    congestion = fitted;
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

  Congestion congestion() {
    return congestion;
  }

  boolean isRelaxed(Fleet fleet) {
    Sample last = latest();
    return last != null && unqueued(last, fleet) < 0.8;
  }

  long latestAt() {
    Sample last = latest();
    return last == null ? Long.MIN_VALUE : last.to;
  }

  /** Returns the requests that it can serve in a second, or NaN if no recent rate shows that. */
  double fullRate() {
    return latestAt() < fullRateAt + FULL_RATE_HOLDS_MS
        ? Math.exp(logFullRate.value())
        : Double.NaN;
  }

  /** Returns how many requests it serves at once, or NaN. */
  double servers() {
    return fullRate() * ownServiceTimeMs() / 1e3;
  }

  /** A load that is often above 1, or once far above, must count the waiting requests too. */
  int queueSigns() {
    return queueSigns;
  }

  /** Returns the time for a request that does not wait, as far as its own reports show it. */
  double ownServiceTimeMs() {
    return logServiceTime.isKnown() ? Math.exp(logServiceTime.value()) : leastDelayMs;
  }

  double serviceTimeMs(Fleet fleet) {
    double own = ownServiceTimeMs();
    if (Double.isNaN(own)) {
      return fleet.usualMs();
    }
    boolean trusted = logServiceTime.isKnown() || seenIdle;
    return trusted || own < MOST_SLOWNESS * fleet.fastestMs() ? own : fleet.fastestMs();
  }

  void read(Fleet fleet, List<Reading> into) {
    Sample before = lastRead;
    for (Sample sample : unread) {
      into.add(read(sample, before, fleet));
      before = sample;
    }
  }

  /** Returns the capacity, as a load, that it needs for a while to clear its backlog. */
  double clearingLoad(Fleet fleet) {
    Sample last = latest();
    if (last == null) {
      return 0;
    }
    double backlogMs = Math.max(0, queue(last, fleet) - longQueue()) * serviceTimeMs(fleet);
    return Math.min(MOST_CLEARING_LOAD, backlogMs / Math.max(CLEARING_MS, 2 * last.spanMs()));
  }

  private Reading read(Sample sample, @Nullable Sample before, Fleet fleet) {
    double queue = queue(sample, fleet);
    double earlier = before == null ? 1 : queue(before, fleet);
    // What is sent and not served joins the queue, so its growth is the load beyond 1.
    double growth = (queue - earlier) * serviceTimeMs(fleet) / Math.max(sample.spanMs(), 1000);
    double least = 0;
    double most = Double.POSITIVE_INFINITY;
    long from = sample.from;
    if (Math.max(queue, earlier) > longQueue()) {
      // Two means differ by what happened from the middle of the one to that of the other.
      from = before == null ? from : (before.from + before.to) / 2;
      if (queue > longQueue() && (queue >= earlier || queue > NEAR_PEAK * peakMs(fleet))) {
        least = Math.max(growth < 0 ? 1 + growth : REFUSING, 1 + Math.min(growth, MOST_GROWTH));
      } else {
        most = Math.max(0, 1 + growth);
        least = queue > longQueue() ? most : Math.min(most, unqueued(sample, fleet) + growth);
      }
    } else if (Double.isNaN(sample.load)) {
      // Its least delay so far may have held some waiting too.
      double fastest = seenIdle ? serviceTimeMs(fleet) : fleet.fastestMs();
      least = unqueued(sample, fleet);
      most =
          congestion.loadAtStretch(Math.max(1, sample.delayMs / fastest) * (1 + 2 * DELAY_ERROR));
    } else if (countsQueue(fleet)) {
      least = congestion.loadAtOccupancy(sample.load) + (before == null ? 0 : growth);
      most = least;
    } else if (sample.load >= CLIPPED) {
      least = 1;
    } else {
      least = sample.load;
      most = least;
    }
    if (Double.isInfinite(most)) {
      // The longer it stays full while others have room, the further beyond full it must be.
      double lasted = Math.min(1, (double) Math.max(0, sample.to - fullSince) / STUBBORN_MS);
      least = Math.max(least, growth < -0.02 ? 0 : 1 + lasted * fleet.relaxed() * STUBBORN_LOAD);
    }
    return new Reading(site, from, sample.to, least, most);
  }

  /** Returns the least utilisation that a report with no backlog stands for. */
  private double unqueued(Sample sample, Fleet fleet) {
    if (Double.isNaN(sample.load)) {
      return congestion.loadAtStretch(sample.delayMs / serviceTimeMs(fleet) * (1 - DELAY_ERROR));
    }
    return countsQueue(fleet) ? congestion.loadAtOccupancy(sample.load) : Math.min(1, sample.load);
  }

  private double peakMs(Fleet fleet) {
    return peak == null ? 0 : queue(peak, fleet);
  }

  /** The rate over the utilisation is what it could serve. */
  private void learnFullRate(Sample sample) {
    double busy = sample.load;
    if (Double.isNaN(busy)) {
      busy = sample.delayMs > longQueue() * leastDelayMs ? 1 : 0;
    } else if (exceededOne || !clipped) {
      // Little's law counts the servers, if the load is the requests present for each.
      busy = exceededOne ? congestion.loadAtOccupancy(busy) : busy;
    }
    if (sample.rate > 0 && busy > LEAST_TELLING_LOAD) {
      logFullRate.add(Math.log(sample.rate / busy), sample.spanMs(), Math.log(1.4));
      fullRateAt = sample.to;
    }
  }

  private boolean countsQueue(Fleet fleet) {
    return fleet.countsQueue() && !clipped;
  }

  /** Returns the requests present for each server, or 1 if they are fewer. */
  private double queue(Sample sample, Fleet fleet) {
    if (sample.load > 1) {
      return sample.load;
    }
    boolean delayTells = !(sample.load < CLIPPED) && !Double.isNaN(sample.delayMs);
    return delayTells ? Math.max(1, sample.delayMs / serviceTimeMs(fleet)) : 1;
  }

  /** Chance seldom makes a queue longer than this, so it is a backlog. */
  private double longQueue() {
    return Math.min(12, 1 + 80 / congestion.servers);
  }

  private void learnServiceTime(Sample sample) {
    if (Double.isNaN(sample.delayMs)) {
      return;
    }
    double delayMs = Math.max(sample.delayMs, 1e-3);
    if (Double.isNaN(sample.load)) {
      logServiceTime.forget();
      // The least of single reports would be the least of their noise.
      double weight = Math.min(1, sample.spanMs() / Math.max(4000, 10 * leastDelayMs));
      boolean leap = !(delayMs > recentDelayMs / 2 && delayMs < 2 * recentDelayMs);
      recentDelayMs = leap ? delayMs : recentDelayMs + weight * (delayMs - recentDelayMs);
      leastDelayMs = idle || !(leastDelayMs < recentDelayMs) ? recentDelayMs : leastDelayMs;
      seenIdle |= idle;
      return;
    }
    boolean telling = exceededOne ? sample.load < longQueue() : sample.load < RELAXED;
    if (telling || (!logServiceTime.isKnown() && (exceededOne || sample.load < CLIPPED))) {
      // By Little's law, waiting stretches the delay as it does the number of requests present.
      double stretch =
          sample.load < 0.1 ? 1 : sample.load / congestion.loadAtOccupancy(sample.load);
      logServiceTime.add(Math.log(delayMs / stretch), sample.spanMs(), Math.log(10));
    }
  }

  private @Nullable Sample latest() {
    return unread.isEmpty() ? lastRead : unread.get(unread.size() - 1);
  }

  /** Reports in quick succession count as their mean, unless the second tells of a change. */
  private static Sample merge(Sample first, Sample second) {
    boolean alike = Math.abs(first.load - second.load) < 0.3;
    double weight = alike ? second.spanMs() / (first.spanMs() + second.spanMs()) : 1;
    return new Sample(
        first.from,
        second.to,
        blend(first.load, second.load, weight),
        blend(first.delayMs, second.delayMs, weight),
        blend(first.rate, second.rate, weight));
  }

  private static double blend(double first, double second, double weight) {
    return Double.isNaN(first) ? second : second + (1 - weight) * (first - second);
  }

  private static double orNaN(@Nullable Double figure) {
    return figure == null ? Double.NaN : figure;
  }
}
