package io.catsteer.path.select;

import org.jspecify.annotations.Nullable;

/**
 * Reads a site's figures as a utilisation. They may be a load that counts the waiting requests, a
 * load that stops at 1, or only a delay; which it is shows over time.
 */
final class Gauge {
  /** A measure that stops at 1, such as CPU use, has stopped when it is this close. */
  static final double CLIPPED = 0.995;

  /** So many {@link #queueSigns} leave no doubt. */
  static final int SURE_OF_QUEUE = 4;

  private static final double BEYOND_ANY_OVERLOAD = 5;
  private static final double JUMP = 0.15;

  /** A backlog this near to its peak may be at its limit, with the site refusing work. */
  private static final double NEAR_PEAK = 0.85;

  /** The least load that a backlog stands for, if it does not shrink. */
  private static final double REFUSING = 1.02;

  private static final double MOST_GROWTH = 2;

  /** A site that stays full for this long, while all others have room, is this much beyond full. */
  private static final double STUBBORN_MS = 10_000;

  private static final double STUBBORN_LOAD = 1;

  /** A delay is trusted to this part of itself, plus some times its scatter. */
  private static final double DELAY_ERROR = 0.05;

  private static final double DELAY_DEVIATIONS = 2;
  private static final double MOST_DELAY_CHANCE = 0.3;

  /** The waiting, in service times, that even the least delay of a busy service may hold. */
  private static final double HIDDEN_WAITING = 0.2;

  private static final double LEAST_TELLING_LOAD = 0.1;
  private static final long FULL_RATE_HOLDS_MS = 60_000;

  final ServiceTime serviceTime;
  Congestion congestion = new Congestion(Congestion.USUAL_SERVERS);

  private final Smoother logFullRate = new Smoother();
  private long fullRateAt;
  private long fullSince = Long.MAX_VALUE;
  private @Nullable Sample peak;
  private boolean exceededOne;
  private boolean clipped;
  private boolean backlogged;
  private int queueSigns;

  Gauge(double statedTimeMs) {
    serviceTime = new ServiceTime(statedTimeMs);
  }

  /** Learns what kind of figures these are, and the site's speed. */
  void learn(Sample sample, @Nullable Sample before, boolean idle) {
    double load = sample.load();
    exceededOne |= load > 1;
    clipped = !exceededOne && (clipped || load == 1);
    backlogged |= load > BEYOND_ANY_OVERLOAD;
    if (load > 1 && before != null && before.load() > 1 - JUMP) {
      double step = Math.abs(load - before.load()) / load;
      queueSigns += step > JUMP ? 1 : step < JUMP / 3 ? -1 : 0;
      queueSigns = Math.max(-SURE_OF_QUEUE, Math.min(queueSigns, SURE_OF_QUEUE));
    }
    if (peak == null
        || sample.backlog() > peak.backlog()
        || sample.backlog() < peak.backlog() / 4) {
      peak = sample;
    }
    if (Double.isNaN(load)) {
      serviceTime.addDelay(sample, idle);
    } else if (!Double.isNaN(sample.delayMs())) {
      serviceTime.addDelayAndLoad(sample, congestion, exceededOne);
    }
    learnFullRate(sample);
  }

  /**
   * Above 1, a load that counts the waiting requests jumps about or runs away. One that is the work
   * offered over the capacity holds steady, and is a sign against.
   */
  int queueSigns() {
    return backlogged ? 2 * SURE_OF_QUEUE : queueSigns;
  }

  /** Returns the requests that it can serve in a second, or NaN if no recent rate shows that. */
  double fullRate(long now) {
    return now < fullRateAt + FULL_RATE_HOLDS_MS ? Math.exp(logFullRate.value()) : Double.NaN;
  }

  /** Keeps track of how long the site has been full. */
  void noteRead(Sample sample, Fleet fleet) {
    boolean full =
        queue(sample, fleet) > congestion.longQueue()
            || (!countsQueue(fleet) && sample.load() >= CLIPPED);
    fullSince = full ? Math.min(fullSince, sample.to()) : Long.MAX_VALUE;
  }

