package io.catsteer.path.select;

import java.util.ArrayList;
import java.util.List;

/** The few observations of one site that say most, and how noisy its readings are. */
final class Evidence {
  private static final int MOST_OBSERVATIONS = 6;
  private static final long LONGEST_MS = 600_000;

  /** The variance that a second adds to an observation, since demands drift. */
  private static final double DRIFT = 1e-6;

  /** At a noisy site it adds as much as a reading has, in this many seconds. */
  private static final double MOST_DRIFT_S = 2000;

  /** Flows that differ by less than this load are alike, and their readings are averaged. */
  private static final double ALIKE = 0.04;

  /** The part of the traffic moved by which a prediction may miss though nothing has changed. */
  private static final double MISJUDGED = 0.5;

  private final List<Observation> observations;
  final Noise noise;

  Evidence() {
    observations = new ArrayList<>();
    noise = new Noise();
  }

  /** Copies the evidence, which has become older. */
  Evidence(Evidence other, long sinceMs, long now) {
    observations = new ArrayList<>(other.observations);
    observations.removeIf(observation -> now - observation.at() > LONGEST_MS);
    noise = new Noise(other.noise);
    doubt(Math.max(DRIFT, noise.variance() / MOST_DRIFT_S) * (double) sinceMs / 1e3);
  }

  List<Observation> observations() {
    return observations;
  }

  void doubt(double variance) {
    observations.replaceAll(observation -> observation.doubted(variance));
  }

  /**
   * Adds an observation, and returns the change in demand or capacity that it shows, as a load.
   *
   * @param error by how much the prediction missed it
   */
  double add(Observation next, double error, Factors factors, int site) {
    if (observations.isEmpty()) {
      observations.add(next);
      return 0;
    }
    int last = observations.size() - 1;
    double moved = factors.moved(site, observations.get(last).flow(), next.flow());
    // A change shows as one large error, or as small ones that are all to one side.
    boolean sudden = Math.abs(error) > noise.tolerance() + MISJUDGED * moved;
    double before = noise.variance();
    double lasting = moved < ALIKE || !sudden ? noise.add(error) : 0;
    // The older readings were as noisy, though that was not known.
    double noisier = noise.variance() / before - 1;
    observations.replaceAll(older -> older.doubted(noisier * older.variance()));
    double change = sudden ? error : lasting;
    doubt(change * change);
    if (moved < ALIKE) {
      observations.set(last, observations.get(last).merge(next));
    } else {
      observations.add(next);
    }
    if (observations.size() > MOST_OBSERVATIONS) {
      observations.remove(leastTelling(factors, site));
    }
    return change;
  }

  /** That is one which is unsure, or much like the next. */
  private int leastTelling(Factors factors, int site) {
    int found = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < observations.size() - 1; i++) {
      Observation each = observations.get(i);
      double moved = factors.moved(site, each.flow(), observations.get(i + 1).flow());
      double worth = moved * moved / each.variance();
      found = worth < least ? i : found;
      least = Math.min(least, worth);
    }
    return found;
  }
}
