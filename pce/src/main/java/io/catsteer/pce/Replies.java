package io.catsteer.pce;

import static java.util.Objects.requireNonNull;

import io.catsteer.path.SegmentPath;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Bli;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.ExtendedFlags;
import io.catsteer.pcep.message.Tlv.NoPathVector;
import io.catsteer.pcep.message.Tlv.Reason;
import io.catsteer.pcep.message.Tlv.SetupType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Builds the answer to one request (RFC 5440 §6.5, RFC 8231 §6.5). */
record Replies(PccPeer peer, Message request) {
  private static final int LONGEST_REASON = 1000;
  private static final Set<Integer> METRICS =
      Set.of(Metric.IGP, Metric.TE, Metric.SID_DEPTH, Metric.DELAY);

  /** Returns the error for something that the request insists on and we cannot give. */
  Optional<ErrorCode> unsupported() {
    Rp rp = request.get(Rp.class);
    Optional<BliRequest> bli = rp.tlv(BliRequest.class);
    if (bli.isPresent() && peer.session.agreed().latency() == null) {
      return Optional.of(ErrorCode.UNSUPPORTED_CAPABILITY);
    }
    if ((rp.flags() & Rp.BIDIRECTIONAL) != 0
        || (bli.isPresent() && BliType.of(bli.get().type()).filter(peer::takes).isEmpty())) {
      return Optional.of(ErrorCode.UNSUPPORTED_PARAMETER);
    }
    return request.parts().stream()
        .filter(Message.Part::mandatory)
        .flatMap(part -> unsupported(part.object(), bli.isPresent()).stream())
        .findFirst();
  }

  private static Optional<ErrorCode> unsupported(PcepObject object, boolean bounded) {
    if (object instanceof Metric metric && metric.type() == Metric.DELAY_VARIATION) {
      return bounded ? Optional.empty() : Optional.of(ErrorCode.UNSUPPORTED_PERFORMANCE);
    }
    boolean unsupported =
        (object instanceof Metric metric && !METRICS.contains(metric.type()))
            || (object instanceof TrafficModel && !bounded);
    return unsupported ? Optional.of(ErrorCode.UNSUPPORTED_PARAMETER) : Optional.empty();
  }

  Message path(LspPath route) {
    List<PcepObject> objects = head(peer.catsTlvs(route.ids()));
    objects.add(peer.ero(route));
    Guarantee guarantee = route.guarantee();
    if (guarantee != null) {
      objects.add(new Bli(List.of(guarantee.values())));
      objects.add(guarantee.bandwidth());
      objects.add(computed(Metric.DELAY, micros(guarantee.path().latency())));
      objects.add(computed(Metric.DELAY_VARIATION, micros(guarantee.path().variation())));
    }
    SegmentPath path = route.figures();
    if (path != null) {
      Map<Integer, Float> values =
          Map.of(
              Metric.IGP,
              (float) path.igpCost(),
              Metric.TE,
              (float) path.teCost(),
              Metric.SID_DEPTH,
              (float) route.sids().size(),
              Metric.DELAY,
              micros(path.delay()));
      request.all(Metric.class).stream()
          .filter(Metric::computed)
          .map(Metric::type)
          .distinct()
          .filter(METRICS::contains)
          .forEach(type -> objects.add(computed(type, requireNonNull(values.get(type)))));
    }
    return Message.of(MessageType.REPLY, objects);
  }

  Message noPath(Refusal refusal) {
    List<Tlv> asked =
        request.first(Lsp.class).stream()
            .flatMap(
                lsp ->
                    Stream.<Tlv>concat(
                        lsp
                            .tlv(ExtendedFlags.class)
                            .filter(ExtendedFlags::cats)
                            .map(flags -> ExtendedFlags.CATS)
                            .stream(),
                        lsp.tlv(CsId.class).stream()))
            .toList();
    List<PcepObject> objects = head(asked);
    List<Tlv> tlvs = new ArrayList<>();
    if (refusal.flags != 0) {
      tlvs.add(new NoPathVector(refusal.flags));
    }
    if (!peer.client.isFrr()) {
      tlvs.add(
          new Reason(
              refusal.reason().substring(0, Math.min(refusal.reason().length(), LONGEST_REASON))));
    }
    objects.add(new PcepObject.NoPath(0, false, tlvs));
    return Message.of(MessageType.REPLY, objects);
  }

  /**
   * FRR reads the request's ID only from an RP that has a TLV, so the setup type is always there.
   */
  private List<PcepObject> head(List<Tlv> lspTlvs) {
    Rp rp = request.get(Rp.class);
    List<Tlv> tlvs =
        Stream.<Tlv>concat(rp.tlv(SetupType.class).stream(), rp.tlv(BliRequest.class).stream())
            .toList();
    List<PcepObject> objects =
        new ArrayList<>(List.of(new Rp(rp.flags() & Rp.PRIORITY, rp.requestId(), tlvs)));
    request
        .first(Lsp.class)
        .ifPresent(lsp -> objects.add(new Lsp(lsp.plspId(), lsp.flags(), lspTlvs)));
    return objects;
  }

  private static Metric computed(int type, float value) {
    return new Metric(type, false, true, value);
  }

  private static float micros(Duration time) {
    return (float) ((double) time.toNanos() / 1000);
  }
}
