package io.catsteer.control;

import static io.catsteer.control.Health.AWAITED;
import static io.catsteer.control.Health.DECLARED_DOWN;
import static io.catsteer.control.Health.DOUBTED;
import static io.catsteer.control.Health.DOWN;
import static io.catsteer.control.Health.LAPSED;
import static io.catsteer.control.Health.LAST_RESORT;
import static io.catsteer.control.Health.LOST;
import static io.catsteer.control.Health.REMEMBERED;
import static io.catsteer.control.Health.ROUTE_DOWN;
import static io.catsteer.control.Health.ROUTE_UP;
import static io.catsteer.control.Health.SILENT;
import static io.catsteer.control.Health.UNHEARD;
import static io.catsteer.control.Health.UP;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.EnumSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The table of {@link Health} by event: what each event makes of each state. A state that is not
 * named stays as it is. A transition starts {@code metrics-ttl} anew, even into the same state.
 */
public enum HealthEvent {
  REPORTED_UP(all(UP)),
  REPORTED_DOWN(all(DOWN)),
  ROUTED_UP(all(ROUTE_UP)),
  /** The route of an agent that has heard nothing since it started. */
  ROUTED_UNCHECKED(allBut(DECLARED_DOWN, ROUTE_UP)),
  ROUTED_AS_LAST_RESORT(allBut(DECLARED_DOWN, LAST_RESORT)),
  ROUTED_DOWN(all(ROUTE_DOWN)),
  AGENT_DECLARED_DOWN(all(DECLARED_DOWN)),
  WITHDRAWN(Map.of(ROUTE_UP, ROUTE_DOWN, LAST_RESORT, ROUTE_DOWN)),
  SESSION_LOST(Map.of(ROUTE_UP, LOST, LAST_RESORT, LOST)),
  /**
   * Its egress has sent all its routes, and none is for it: it was withdrawn while we were deaf.
   */
  MISSING_AT_END_OF_RIB(
      Map.of(
          REMEMBERED,
          ROUTE_DOWN,
          LOST,
          ROUTE_DOWN,
          LAPSED,
          ROUTE_DOWN,
          AWAITED,
          SILENT,
          UNHEARD,
          SILENT)),
  TIMEOUT(Map.of(DOWN, DOUBTED, LOST, LAPSED, REMEMBERED, LAPSED, UP, SILENT, AWAITED, SILENT)),
  /**
   * Bad news does not age while the daemon is stopped: nobody could repeat it, and the clock may
   * have been stepped. Routes are gone, and get time to return.
   */
  RESTART(
      Map.of(DOWN, DOWN, LOST, LOST, ROUTE_UP, REMEMBERED, LAST_RESORT, LAPSED, AWAITED, AWAITED));

  private final ImmutableMap<Health, Health> transitions;

  HealthEvent(Map<Health, Health> transitions) {
    this.transitions = Maps.immutableEnumMap(transitions);
  }

  public static HealthEvent of(LoadReport report) {
    return report.available() ? REPORTED_UP : REPORTED_DOWN;
  }

  /** Returns the state that follows, or null if the event means nothing in this one. */
  @Nullable Health after(Health state) {
    return transitions.get(state);
  }

  private static Map<Health, Health> all(Health next) {
    return Maps.toMap(EnumSet.allOf(Health.class), any -> next);
  }

  private static Map<Health, Health> allBut(Health kept, Health next) {
    return Maps.toMap(EnumSet.complementOf(EnumSet.of(kept)), any -> next);
  }
}
