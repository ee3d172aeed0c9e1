package io.catsteer.control;

import java.util.List;
import java.util.ArrayList;
import java.util.Map;
import java.util.HashMap;
import java.util.EnumMap;
import java.util.Set;
import java.util.HashSet;
import java.util.EnumSet;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import java.time.Duration;
import com.google.common.collect.Maps;

/** What outlives an edit or a restart of an {@link InstanceHealth}. */
public record HealthMemory(Map<ReportSource, SourceState> sources, Backoff backoff) {
  public static final HealthMemory EMPTY = new HealthMemory(Map.of(), Backoff.NONE);

  public HealthMemory { sources = Maps.immutableEnumMap(sources); }

  /** Returns it as a daemon that starts now must take it. */
  public HealthMemory restarted(long now) {
    return new HealthMemory(Maps.transformValues(sources, state -> state.after(HealthEvent.RESTART, null, now)), Backoff.NONE);
  }

  HealthMemory shifted(long millis) {
    return new HealthMemory(Maps.transformValues(sources, state -> state.shifted(millis)), backoff);
  }

  HealthMemory without(ReportSource source) {
    return new HealthMemory(Maps.filterKeys(sources, each -> each != source), backoff);
  }
}