  Reading read(int site, Sample sample, @Nullable Sample before, Fleet fleet) {
    double queue = queue(sample, fleet);
    double earlier = before == null ? 1 : queue(before, fleet);
    double timeMs = serviceTime.ms(fleet);
    // What is sent and not served joins the queue, so its growth is the load beyond 1.
    double growth =
        (queue - earlier) * timeMs / Math.max(sample.spanMs(), Math.max(1000, 2 * timeMs));
    double busy = utilisation(sample, fleet);
    long from = sample.from();
    long to = sample.to();
    if (Math.max(queue, earlier) > congestion.longQueue()) {
      // Two means differ by what happened from the middle of the first on.
      from = before == null ? from : (before.from() + before.to()) / 2;
      if (queue <= congestion.longQueue()) {
        return new Reading(site, from, to, busy + growth, Math.max(0, 1 + growth));
      }
      if (queue < earlier && peak != null && queue < NEAR_PEAK * queue(peak, fleet)) {
        return new Reading(site, from, to, 1 + growth, Math.max(0, 1 + growth));
      }
      double least = 1 + Math.min(growth, MOST_GROWTH);
      least = growth < 0 ? least : Math.max(least, REFUSING);
      return Reading.atLeast(
          site, from, to, growth < 1 - REFUSING ? least : Math.max(least, stubborn(to, fleet)));
    }
    if (Double.isNaN(sample.load())) {
      // Its least delay so far may have held some waiting too.
      double stretch = sample.delayMs() / (serviceTime.isSure() ? timeMs : fleet.fastestMs());
      double most =
          Math.max(busy, congestion.loadAtStretch(Math.max(1, stretch) * (1 + HIDDEN_WAITING)));
      return new Reading(site, from, to, busy, most);
    }
    if (countsQueue(fleet)) {
      busy += before == null ? 0 : growth;
    } else if (sample.load() >= CLIPPED) {
      return Reading.atLeast(site, from, to, stubborn(to, fleet));
    }
    return new Reading(site, from, to, busy, busy);
  }

  /** Returns the part of the servers that is busy, at least. */
  double utilisation(Sample sample, Fleet fleet) {
    if (Double.isNaN(sample.load())) {
      double chance = Math.min(MOST_DELAY_CHANCE, DELAY_DEVIATIONS * serviceTime.scatter());
      return congestion.loadAtStretch(
          sample.delayMs() / serviceTime.ms(fleet) / (1 + DELAY_ERROR + chance));
    }
    return countsQueue(fleet)
        ? congestion.loadAtOccupancy(sample.load())
        : Math.min(1, sample.load());
  }

  /** Returns how long the site needs for the part of its queue that is more than chance. */
  double backlogMs(Sample sample, Fleet fleet) {
    return Math.max(0, queue(sample, fleet) - congestion.longQueue()) * serviceTime.ms(fleet);
  }

  /** The longer a site stays full while others have room, the further beyond full it must be. */
  private double stubborn(long now, Fleet fleet) {
    double lasted = now > fullSince ? Math.min(1, (double) (now - fullSince) / STUBBORN_MS) : 0;
    return 1 + lasted * fleet.relaxed() * STUBBORN_LOAD;
  }

  private boolean countsQueue(Fleet fleet) {
    return fleet.countsQueue() && !clipped;
  }

  /** Returns the requests present for each server, or 1 if they are fewer. */
  private double queue(Sample sample, Fleet fleet) {
    if (sample.load() > 1) {
      return sample.load();
    }
    boolean delayTells = !(sample.load() < CLIPPED) && !Double.isNaN(sample.delayMs());
    return delayTells ? Math.max(1, sample.delayMs() / serviceTime.ms(fleet)) : 1;
  }

  /** The rate over the utilisation is what the site could serve. */
  private void learnFullRate(Sample sample) {
    double busy = sample.load();
    if (Double.isNaN(busy)) {
      busy = sample.delayMs() > congestion.longQueue() * serviceTime.ownMs() ? 1 : 0;
    } else if (exceededOne) {
      busy = congestion.loadAtOccupancy(busy);
    }
    if (sample.rate() > 0 && busy > LEAST_TELLING_LOAD) {
      logFullRate.add(Math.log(sample.rate() / busy), sample.spanMs(), Math.log(1.4));
      fullRateAt = sample.to();
    }
  }
}
