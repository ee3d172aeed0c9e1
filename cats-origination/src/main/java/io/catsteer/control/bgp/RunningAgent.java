package io.catsteer.control.bgp;

import io.catsteer.bgp.UnicastRoute;
import io.catsteer.control.Health;
import io.catsteer.control.HealthEvent;
import io.catsteer.control.HealthMemory;
import io.catsteer.control.InstanceHealth;
import io.catsteer.control.LoadReport;
import io.catsteer.control.ReportSource;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps an {@link Agent}'s route in step with its reports. Not thread-safe. */
public final class RunningAgent {
  private static final double LARGE_CHANGE = 0.15;
  private static final double NEARLY_FULL = 0.95;

  /** So that a noisy load, all of whose changes are large, is still damped. */
  private static final int EARLY_PER_HOLD_DOWN = 3;

  private final Agent agent;
  private final LongSupplier clock;
  private final Consumer<UnicastRoute> announcer;
  private final InstanceHealth health;
  private @Nullable UnicastRoute sent;
  private boolean sentUp;
  private OptionalDouble sentLoad = OptionalDouble.empty();
  private long notBefore;
  private int sentEarly;

  /**
   * Announces the prefix at once: an instance is taken to be up until it says otherwise.
   *
   * @param memory what was known of the instance before an edit or a restart
   */
  public RunningAgent(
      Agent agent,
      boolean scrapes,
      HealthMemory memory,
      LongSupplier clock,
      Consumer<UnicastRoute> announcer) {
    this.agent = agent;
    this.clock = clock;
    this.announcer = announcer;
    health =
        new InstanceHealth(
            agent.metricsTtl(),
            agent.holdDown(),
            scrapes ? Set.of(ReportSource.SCRAPE) : Set.of(),
            memory,
            clock.getAsLong());
    update();
    notBefore = 0;
  }

  public void report(ReportSource source, LoadReport report) {
    health.take(source, HealthEvent.of(report), report, clock.getAsLong());
    update();
  }

  /** Forgets what has been said, and tells controllers that the instance is up. */
  public void forget() {
    health.forget(clock.getAsLong());
    report(ReportSource.HTTP, LoadReport.NO_FIGURES);
  }

  public Health verdict() {
    return health.verdict();
  }

  public HealthMemory memory() {
    return health.memory();
  }

  /** Returns when to call {@link #update}: {@link Long#MAX_VALUE} for never. */
  public long nextEvent() {
    return Math.min(health.nextEvent(), route().equals(sent) ? Long.MAX_VALUE : notBefore);
  }

  /** Announces what is due. */
  public void update() {
    long now = clock.getAsLong();
    health.advance(now);
    UnicastRoute route = route();
    boolean up = !health.isOut() && health.verdict() == Health.UP;
    OptionalDouble load = agent.loadRead(health.figures());
    boolean due = now >= notBefore;
    boolean urgent = !up || !sentUp;
    if (!route.equals(sent)
        && (due || urgent || (sentEarly < EARLY_PER_HOLD_DOWN && isLargeChange(load)))) {
      announcer.accept(route);
      sent = route;
      sentUp = up;
      sentLoad = load;
      sentEarly = due ? 0 : sentEarly + 1;
      notBefore = due ? now + agent.holdDown().toMillis() : notBefore;
    }
  }

  /** A site that said it was down stays down until it says otherwise. */
  private UnicastRoute route() {
    if (health.isOut() || health.verdict() == Health.DOUBTED) {
      return agent.downRoute();
    }
    return switch (health.verdict()) {
      case UP -> agent.upRoute(health.figures());
      case SILENT -> agent.silentRoute();
      default -> agent.route(LoadReport.NO_FIGURES);
    };
  }

  private boolean isLargeChange(OptionalDouble load) {
    if (load.isEmpty() || sentLoad.isEmpty()) {
      return load.isPresent();
    }
    double from = sentLoad.getAsDouble();
    double to = load.getAsDouble();
    return Math.abs(to - from) >= LARGE_CHANGE || (from < NEARLY_FULL && to >= NEARLY_FULL);
  }
}
