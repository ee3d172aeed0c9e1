package io.catsteer.pce;

import static java.util.Objects.requireNonNullElse;

import io.catsteer.path.Node;
import io.catsteer.path.detnet.Flow;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject.Bli;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import io.catsteer.pcep.message.Tlv.BliList;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.pcep.message.Tlv.SharedBli;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the deterministic flow of a request or a report. */
final class FlowReader {
  /** The most that the 32 bits of a budget can say. It stands in for a limit that was not given. */
  private static final Duration LONGEST = Duration.ofNanos(0xFFFF_FFFFL);

  /** The same for the 16 bits of the variation budget. */
  private static final Duration LONGEST_VARIATION = Duration.ofNanos(0xFFFF * 1000L);

  /** A flow without a traffic model is taken to send packets of this size, one at a time. */
  private static final int USUAL_PAYLOAD = 1500;

  private FlowReader() {}

  static boolean isDeterministic(Message message) {
    if (message.type() == MessageType.REQUEST) {
      return message.get(Rp.class).tlv(BliRequest.class).isPresent();
    }
    return message.first(TrafficModel.class).isPresent()
        || message.first(Bli.class).isPresent()
        || message
            .tlvs()
            .anyMatch(
                tlv ->
                    tlv instanceof BliRequest
                        || tlv instanceof BliList
                        || tlv instanceof SharedBli);
  }

  static PathRequest.Bounded read(Message message, Node destination, Limits limits) throws Refusal {
    // A report need not name the type, and this one needs no bit of the capability.
    BliType type =
        message
            .tlvs()
            .filter(BliRequest.class::isInstance)
            .findFirst()
            .flatMap(tlv -> BliType.of(((BliRequest) tlv).type()))
            .orElse(BliType.END_TO_END_QUEUE_DELAY);
    long bandwidth = limits.constraints().minBandwidth();
    TrafficModel model = message.first(TrafficModel.class).orElse(null);
    TrafficModel spec =
        model != null ? model : assumed(bandwidth, message.type() == MessageType.REPORT);
    if (spec.interval() == 0 || spec.maxPackets() == 0) {
      throw new Refusal("the traffic model needs an interval and at least one packet in it");
    }
    Flow flow =
        new Flow(
            spec.maxPackets(),
            spec.maxPayload(),
            Duration.ofNanos(spec.interval()),
            Math.max(bandwidth, 8 * spec.minBandwidth()),
            least(LONGEST, spec.maxLatency(), limits.constraints().maxDelay()),
            least(
                type == BliType.END_TO_END_VARIATION ? LONGEST_VARIATION : LONGEST,
                spec.maxLatencyVariation(),
                limits.maxVariation()),
            type == BliType.LOCAL_DELAY || type == BliType.LOCAL_QUEUE_DELAY);
    return new PathRequest.Bounded(
        destination, flow, type, model, message.first(Lsp.class).map(Lsp::plspId).orElse(0));
  }

  /** The bandwidth in a report is what was reserved, so its headers are not added a second time. */
  private static TrafficModel assumed(long bandwidth, boolean reported) {
    double bits = 8.0 * USUAL_PAYLOAD * (reported ? 2 : 1);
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
