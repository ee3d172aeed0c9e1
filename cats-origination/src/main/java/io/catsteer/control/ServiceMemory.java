package io.catsteer.control;

import com.google.common.collect.Maps;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What a service has learnt, by name, so that it outlives an edit or a restart.
 *
 * @param health by instance
 * @param weights by headend and instance. Balanced weights depend on those before them, so the
 *     reports alone would not bring them back.
 * @param drained the instances whose drain is complete
 * @param lingering by headend and instance, until when flows may stay there; {@link Long#MAX_VALUE}
 *     while it has a weight
 */
public record ServiceMemory(
    Map<String, HealthMemory> health,
    Map<String, Map<String, Integer>> weights,
    Set<String> drained,
    Map<String, Map<String, Long>> lingering) {
  public static final ServiceMemory EMPTY =
      new ServiceMemory(Map.of(), Map.of(), Set.of(), Map.of());

  public ServiceMemory withDrained(Set<String> instances) {
    return new ServiceMemory(health, weights, instances, lingering);
  }

  ServiceMemory withLingering(Map<String, Map<String, Long>> until) {
    return new ServiceMemory(health, weights, drained, until);
  }

  /** Returns it with the times of a clock that is this far ahead. */
  public ServiceMemory shifted(long millis) {
    Map<String, Map<String, Long>> until = new HashMap<>();
    lingering.forEach(
        (headend, times) ->
            until.put(
                headend,
                Map.copyOf(
                    Maps.transformValues(times, at -> at == Long.MAX_VALUE ? at : at + millis))));
    return new ServiceMemory(
        Map.copyOf(Maps.transformValues(health, each -> each.shifted(millis))),
        weights,
        drained,
        until);
  }

  /** Leaves out what BGP said of an instance that, after an edit, other routes speak for. */
  ServiceMemory edited(Service before, Service after) {
    Map<String, HealthMemory> kept = new HashMap<>(health);
    for (Instance old : before.instances()) {
      int index = after.indexOf(old.name());
      if (index >= 0
          && !(Objects.equals(before.address(), after.address())
              && old.hasRoutesOf(after.instances().get(index)))) {
        kept.computeIfPresent(old.name(), (name, memory) -> memory.without(ReportSource.BGP));
      }
    }
    return new ServiceMemory(kept, weights, drained, lingering);
  }
}
