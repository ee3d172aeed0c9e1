package io.catsteer.pce;

import static java.util.Objects.requireNonNullElse;

import io.catsteer.control.linkstate.AffinityMap;
import io.catsteer.path.Constraints;
import io.catsteer.path.Node;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.Iro;
import io.catsteer.pcep.message.PcepObject.Lspa;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import io.catsteer.srpolicy.model.DataPlane;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the constraints of a request or a report. None is passed over in silence.
 *
 * @param bounded whether it is for a deterministic flow
 */
record LimitsReader(PccPeer peer, Message message, boolean bounded) {
  /** IOS-XR bounds the hops with this type. RFC 5541 gives it a meaning only for a set of paths. */
  static final int CISCO_HOP_COUNT = 4;

  /** Above any link's, and low enough that sums of them cannot overflow. */
  private static final double HIGHEST = 1e14;

  private static final List<Integer> METRICS =
      List.of(
          Metric.IGP, Metric.TE, Metric.HOP_COUNT, CISCO_HOP_COUNT, Metric.SID_DEPTH, Metric.DELAY);

  /** The last of the metrics of RFC 8233, which have an error of their own. */
  private static final int LAST_PERFORMANCE_METRIC = 17;

  private static final int OBJECTIVE_FUNCTION = 21;

  /** The classes that constrain a path: LOAD-BALANCING, OF, CLASSTYPE, BU and INTER-LAYER. */
  private static final Set<Integer> CONSTRAINING = Set.of(14, OBJECTIVE_FUNCTION, 22, 35, 36);

  private static final Set<Integer> ASSOCIATIONS =
      Set.of(
          Association.DISJOINT,
          Association.SR_POLICY,
          Dialect.CISCO_POLICY,
          Dialect.JUNIPER_POLICY);

  Limits read(Node source, DataPlane plane) throws Refusal {
    Constraints.Builder rules =
        Constraints.builder()
            .maxDelay(time(message, Metric.DELAY))
            .maxIgpCost(count(Metric.IGP))
            .maxTeCost(count(Metric.TE))
            .maxHops(Limits.least(count(Metric.HOP_COUNT), count(CISCO_HOP_COUNT)))
            // Admission sees to the bandwidth of a flow.
            .minBandwidth(bounded ? 0 : bandwidth(message).orElse(0L));
    AffinityMap names = peer.context.settings().affinityBits();
    message
        .first(Lspa.class)
        .ifPresent(
            lspa ->
                rules
                    .excludeAffinity(names.names(List.of(lspa.excludeAny())))
                    .includeAnyAffinity(names.names(List.of(lspa.includeAny())))
                    .includeAllAffinity(names.names(List.of(lspa.includeAll()))));
    RouteConstraints routes = new RouteConstraints(peer.context.loop().topology(), source, plane);
    List<PcepObject> ignored = new ArrayList<>();
    for (Message.Part part : message.parts()) {
      try {
        check(part.object());
        routes.read(part.object());
      } catch (Refusal refusal) {
        if (!isOptional(part)) {
          throw refusal;
        }
        ignored.add(part.object());
      }
    }
    int depth = Math.min(source.msd(plane), peer.depths().getOrDefault(plane, 0));
    Constraints required = Limits.both(rules.build(), routes.required());
    return new Limits(
        (int) Math.min(depth, requireNonNullElse(count(Metric.SID_DEPTH), Long.MAX_VALUE)),
        minimise(),
        required,
        Limits.both(required, routes.preferred()),
        protection(),
        ignored);
  }

  /** In a report the P flag has no meaning (RFC 9753 §1), so everything there is required. */
  private boolean isOptional(Message.Part part) {
    return !part.mandatory()
        && (message.type() == MessageType.REQUEST || peer.has(Dialect.Trait.MARKS_REQUIRED));
  }

