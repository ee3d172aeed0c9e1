package io.catsteer.pce;

import io.catsteer.control.Decision;
import io.catsteer.control.intent.PolicySettings;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.VendorInformation;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.Color;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.PolicyName;
import io.catsteer.pcep.message.Tlv.Preference;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.SymbolicNames;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The ways in which PCCs are told, and tell, which SR Policy an LSP belongs to. */
final class PolicyForms {
  private static final int CISCO = 9;

  /** The TLVs of Juniper's association, which have the layouts of RFC 9862. */
  private static final int JUNIPER_POLICY_ID = 65507;

  private static final int JUNIPER_CANDIDATE_PATH_ID = 65508;
  private static final int JUNIPER_PREFERENCE = 65509;

  private PolicyForms() {}

  /** Returns the association of one of our LSPs, if the PCC knows one. */
  static Optional<Association> association(LspEntry lsp, Decision decision) {
    PccPeer peer = lsp.peer;
    PolicySettings policy = decision.service().policy();
    IpAddress routerId = decision.node().routerId();
    IpAddress headend = routerId.isUnspecified() ? peer.address() : routerId;
    if (!peer.session.agreed().policies()) {
      return Dialect.lists(peer.open, Dialect.JUNIPER_POLICY) && !policy.endpoint().isIpv6()
          ? Optional.of(junipers(headend, policy))
          : Optional.empty();
    }
    // An adopted LSP keeps the identifiers that it has, whatever our address is now.
    Optional<Association> reported =
        Optional.ofNullable(lsp.report).flatMap(report -> report.message().policy());
    PceSettings settings = peer.context.settings();
    return Optional.of(
        Association.policy(
            reported.map(Association::source).orElse(headend),
            List.of(
                new PolicyId(policy.color(), policy.endpoint()),
                new PolicyName(SymbolicNames.signalled(decision.service().name())),
                reported
                    .flatMap(group -> group.tlv(CandidatePathId.class))
                    .orElse(
                        new CandidatePathId(
                            CandidatePathId.PCEP,
                            settings.as(),
                            peer.session.local(),
                            settings.controllerId())),
                new Preference(policy.preference()))));
  }

  private static Association junipers(IpAddress headend, PolicySettings policy) {
    return new Association(
        false,
        Dialect.JUNIPER_POLICY,
        0,
        headend,
        List.of(
            words(JUNIPER_POLICY_ID, policy.color(), policy.endpoint().low()),
            words(JUNIPER_CANDIDATE_PATH_ID, new long[7]),
            words(JUNIPER_PREFERENCE, policy.preference())));
  }

  private static Tlv words(int type, long... words) {
    ByteBuffer value = ByteBuffer.allocate(4 * words.length);
    Arrays.stream(words).forEach(word -> value.putInt((int) word));
    return new Tlv.Unknown(type, Octets.of(value.array()));
  }

  /** RFC 9863 §2 keeps the Color TLV for a session that has no SR Policy association. */
  static boolean takesColorTlv(PccPeer peer) {
    Capabilities agreed = peer.session.agreed();
    return !agreed.policies() && agreed.extensions().contains(Capabilities.Extension.COLOR);
  }

  /**
   * IOS-XR lists the association without its capability, and is known to work when it gets Cisco's
   * object as well. A PCC that knows neither standard form has nothing else.
   */
  static boolean takesCiscoObject(PccPeer peer) {
    return peer.has(Dialect.Trait.CISCO_COLOR)
        || !(peer.has(Dialect.Trait.NO_CISCO_COLOR)
            || peer.followsRfc9862()
            || takesColorTlv(peer));
  }

  /** Returns the color of a request or a report, from the first form that it has. */
  static Optional<Long> color(Message message) {
    return policyId(message)
        .map(PolicyId::color)
        .or(() -> message.first(Lsp.class).flatMap(lsp -> lsp.tlv(Color.class)).map(Color::value))
        .or(
            () ->
                message.all(VendorInformation.class).stream()
                    .filter(vendor -> vendor.enterprise() == CISCO)
                    .flatMap(
                        vendor -> ciscoColor(ByteBuffer.wrap(vendor.data().toByteArray())).stream())
                    .findFirst());
  }

  /** Cisco's object holds TLVs, and the color is the one of type 1. */
  private static Optional<Long> ciscoColor(ByteBuffer tlvs) {
    while (tlvs.remaining() >= 8) {
      int type = tlvs.getChar();
      int length = tlvs.getChar();
      if (type == 1 && length == 4) {
        return Optional.of(Integer.toUnsignedLong(tlvs.getInt()));
      }
      tlvs.position(Math.min(tlvs.limit(), tlvs.position() + length + (-length & 3)));
    }
    return Optional.empty();
  }

  static Optional<PolicyId> policyId(Message message) {
    return message
        .policy()
        .flatMap(policy -> policy.tlv(PolicyId.class))
        .or(
            () ->
                message.all(Association.class).stream()
                    .flatMap(group -> group.tlvs().stream())
                    .flatMap(tlv -> junipersId(tlv).stream())
                    .findFirst());
  }

  private static Optional<PolicyId> junipersId(Tlv tlv) {
    if (tlv instanceof Tlv.Unknown id
        && id.type() == JUNIPER_POLICY_ID
        && id.value().length() == 8) {
      ByteBuffer value = ByteBuffer.wrap(id.value().toByteArray());
      return Optional.of(
          new PolicyId(Integer.toUnsignedLong(value.getInt()), IpAddress.ipv4(value.getInt())));
    }
    return Optional.empty();
  }
}
