package io.catsteer.control;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where one source stands on one instance.
 *
 * @param since when {@code metrics-ttl} began to run
 * @param last the last thing that it said, which may have expired
 */
public record SourceState(Health health, long since, @Nullable ReceivedReport last) {
  public static final SourceState UNHEARD = new SourceState(Health.UNHEARD, 0, null);

  /**
   * Returns the state after an event, which is this one if the event means nothing here.
   *
   * @param report what came with the event, if anything
   */
  public SourceState after(HealthEvent event, @Nullable LoadReport report, long now) {
    Health next = event.after(health);
    if (next == null) {
      return this;
    }
    boolean fails = next.isDown() && !health.isDown();
    LoadReport said = report == null && fails ? LoadReport.UNAVAILABLE : report;
    return new SourceState(next, now, said == null ? last : new ReceivedReport(said, now));
  }

  /** Returns whether only their times differ. */
  public boolean saysTheSameAs(SourceState other) {
    return health == other.health && Objects.equals(report(), other.report());
  }

  private @Nullable LoadReport report() {
    return last == null ? null : last.report();
  }

  long expiry(Duration ttl) {
    return HealthEvent.TIMEOUT.after(health) == null ? InstanceState.NEVER : since + ttl.toMillis();
  }

  SourceState shifted(long millis) {
    return new SourceState(
        health,
        since + millis,
        last == null ? null : new ReceivedReport(last.report(), last.at() + millis));
  }
}