  private void check(PcepObject object) throws Refusal {
    if (object instanceof Metric metric) {
      check(metric);
    } else if (object instanceof TrafficModel && !bounded) {
      throw Refusal.unsupported("a traffic model needs a BLI type");
    } else if (object instanceof Iro && bounded) {
      throw Refusal.unsupported("a bounded-latency path cannot follow an IRO");
    } else if (object instanceof Association group && !ASSOCIATIONS.contains(group.type())) {
      throw Refusal.unsupported(
          ErrorCode.UNSUPPORTED_ASSOCIATION,
          "associations of type " + group.type() + " are not supported");
    } else if (object instanceof PcepObject.Unknown other
        && CONSTRAINING.contains(other.objectClass())
        && !isLeastCost(other)) {
      throw Refusal.unsupported(
          ErrorCode.UNSUPPORTED_OBJECT_CLASS,
          "objects of class " + other.objectClass() + " are not supported");
    }
  }

  private void check(Metric metric) throws Refusal {
    int type = metric.type();
    if (!METRICS.contains(type) && !(bounded && type == Metric.DELAY_VARIATION)) {
      throw Refusal.unsupported(
          type > Metric.DELAY && type <= LAST_PERFORMANCE_METRIC
              ? ErrorCode.UNSUPPORTED_PERFORMANCE
              : ErrorCode.UNSUPPORTED_PARAMETER,
          "the metric of type " + type + " is not supported");
    }
  }

  /** The objective function 1 asks for what we do anyway (RFC 5541 §4). */
  private static boolean isLeastCost(PcepObject.Unknown object) {
    return object.objectClass() == OBJECTIVE_FUNCTION
        && object.body().toString().startsWith("0001");
  }

  private Limits.Protection protection() throws Refusal {
    int flags = message.first(Lspa.class).map(Lspa::flags).orElse(0);
    boolean wanted = (flags & Lspa.LOCAL_PROTECTION) != 0;
    if ((flags & Lspa.ENFORCE_PROTECTION) == 0) {
      return wanted && !bounded ? Limits.Protection.PREFERRED : Limits.Protection.ANY;
    }
    if (!wanted || bounded) {
      throw Refusal.unsupported("the topology does not tell which adjacency SIDs are protected");
    }
    return Limits.Protection.MANDATORY;
  }

  /** With no metric to minimise, a bounded cost says what the PCC cares about. */
  private int minimise() {
    return message.all(Metric.class).stream()
        .filter(
            metric ->
                metric.bound()
                    ? metric.type() == Metric.IGP || metric.type() == Metric.TE
                    : METRICS.contains(metric.type()))
        .min(Comparator.comparing(Metric::bound))
        .map(metric -> metric.type() == CISCO_HOP_COUNT ? Metric.HOP_COUNT : metric.type())
        .orElse(Metric.DELAY);
  }

  private @Nullable Long count(int type) {
    return bound(message, type).map(Double::longValue).orElse(null);
  }

  /** Returns the bandwidth that is asked for, in bit/s. */
  static Optional<Long> bandwidth(Message message) {
    return message.all(Bandwidth.class).stream()
        .filter(bandwidth -> !bandwidth.existing())
        .findFirst()
        .map(LimitsReader::bits);
  }

  static long bits(Bandwidth bandwidth) {
    return (long) Math.min(HIGHEST, Math.max(0, 8.0 * bandwidth.octetsPerSecond()));
  }

  /** Returns the bound on a metric that is in microseconds. */
  static @Nullable Duration time(Message message, int type) {
    return bound(message, type)
        .map(micros -> Duration.ofNanos(Math.round(1000 * micros)))
        .orElse(null);
  }

  private static Optional<Double> bound(Message message, int type) {
    return message.all(Metric.class).stream()
        .filter(metric -> metric.bound() && metric.type() == type)
        .map(metric -> metric.value() > 0 ? (double) metric.value() : 0)
        .filter(value -> value < HIGHEST)
        .min(Comparator.naturalOrder());
  }
}
