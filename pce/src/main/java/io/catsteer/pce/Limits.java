package io.catsteer.pce;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.catsteer.control.linkstate.AffinityMap;
import io.catsteer.path.Constraints;
import io.catsteer.path.Objective;
import io.catsteer.path.PathQuery;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.Lspa;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Rro;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The constraints in a request or a report.
 *
 * @param depth the most SIDs
 * @param maxVariation only a deterministic flow can be promised this
 */
record Limits(
    int depth,
    Objective objective,
    Constraints constraints,
    double maxIgp,
    double maxTe,
    @Nullable Duration maxVariation) {
  /** Above any link's, and low enough that sums of them cannot overflow. */
  private static final double HIGHEST_RATE = 1e14;

  private static final Map<Integer, Objective> OBJECTIVES =
      Map.of(Metric.IGP, Objective.IGP, Metric.TE, Objective.TE, Metric.DELAY, Objective.DELAY);

  static Limits of(Message whole, int sessionDepth, AffinityMap affinities) {
    Message message = intended(whole);
    Constraints.Builder constraints =
        Constraints.builder().maxDelay(time(bound(message, Metric.DELAY)));
    message.all(Bandwidth.class).stream()
        .filter(bandwidth -> !bandwidth.existing())
        .findFirst()
        .ifPresent(
            bandwidth ->
                constraints.minBandwidth(
                    (long) Math.min(HIGHEST_RATE, Math.max(0, 8.0 * bandwidth.octetsPerSecond()))));
    message
        .first(Lspa.class)
        .ifPresent(
            lspa ->
                constraints
                    .excludeAffinity(affinities.names(List.of(lspa.excludeAny())))
                    .includeAnyAffinity(affinities.names(List.of(lspa.includeAny())))
                    .includeAllAffinity(affinities.names(List.of(lspa.includeAll()))));
    // With none to minimise, minimising a bounded cost is the surest way to keep its bound.
    Objective objective =
        message.all(Metric.class).stream()
            .filter(metric -> OBJECTIVES.containsKey(metric.type()))
            .min(
                Comparator.comparing(Metric::bound)
                    .thenComparing(metric -> metric.bound() && metric.type() == Metric.DELAY))
            .map(metric -> OBJECTIVES.get(metric.type()))
            .orElse(Objective.DELAY);
    return new Limits(
        (int) Math.min(sessionDepth, bound(message, Metric.SID_DEPTH)),
        objective,
        constraints.build(),
        bound(message, Metric.IGP),
        bound(message, Metric.TE),
        time(bound(message, Metric.DELAY_VARIATION)));
  }

  /** Leaves out the actual attributes of a report, which stand before its RRO (RFC 8231 §6.1). */
  static Message intended(Message message) {
    List<Message.Part> parts = message.parts();
    int rro =
        message.type() == MessageType.REPORT
            ? Iterables.indexOf(parts, part -> part.object() instanceof Rro)
            : -1;
    return new Message(message.code(), parts.subList(rro + 1, parts.size()));
  }

  private static double bound(Message message, int type) {
    return message.all(Metric.class).stream()
        .filter(metric -> metric.bound() && metric.type() == type)
        .mapToDouble(metric -> metric.value() > 0 ? metric.value() : 0)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static @Nullable Duration time(double micros) {
    return Double.isInfinite(micros) ? null : Duration.ofNanos(Math.round(1000 * micros));
  }

  /** Returns a service's query with these constraints on top of its own. */
  PathQuery over(PathQuery query) {
    Constraints own = query.constraints();
    return new PathQuery(
        query.dataPlane(),
        query.objective(),
        own.toBuilder()
            .maxDelay(
                Stream.of(own.maxDelay(), constraints.maxDelay())
                    .filter(Objects::nonNull)
                    .min(Comparator.naturalOrder())
                    .orElse(null))
            .minBandwidth(Math.max(own.minBandwidth(), constraints.minBandwidth()))
            .excludeAffinity(Sets.union(own.excludeAffinity(), constraints.excludeAffinity()))
            .includeAllAffinity(
                Sets.union(
                    own.includeAllAffinity(),
                    Sets.union(constraints.includeAllAffinity(), secondAny(own))))
            .includeAnyAffinity(
                own.includeAnyAffinity().isEmpty()
                    ? constraints.includeAnyAffinity()
                    : firstAny(own))
            .build());
  }

  /** A query has room for one include-any. Where there are two, what they share satisfies both. */
  private Set<String> firstAny(Constraints own) {
    Set<String> shared =
        Sets.intersection(own.includeAnyAffinity(), constraints.includeAnyAffinity());
    return shared.isEmpty() ? own.includeAnyAffinity() : shared;
  }

  /**
   * Where they share nothing, the request's becomes an include-all, which is stricter and so safe.
   */
  private Set<String> secondAny(Constraints own) {
    Set<String> any = own.includeAnyAffinity();
    return !any.isEmpty() && Collections.disjoint(any, constraints.includeAnyAffinity())
        ? constraints.includeAnyAffinity()
        : Set.of();
  }

  void checkCosts(long igp, long te) throws Refusal {
    if ((double) igp > maxIgp || (double) te > maxTe) {
      throw new Refusal(
          "the best path has an IGP cost of "
              + igp
              + " and a TE cost of "
              + te
              + ", which is over the bound");
    }
  }
}
