package io.catsteer.control;

import static io.catsteer.control.InstanceState.NEVER;

import io.catsteer.control.intent.Damping;

/** Says when a service's paths may next follow its load, and how much a change must then gain. */
final class Damper {
  /** A ranking that stays ahead for this many hold-downs wins, however small its lead. */
  private static final int HOLD_DOWNS_TO_SETTLE = 6;

  /** Reports that change nothing cause at most this many looks in one hold-down. */
  private static final int LOOKS_PER_HOLD_DOWN = 5;

  private static final long STEP_MS = 2500;

  private final double threshold;
  private final long holdDown;
  private long notBefore;
  private long settleAt = NEVER;
  private long stepAt = NEVER;
  private boolean waiting;
  private boolean anyGainCounts;

  Damper(Damping damping) {
    threshold = damping.threshold();
    holdDown = damping.holdDown().toMillis();
  }

  /**
   * Notes a change that is to be looked at when the hold-down allows.
   *
   * @param skipsThreshold whether any gain counts, as when an instance becomes eligible
   */
  void note(boolean skipsThreshold) {
    waiting = true;
    anyGainCounts |= skipsThreshold;
  }

  /** Notes that a change is being made in steps, which go on without further news. */
  void noteStep(long now) {
    stepAt = Math.min(stepAt, now + STEP_MS);
  }

  long dueAt() {
    return Math.max(notBefore, waiting ? 0 : Math.min(settleAt, stepAt));
  }

  /** Returns the gain that a change needs now. */
  double threshold(long now) {
    return anyGainCounts || now >= settleAt ? Double.NEGATIVE_INFINITY : threshold;
  }

  /**
   * Notes that everything waiting has been looked at.
   *
   * @param unsettled whether a change was too small for now, and is to be made if it lasts
   */
  void looked(boolean changed, boolean unsettled, long now) {
    waiting = false;
    stepAt = NEVER;
    anyGainCounts = false;
    notBefore = Math.max(notBefore, now + (changed ? holdDown : holdDown / LOOKS_PER_HOLD_DOWN));
    settleAt = unsettled ? Math.min(settleAt, now + HOLD_DOWNS_TO_SETTLE * holdDown) : NEVER;
  }
}
