package io.catsteer.path.select;

import io.catsteer.path.select.Site.Standing;

/** How fast one site's traffic may change: slowly after a reversed step, and after its return. */
final class Pace {
  private static final double SHORTEST_STRIDE = 0.25;

  /** A smaller change of load is no step. */
  private static final double LEAST_STEP = 0.01;

  /** A step this long ago is forgotten. */
  private static final long MEMORY_MS = 90_000;

  private static final double WARMING_MS = 20_000;
  private static final double FIRST_WARMTH = 0.25;

  private double stride = 1;
  private double lastStep;
  private long steppedAt;
  private boolean away;
  private boolean warming;
  private long returnedAt;

  /** Returns the part of the step that the model asks for which is to be taken. */
  double stride(long now) {
    return now - steppedAt > MEMORY_MS ? 1 : stride;
  }

  /** Notes a change of the site's load. One that undoes the last shows that the model is off. */
  void step(double change, long now) {
    if (Math.abs(change) >= LEAST_STEP) {
      boolean reversed = change * lastStep < 0 && now - steppedAt <= MEMORY_MS;
      stride = reversed ? Math.max(SHORTEST_STRIDE, stride / 2) : Math.min(1, 2 * stride(now));
      lastStep = change;
      steppedAt = now;
    }
  }

  /** Returns the part of its usual load that it may have. Its caches may be cold. */
  double warmth(long now) {
    if (away) {
      return FIRST_WARMTH;
    }
    return warming
        ? Math.min(1, FIRST_WARMTH + (1 - FIRST_WARMTH) * (double) (now - returnedAt) / WARMING_MS)
        : 1;
  }

  boolean isWarming(long now) {
    return !away && warmth(now) < 1;
  }

  /** Notes the state for which weights have been chosen. */
  void note(Site site, long now) {
    boolean usable = site.standing() == Standing.AVAILABLE && site.undrained() > 0;
    if (away && usable) {
      warming = true;
      returnedAt = now;
    }
    away = !usable;
  }
}
