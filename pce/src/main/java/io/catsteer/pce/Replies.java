package io.catsteer.pce;

import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageCodec;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Bli;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.ExtendedFlags;
import io.catsteer.pcep.message.Tlv.NoPathVector;
import io.catsteer.pcep.message.Tlv.Reason;
import io.catsteer.pcep.message.Tlv.SetupType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Builds the answer to one request (RFC 5440 §6.5, RFC 8231 §6.5). */
record Replies(PccPeer peer, Message request) {
  private static final int LONGEST_REASON = 1000;
  private static final int MOST_IGNORED = 32;

  /** Returns the LSP that a request is for, or zero. */
  static int plspId(Message request) {
    return request.first(Lsp.class).map(Lsp::plspId).orElse(0);
  }

  /** Checks what the RP object asks for. */
  void checkSupported() throws Refusal {
    Rp rp = request.get(Rp.class);
    Optional<BliRequest> bli = rp.tlv(BliRequest.class);
    if (bli.isPresent() && peer.session.agreed().latency() == null) {
      throw Refusal.unsupported(
          ErrorCode.UNSUPPORTED_CAPABILITY, "the session has no bounded latency");
    }
    if (bli.isPresent() && BliType.of(bli.get().type()).filter(peer::takes).isEmpty()) {
      throw Refusal.unsupported("the BLI type was not offered");
    }
    if ((rp.flags() & Rp.BIDIRECTIONAL) != 0) {
      throw Refusal.unsupported("a path has one direction");
    }
  }

  Message path(LspPath route, PathRequest asked) {
    List<PcepObject> objects = head(peer.catsTlvs(route.ids()));
    if (asked.disjoint() != null) {
      objects.add(DisjointGroups.withStatus(asked.disjoint(), route));
    }
    objects.add(peer.ero(route.sids(), route.ids()));
    Set<Integer> metrics = new LinkedHashSet<>();
    Guarantee guarantee = route.guarantee();
    if (guarantee != null) {
      objects.add(new Bli(List.of(guarantee.values(route.sids().size()))));
      objects.add(guarantee.bandwidth());
      metrics.addAll(List.of(Metric.DELAY, Metric.DELAY_VARIATION));
    }
    request.all(Metric.class).stream()
        .filter(Metric::computed)
        .map(Metric::type)
        .forEach(metrics::add);
    metrics.forEach(
        type ->
            route
                .metric(type)
                .ifPresent(value -> objects.add(new Metric(type, false, true, value))));
    List<Message.Part> parts = new ArrayList<>(Message.of(MessageType.REPLY, objects).parts());
    if (!peer.has(Dialect.Trait.BASICS_ONLY)) {
      // The I flag says that an optional object was not taken into account (RFC 5440 §7.2).
      asked.limits().ignored().stream()
          .filter(
              object ->
                  MessageCodec.DEFAULT.encode(Message.of(MessageType.REPLY, object)).length
                      <= LONGEST_REASON)
          .limit(MOST_IGNORED)
          .forEach(object -> parts.add(new Message.Part(object, false, true)));
    }
    return new Message(Message.of(MessageType.REPLY).code(), parts);
  }

  Message noPath(Refusal refusal) {
    List<Tlv> asked = new ArrayList<>();
    Optional<Lsp> lsp = request.first(Lsp.class);
    lsp.flatMap(object -> object.tlv(ExtendedFlags.class))
        .filter(ExtendedFlags::cats)
        .ifPresent(flags -> asked.add(ExtendedFlags.CATS));
    lsp.flatMap(object -> object.tlv(CsId.class))
        .ifPresent(id -> asked.add(new CsId(id.service(), id.instance())));
    List<PcepObject> objects = head(asked);
    List<Tlv> tlvs = new ArrayList<>();
    if (refusal.flags != 0) {
      tlvs.add(new NoPathVector(refusal.flags));
    }
    if (!peer.has(Dialect.Trait.BASICS_ONLY)) {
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
}
