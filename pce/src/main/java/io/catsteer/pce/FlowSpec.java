package io.catsteer.pce;

import static java.util.Objects.requireNonNullElse;

import io.catsteer.path.detnet.Flow;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject.Bli;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import io.catsteer.pcep.message.Tlv.BliList;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.pcep.message.Tlv.SharedBli;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a PCC has said of a deterministic flow. Its reports need not repeat any of it.
 *
 * @param bandwidth that of the BANDWIDTH object, in bit/s
 * @param withHeaders whether that came in a report, and so includes the headers
 * @param maxDelay the bound of a METRIC, as {@code maxVariation} is
 */
public record FlowSpec(
    BliType type,
    @Nullable TrafficModel model,
    long bandwidth,
    boolean withHeaders,
    @Nullable Duration maxDelay,
    @Nullable Duration maxVariation) {
  /** The most that the 32 bits of a budget can say. It stands in for a limit that was not given. */
  private static final Duration LONGEST = Duration.ofNanos(0xFFFF_FFFFL);

  /** The same for the 16 bits of the variation budget. */
  private static final Duration LONGEST_VARIATION = Duration.ofNanos(0xFFFF * 1000L);

  /** A flow without a traffic model is taken to send packets of this size, one at a time. */
  private static final int USUAL_PAYLOAD = 1500;

  /** A report need not name the type, and this one needs no bit of the capability. */
  private static final FlowSpec UNSTATED =
      new FlowSpec(BliType.END_TO_END_QUEUE_DELAY, null, 0, false, null, null);

  /** Returns the flow of a request or a report, if it shows that it is for one. */
  static @Nullable FlowSpec of(Message message) {
    boolean bounded =
        message.type() == MessageType.REQUEST
            ? message.get(Rp.class).tlv(BliRequest.class).isPresent()
            : message.first(TrafficModel.class).isPresent()
                || message.first(Bli.class).isPresent()
                || message
                    .tlvs()
                    .anyMatch(
                        tlv ->
                            tlv instanceof BliRequest
                                || tlv instanceof BliList
                                || tlv instanceof SharedBli);
    return bounded ? UNSTATED.updatedBy(message, Set.of()) : null;
  }

  /**
   * Returns the flow with what a message says anew.
   *
   * @param echoes bandwidths that are no news, such as the rate that the flow was given
   */
  FlowSpec updatedBy(Message message, Set<Long> echoes) {
    Optional<Long> asked =
        LimitsReader.bandwidth(message).filter(bits -> bits != bandwidth && !echoes.contains(bits));
    return new FlowSpec(
        message
            .tlvs()
            .filter(BliRequest.class::isInstance)
            .findFirst()
            .flatMap(tlv -> BliType.of(((BliRequest) tlv).type()))
            .orElse(type),
        message.first(TrafficModel.class).map(FlowSpec::bare).orElse(model),
        asked.orElse(bandwidth),
        asked.isPresent() ? message.type() == MessageType.REPORT : withHeaders,
        Optional.ofNullable(LimitsReader.time(message, Metric.DELAY)).orElse(maxDelay),
        Optional.ofNullable(LimitsReader.time(message, Metric.DELAY_VARIATION))
            .orElse(maxVariation));
  }

  private static TrafficModel bare(TrafficModel m) {
    return new TrafficModel(
        m.trafficId(),
        m.minPackets(),
        m.maxPackets(),
        m.minPayload(),
        m.maxPayload(),
        m.interval(),
        m.minBandwidth(),
        m.maxLatency(),
        m.maxLatencyVariation(),
        List.of());
  }

  boolean hasTrafficIdOf(FlowSpec other) {
    return model != null && other.model != null && model.trafficId() == other.model.trafficId();
  }

  /**
   * Returns the flow as admission needs it.
   *
   * @param limit a further bound on its latency, such as a service's
   * @param last an instance's SID, which makes each packet longer
   */
  Flow flow(@Nullable Duration limit, @Nullable Sid last) throws Refusal {
    TrafficModel spec = model != null ? model : assumed();
    if (spec.interval() == 0 || spec.maxPackets() == 0) {
      throw new Refusal("the traffic model needs an interval and at least one packet in it");
    }
    return new Flow(
        spec.maxPackets(),
        spec.maxPayload() + (last == null ? 0 : last.dataPlane() == DataPlane.MPLS ? 4 : 16),
        Duration.ofNanos(spec.interval()),
        Math.max(bandwidth, 8 * spec.minBandwidth()),
        least(LONGEST, spec.maxLatency(), Limits.least(maxDelay, limit)),
        least(
            type == BliType.END_TO_END_VARIATION ? LONGEST_VARIATION : LONGEST,
            spec.maxLatencyVariation(),
            maxVariation),
        type == BliType.LOCAL_DELAY || type == BliType.LOCAL_QUEUE_DELAY);
  }

  /** Packets that come half as often leave room for their headers within the bandwidth. */
  private TrafficModel assumed() {
    double bits = 8.0 * USUAL_PAYLOAD * (withHeaders ? 2 : 1);
    long interval =
        bandwidth == 0 ? 1_000_000 : Math.max(1, Math.round(bits * 1e9 / (double) bandwidth));
    return new TrafficModel(0, 1, 1, USUAL_PAYLOAD, USUAL_PAYLOAD, interval, 0, 0, 0, List.of());
  }

  /** In the traffic model, zero sets no limit. */
  private static Duration least(Duration most, long nanos, @Nullable Duration metric) {
    return Collections.min(
        List.of(
            most, nanos == 0 ? most : Duration.ofNanos(nanos), requireNonNullElse(metric, most)));
  }
}
