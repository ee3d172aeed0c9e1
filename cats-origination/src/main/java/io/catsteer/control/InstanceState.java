package io.catsteer.control;

import io.catsteer.control.intent.Damping;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.path.select.Site;
import io.catsteer.path.select.Site.Standing;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The health of one instance, and how far its drain has come. */
final class InstanceState {
  static final long NEVER = Long.MAX_VALUE;

  final InstanceHealth health;

  /** Why its last scrape failed, if it did. */
  @Nullable String scrapeError;

  private final Instance instance;
  private final Damping damping;
  private int drainStepsTaken;
  private long nextDrainStep = NEVER;

  InstanceState(Instance instance, Service service, ServiceMemory memory, long now) {
    this.instance = instance;
    damping = service.damping();
    Set<ReportSource> expected = EnumSet.noneOf(ReportSource.class);
    if (service.selection().expectsReports()) {
      expected.add(ReportSource.HTTP);
    }
    if (instance.scraped()) {
      expected.add(ReportSource.SCRAPE);
    }
    if (instance.expectsRoutes()) {
      expected.add(ReportSource.BGP);
    }
    health =
        new InstanceHealth(
            damping.metricsTtl(),
            damping.holdDown(),
            expected,
            memory.health().getOrDefault(instance.name(), HealthMemory.EMPTY),
            now);
    endDrain(memory.drained().contains(instance.name()));
  }

  String name() {
    return instance.name();
  }

  @Nullable ReceivedReport last() {
    return health.last();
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
    return Math.min(health.nextEvent(), nextDrainStep);
  }

  /** Returns whether no source, now or when last heard, says that it is dead. */
  boolean isAlive() {
    return !health.isOut() && health.verdict() != Health.DOUBTED;
  }

  /**
   * Returns its standing by its own reports. With none it is taken to be well: it may have no
   * agent.
   */
  Standing standing() {
    if (health.isOut()) {
      return Standing.UNAVAILABLE;
    }
    return health.verdict().isSilent() ? Standing.SILENT : Standing.AVAILABLE;
  }

  /**
   * Returns it as selection sees it, with a reported capacity in place of its own if one is given.
   */
  Site toSite(Standing standing, @Nullable Long capacity) {
    LoadReport report = standing == Standing.SILENT ? LoadReport.NO_FIGURES : health.figures();
    return new Site(
        standing,
        1 - (double) drainStepsTaken / damping.drainSteps(),
        Math.max(
            1,
            Objects.requireNonNullElse(capacity, instance.capacity()) * report.site().percentUp()),
        report.site().preference(),
        report.effectiveLoad(),
        report.serviceDelayMs(),
        report.rate(),
        instance.maxShare(),
        instance.scraped() || instance.expectsRoutes());
  }
}
