package io.catsteer.srpolicy.wire;

import static io.catsteer.srpolicy.wire.BigEndian.u16;
import static io.catsteer.srpolicy.wire.BigEndian.u32;
import static io.catsteer.srpolicy.wire.BigEndian.u8;
import static io.catsteer.srpolicy.wire.SrPolicyFormatException.withdraw;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.catsteer.srpolicy.model.CandidatePath;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one walk over a Tunnel Encapsulation attribute. With a builder it decodes and without one it
 * only checks, so a reflector and a headend cannot disagree about what is malformed.
 */
final class PolicyReader {
  private static final int TUNNEL_HEADER = 4;

  private PolicyReader() {}

  static void walk(
      byte[] in, int start, int end, CatsCodePoints codes, CandidatePath.@Nullable Builder path)
      throws SrPolicyFormatException {
    checkTunnel(in, start, end);
    Set<PolicySubTlv> seen = EnumSet.noneOf(PolicySubTlv.class);
    int csIdValue = -1;
    int csIdEnd = -1;
    for (int at = start + TUNNEL_HEADER; at < end; ) {
      int code = u8(in, at);
      int length = Tlv.length(in, at, Tlv.width(code), end);
      int value = at + 1 + Tlv.width(code);
      PolicySubTlv type = PolicySubTlv.ofCode(code);
      // Of a sub-TLV that may not repeat the first counts, and the rest go unread (RFC 9830 §2.4).
      if (type != null) {
        if (seen.add(type) || type.repeats()) {
          visit(type, in, at, value, length, path);
        }
      } else if (code == codes.csId()) {
        if (csIdValue < 0) {
          csIdValue = value;
          csIdEnd = value + length;
          CsIdCodec.check(in, csIdValue, csIdEnd, codes);
        }
      } else if (path != null) {
        path.addUnknown(Tlv.unknown(in, code, value, length));
      }
      at = value + length;
    }
    // The width of the IDs may depend on segments that follow them.
    if (path != null && csIdValue >= 0) {
      CsIdCodec.read(in, csIdValue, csIdEnd, codes, path);
    }
  }

  /** The attribute holds exactly one TLV, of the SR Policy type (RFC 9830 §2.2). */
  private static void checkTunnel(byte[] in, int at, int end) throws SrPolicyFormatException {
    int room = end - at - TUNNEL_HEADER;
    if (room < 0) {
      throw withdraw(at, "the Tunnel Encapsulation attribute is too short for a tunnel TLV");
    }
    int type = u16(in, at);
    int length = u16(in, at + 2);
    if (type != PolicySubTlv.TUNNEL_TYPE) {
      throw withdraw(at, "tunnel type " + type + " is not SR Policy (15)");
    }
    if (length > room) {
      throw withdraw(
          at + 2, "the SR Policy TLV claims " + length + " octets, but " + room + " remain");
    }
    if (length < room) {
      throw withdraw(
          at + TUNNEL_HEADER + length,
          "the SR Policy TLV must be the only one, but " + (room - length) + " octets follow it");
    }
  }

  private static void visit(
      PolicySubTlv type,
      byte[] in,
      int at,
      int value,
      int length,
      CandidatePath.@Nullable Builder path)
      throws SrPolicyFormatException {
    if (!type.allowsLength(length)) {
      throw Tlv.badLength(at, type.toString(), length, type::allowsLength);
    }
    if (type == PolicySubTlv.SEGMENT_LIST) {
      SegmentListCodec.walk(in, value, value + length, path);
    } else if (path != null) {
      switch (type) {
        case PREFERENCE -> path.preference(u32(in, value + 2));
        case BINDING_SID -> path.bindingSid(BindingSidCodec.read(in, value, length));
        case SRV6_BINDING_SID -> path.addSrv6BindingSid(BindingSidCodec.read(in, value, length));
        case ENLP -> path.enlp(u8(in, value + 2));
        case PRIORITY -> path.priority(u8(in, value));
        case POLICY_NAME -> path.policyName(name(in, value, length));
        case CANDIDATE_PATH_NAME -> path.candidatePathName(name(in, value, length));
        case SEGMENT_LIST -> throw new AssertionError("walked above");
      }
    }
  }

  private static String name(byte[] in, int value, int length) {
    return new String(in, value + 1, length - 1, UTF_8);
  }
}
