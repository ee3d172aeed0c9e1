package io.catsteer.bgp.headend;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The policies of one headend. Paths come and go, then {@link #settle} reselects. Not thread-safe.
 */
final class PolicyTable {
  private final Map<PolicyKey, Map<Long, Candidate>> pathsByDistinguisher = new HashMap<>();
  private final Map<PolicyKey, Policy> policies = new HashMap<>();
  private final SetMultimap<CatsId, PolicyKey> byService = HashMultimap.create(16, 1);
  private final Bindings bindings = new Bindings();
  private final Set<PolicyKey> unsettled = new LinkedHashSet<>();

  void put(Candidate path) {
    PolicyKey key = PolicyKey.of(path.nlri());
    pathsByDistinguisher
        .computeIfAbsent(key, unused -> new HashMap<>(2))
        .put(path.nlri().distinguisher(), path);
    unsettled.add(key);
  }

  void remove(SrPolicyNlri nlri) {
    PolicyKey key = PolicyKey.of(nlri);
    Map<Long, Candidate> paths = pathsByDistinguisher.get(key);
    if (paths != null && paths.remove(nlri.distinguisher()) != null) {
      unsettled.add(key);
      if (paths.isEmpty()) {
        pathsByDistinguisher.remove(key);
      }
    }
  }

  /** Returns the policies that now differ from what they were after the last call. */
  List<Policy> settle() {
    Map<PolicyKey, Policy> original = new LinkedHashMap<>();
    while (!unsettled.isEmpty()) {
      PolicyKey key = unsettled.iterator().next();
      unsettled.remove(key);
      Policy before = get(key);
      original.putIfAbsent(key, before);
      reselect(before);
    }
    return original.values().stream()
        .filter(before -> !before.equals(get(before.key())))
        .map(before -> get(before.key()))
        .toList();
  }

  /** Returns the policy, which has no candidates if it is not here. */
  Policy get(PolicyKey key) {
    Policy policy = policies.get(key);
    return policy == null ? Policy.absent(key) : policy;
  }

  /** Returns every path as it was put. */
  List<Candidate> paths() {
    return pathsByDistinguisher.values().stream()
        .flatMap(paths -> paths.values().stream())
        .toList();
  }

  List<Policy> all() {
    return new ArrayList<>(policies.values());
  }

  List<Policy> serving(CatsId csId) {
    return byService.get(csId).stream().sorted().map(this::get).toList();
  }

  private void reselect(Policy before) {
    PolicyKey key = before.key();
    bindings.stopWaiting(before);
    Policy after =
        Selection.select(key, pathsByDistinguisher.getOrDefault(key, Map.of()).values(), bindings);
    unsettled.addAll(bindings.update(before, after));
    before.csId().ifPresent(csId -> byService.remove(csId, key));
    after.csId().ifPresent(csId -> byService.put(csId, key));
    if (after.candidates().isEmpty()) {
      policies.remove(key);
    } else {
      policies.put(key, after);
    }
  }
}
