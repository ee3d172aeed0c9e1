package io.catsteer.control;

import io.catsteer.control.intent.Damping;
import io.catsteer.control.intent.Instance;
import io.catsteer.path.select.Site;
import io.catsteer.path.select.Site.Standing;
import org.jspecify.annotations.Nullable;

/** The last report on one instance, and how far its drain has come. */
final class InstanceState {
  static final long NEVER = Long.MAX_VALUE;

  private final Damping damping;
  private @Nullable ReceivedReport last;
  private boolean expired;
  private int drainStepsTaken;
  private long nextDrainStep = NEVER;

  InstanceState(Damping damping) {
    this.damping = damping;
  }

  @Nullable ReceivedReport last() {
    return last;
  }

  void report(ReceivedReport received) {
    last = received;
    expired = false;
  }

  /** Lets the report expire if its time has come, and returns whether it did. */
  boolean expire(long now) {
    boolean due = now >= expiry();
    expired |= due;
    return due;
  }

  boolean isDraining() {
    return drainStepsTaken > 0 || nextDrainStep != NEVER;
  }

  boolean isDrained() {
    return drainStepsTaken == damping.drainSteps();
  }

  void startDrain(long now) {
    nextDrainStep = now;
  }

  void endDrain(boolean drained) {
    drainStepsTaken = drained ? damping.drainSteps() : 0;
    nextDrainStep = NEVER;
  }

  /** Takes the next step of a drain if its time has come, and returns whether it did. */
  boolean stepDrain(long now) {
    if (now < nextDrainStep) {
      return false;
    }
    drainStepsTaken++;
    nextDrainStep = isDrained() ? NEVER : now + damping.drainInterval().toMillis();
    return true;
  }

  long nextEvent() {
    return Math.min(expiry(), nextDrainStep);
  }

  /** An instance that has never reported is taken to be well; it may have no agent. */
  Standing standing() {
    if (expired) {
      return Standing.SILENT;
    }
    return last == null || last.report().available() ? Standing.AVAILABLE : Standing.UNAVAILABLE;
  }

  /** Returns the report if it still holds, and one that says nothing if not. */
  LoadReport current() {
    return last == null || expired ? LoadReport.NO_FIGURES : last.report();
  }

  Site toSite(Instance instance, long fullCapacity) {
    LoadReport report = current();
    return new Site(
        standing(),
        1 - (double) drainStepsTaken / damping.drainSteps(),
        Math.max(1, fullCapacity * report.site().percentUp()),
        report.site().preference(),
        report.effectiveLoad(),
        report.serviceDelayMs(),
        report.rate(),
        instance.maxShare(),
        instance.expectsReports());
  }

  private long expiry() {
    return last == null || expired || !last.expires()
        ? NEVER
        : last.at() + damping.metricsTtl().toMillis();
  }
}
