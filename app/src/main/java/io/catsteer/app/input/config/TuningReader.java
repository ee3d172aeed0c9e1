package io.catsteer.app.input.config;

import io.catsteer.app.input.Units;
import io.catsteer.app.input.Values;
import io.catsteer.control.intent.Damping;
import io.catsteer.path.Constraints;
import io.catsteer.path.select.SelectionRules;
import io.catsteer.path.select.SelectionRules.Mode;
import io.catsteer.srpolicy.model.DataPlane;
import java.time.Duration;

/** Reads the keys of a service that all have defaults: selection, constraints and damping. */
final class TuningReader {
  /** The CSCI-IDs of SR-MPLS that a CS-ID sub-TLV with a one-octet length holds. */
  private static final int MOST_SHORT_IDS = 31;

  private TuningReader() {}

  static SelectionRules selection(Block service, DataPlane plane) {
    SelectionRules usual = SelectionRules.DEFAULT;
    Integer limit = service.optional("max-instances", Values.integer(1, 64));
    int fitting = plane == DataPlane.MPLS ? MOST_SHORT_IDS : usual.maxBalanced();
    return new SelectionRules(
        service.orElse("select", Values.keyword(Mode.class), usual.mode()),
        limit == null ? usual.maxInstances() : limit,
        service.orElse("delay-tolerance", Values.time("0s", "1h"), usual.delayTolerance()),
        service.orElse("service-time", Values.time("1us", "1h"), usual.serviceTime()),
        service.orElse("backup", Values::bool, usual.backup()),
        limit == null ? fitting : limit,
        service.orElse("expect-reports", Values::bool, usual.expectsReports()));
  }

  static Constraints constraints(Block block, KnownNodes nodes) {
    return Constraints.builder()
        .maxDelay(block.optional("max-delay", Units::duration))
        .minBandwidth(block.orElse("min-bandwidth", Units::bitsPerSecond, 0L))
        .includeAnyAffinity(block.values("include-affinity", Values::name))
        .includeAllAffinity(block.values("include-all-affinity", Values::name))
        .excludeAffinity(block.values("exclude-affinity", Values::name))
        .excludeSrlgs(block.values("exclude-srlg", Values.whole(0, Values.MAX_U32)))
        .excludeNodes(block.values("exclude-node", nodes::name))
        .build();
  }

  static Damping damping(Block service) {
    Damping usual = Damping.DEFAULT;
    Duration ttl = service.orElse("metrics-ttl", Values.time("1ms", "30d"), usual.metricsTtl());
    return service.blockOrElse(
        "damping",
        block -> {
          Duration holdDown = block.orElse("hold-down", Values.time("0s", "1d"), usual.holdDown());
          return new Damping(
              block.orElse("threshold", Values::fraction, usual.threshold()),
              holdDown,
              ttl,
              block.orElse("drain-steps", Values.integer(1, 100), usual.drainSteps()),
              block.orElse("drain-interval", Values.time("0s", "1d"), holdDown));
        },
        new Damping(
            usual.threshold(), usual.holdDown(), ttl, usual.drainSteps(), usual.drainInterval()));
  }
}
