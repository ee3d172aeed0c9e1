package io.catsteer.control;

import com.google.common.collect.Comparators;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What all sources together say of one instance, at a controller or at its agent. */
public final class InstanceHealth {
  private final Duration ttl;
  private final Duration holdDown;
  private final Set<ReportSource> expected;
  private final Map<ReportSource, SourceState> sources = new EnumMap<>(ReportSource.class);
  private Backoff backoff;
  private Health verdict = Health.UNHEARD;
  private LoadReport figures = LoadReport.NO_FIGURES;

  /**
   * Goes on from what was known, but for a scrape that is gone or a report that is no longer
   * awaited.
   *
   * @param expected the sources whose silence counts even if they have never spoken
   */
  public InstanceHealth(
      Duration ttl, Duration holdDown, Set<ReportSource> expected, HealthMemory memory, long now) {
    this.ttl = ttl;
    this.holdDown = holdDown;
    this.expected = expected;
    backoff = memory.backoff();
    memory
        .sources()
        .forEach(
            (source, state) -> {
              if (expected.contains(source) || holdsUnexpected(source, state)) {
                sources.put(source, state);
              }
            });
    await(now);
  }

  private static boolean holdsUnexpected(ReportSource source, SourceState state) {
    return switch (source) {
      case HTTP -> state.last() != null;
      case SCRAPE -> false;
      case BGP -> state.health() != Health.AWAITED;
    };
  }

  public void take(ReportSource source, HealthEvent event, @Nullable LoadReport report, long now) {
    SourceState next = of(source).after(event, report, now);
    if (next.health() != Health.UNHEARD) {
      sources.put(source, next);
    }
    advance(now);
  }

  /** Starts again as if nothing had ever been said. */
  public void forget(long now) {
    sources.clear();
    backoff = Backoff.NONE;
    await(now);
  }

  private void await(long now) {
    expected.forEach(
        source -> sources.putIfAbsent(source, new SourceState(Health.AWAITED, now, null)));
    advance(now);
  }

  /** Lets reports expire, and a delayed return happen, if their time has come. */
  public void advance(long now) {
    sources.replaceAll(
        (source, state) ->
            now >= state.expiry(ttl) ? state.after(HealthEvent.TIMEOUT, null, now) : state);
    verdict = Health.UNHEARD;
    figures = LoadReport.NO_FIGURES;
    List<ReceivedReport> holding = new ArrayList<>(1);
    for (SourceState state : sources.values()) {
      verdict = Comparators.min(verdict, state.health());
      if (state.last() != null && !state.health().isSilent()) {
        holding.add(state.last());
      }
    }
    holding.sort(Comparator.comparingLong(ReceivedReport::at));
    for (ReceivedReport received : holding) {
      figures = received.report().over(figures);
    }
    backoff = backoff.after(verdict.isDown(), holdDown, now);
  }

  /** Returns when {@link #advance} next has something to do. */
  public long nextEvent() {
    long next = isBackingOff() ? backoff.until() : InstanceState.NEVER;
    for (SourceState state : sources.values()) {
      next = Math.min(next, state.expiry(ttl));
    }
    return next;
  }

  /** Returns the gravest thing that any source says. */
  public Health verdict() {
    return verdict;
  }

  /** Returns whether it is down, or said to be back but not believed yet. */
  public boolean isOut() {
    return backoff.out();
  }

  boolean isBackingOff() {
    return backoff.out() && !verdict.isDown();
  }

  /** Returns the figures that still hold: for each, the latest that any source gave. */
  public LoadReport figures() {
    return figures;
  }

  SourceState of(ReportSource source) {
    return sources.getOrDefault(source, SourceState.UNHEARD);
  }

  /** Returns the report that takes the instance out if there is one, and else the latest. */
  @Nullable ReceivedReport last() {
    boolean decides = verdict.isDown() || verdict == Health.DOUBTED;
    return sources.values().stream()
        .filter(state -> !decides || state.health() == verdict)
        .map(SourceState::last)
        .filter(Objects::nonNull)
        .max(Comparator.comparingLong(ReceivedReport::at))
        .orElse(null);
  }

  public HealthMemory memory() {
    return new HealthMemory(sources, backoff);
  }
}
