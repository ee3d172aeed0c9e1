package io.catsteer.pce;

import com.google.common.collect.Sets;
import io.catsteer.path.Constraints;
import io.catsteer.pcep.message.PcepObject;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The constraints in a request or a report.
 *
 * @param depth the most SIDs
 * @param minimise the type of the metric that a path to a node is to have least of
 * @param preferred the {@code constraints}, with the exclusions that the PCC only wishes for
 * @param ignored what the PCC has left to us, and we cannot take into account
 */
record Limits(
    int depth,
    int minimise,
    Constraints constraints,
    Constraints preferred,
    Protection protection,
    List<PcepObject> ignored) {
  /**
   * The L and E flags of RFC 9488 §5. A node SID counts as protected, as that recommends, and an
   * adjacency SID does not, since the topology does not tell.
   */
  enum Protection {
    ANY,
    PREFERRED,
    MANDATORY
  }

  /** One set of rules to search by. */
  record Attempt(Constraints constraints, boolean nodeSidsOnly) {}

  /** Returns the rules to try, from all that the PCC wishes for to just what it requires. */
  List<Attempt> attempts() {
    return Stream.of(preferred, constraints)
        .flatMap(
            rules ->
                Stream.of(
                    new Attempt(rules, protection != Protection.ANY),
                    new Attempt(rules, protection == Protection.MANDATORY)))
        .distinct()
        .toList();
  }

  /** Returns constraints that keep both a service's own and a PCC's. */
  static Constraints both(Constraints own, Constraints asked) {
    // There is room for one include-any. What two of them share satisfies both; where they share
    // nothing, the PCC's becomes an include-all, which is stricter and so safe.
    Set<String> any =
        own.includeAnyAffinity().isEmpty() ? asked.includeAnyAffinity() : own.includeAnyAffinity();
    Set<String> shared = Sets.intersection(any, asked.includeAnyAffinity());
    Set<String> all = Sets.union(own.includeAllAffinity(), asked.includeAllAffinity());
    return Constraints.builder()
        .maxDelay(least(own.maxDelay(), asked.maxDelay()))
        .maxIgpCost(least(own.maxIgpCost(), asked.maxIgpCost()))
        .maxTeCost(least(own.maxTeCost(), asked.maxTeCost()))
        .maxHops(least(own.maxHops(), asked.maxHops()))
        .minBandwidth(Math.max(own.minBandwidth(), asked.minBandwidth()))
        .excludeAffinity(Sets.union(own.excludeAffinity(), asked.excludeAffinity()))
        .includeAnyAffinity(shared.isEmpty() ? any : shared)
        .includeAllAffinity(shared.isEmpty() ? Sets.union(all, asked.includeAnyAffinity()) : all)
        .excludeSrlgs(Sets.union(own.excludeSrlgs(), asked.excludeSrlgs()))
        .excludeNodes(Sets.union(own.excludeNodes(), asked.excludeNodes()))
        .excludeLinks(
            Stream.concat(own.excludeLinks().stream(), asked.excludeLinks().stream()).toList())
        .includeHops(
            Stream.concat(own.includeHops().stream(), asked.includeHops().stream()).toList())
        .build();
  }

  static <T extends Comparable<? super T>> @Nullable T least(@Nullable T a, @Nullable T b) {
    return a == null || (b != null && b.compareTo(a) < 0) ? b : a;
  }
}
