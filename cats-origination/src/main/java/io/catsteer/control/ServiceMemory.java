package io.catsteer.control;

import java.util.Map;
import java.util.Set;

/**
 * What a service has learnt, by name, so that it outlives an edit or a restart.
 *
 * @param reports by instance
 * @param weights by headend and instance. Balanced weights depend on those before them, so the
 *     reports alone would not bring them back.
 * @param drained the instances whose drain is complete
 */
public record ServiceMemory(
    Map<String, ReceivedReport> reports,
    Map<String, Map<String, Integer>> weights,
    Set<String> drained) {

  public static final ServiceMemory EMPTY = new ServiceMemory(Map.of(), Map.of(), Set.of());
}
