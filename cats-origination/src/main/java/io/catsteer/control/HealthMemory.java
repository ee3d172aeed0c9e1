package io.catsteer.control;

import com.google.common.collect.Maps;
import java.util.Map;

/** What outlives an edit or a restart of an {@link InstanceHealth}. */
public record HealthMemory(Map<ReportSource, SourceState> sources, Backoff backoff) {
  public static final HealthMemory EMPTY = new HealthMemory(Map.of(), Backoff.NONE);

  public HealthMemory {
    sources = Maps.immutableEnumMap(sources);
  }

  /** Returns it as a daemon that starts now must take it. */
  public HealthMemory restarted(long now) {
    return new HealthMemory(
        Maps.transformValues(sources, state -> state.after(HealthEvent.RESTART, null, now)),
        Backoff.NONE);
  }

  HealthMemory shifted(long millis) {
    return new HealthMemory(Maps.transformValues(sources, state -> state.shifted(millis)), backoff);
  }

  HealthMemory without(ReportSource source) {
    return new HealthMemory(Maps.filterKeys(sources, each -> each != source), backoff);
  }
}
