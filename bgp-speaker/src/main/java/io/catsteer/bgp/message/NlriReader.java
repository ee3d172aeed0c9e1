package io.catsteer.bgp.message;

import static io.catsteer.bgp.message.Bytes.u16;
import static io.catsteer.bgp.message.Bytes.u8;

import io.catsteer.bgp.message.MessageError.Scope;
import io.catsteer.srpolicy.wire.NlriCodec;
import io.catsteer.srpolicy.wire.SrPolicyFormatException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Splits one field of NLRI. If it cannot tell them apart, it returns none. */
final class NlriReader {
  private static final int PROTOCOL_AND_INSTANCE = 9;

  private final byte[] in;
  private final Family family;
  private final List<MessageError> errors;
  private final List<Nlri> found = new ArrayList<>(1);

  private NlriReader(byte[] in, Family family, List<MessageError> errors) {
    this.in = in;
    this.family = family;
    this.errors = errors;
  }

  static List<Nlri> read(Family family, byte[] in, int from, int to, List<MessageError> errors) {
    if (from == to) {
      return List.of();
    }
    NlriReader reader = new NlriReader(in, family, errors);
    for (int at = from; at < to; ) {
      at =
          switch (family) {
            case IPV4_SRPOLICY, IPV6_SRPOLICY -> reader.policy(at, to);
            case IPV4_UNICAST, IPV6_UNICAST -> reader.prefix(at, to);
            case LINK_STATE -> reader.linkState(at, to);
          };
    }
    return reader.found;
  }

  private int policy(int at, int to) {
    int length = NlriCodec.length(family == Family.IPV6_SRPOLICY);
    if (u8(in, at) == 8 * (length - 1) && at + length <= to) {
      found.add(new Nlri(family, Arrays.copyOfRange(in, at, at + length)));
      return at + length;
    }
    // The codec names the fault and its scope.
    ByteBuf field = Unpooled.wrappedBuffer(in).setIndex(at, to);
    try {
      NlriCodec.read(field, family == Family.IPV6_SRPOLICY);
    } catch (SrPolicyFormatException e) {
      if (e.scope() == SrPolicyFormatException.Scope.DISABLE_FAMILY) {
        return giveUp(at, to, String.valueOf(e.getMessage()));
      }
      // No route of such a name can be held, so to skip it is to treat it as withdrawn.
      errors.add(new MessageError(Scope.SKIP_NLRI, at, String.valueOf(e.getMessage())));
    }
    return field.readerIndex();
  }

  private int prefix(int at, int to) {
    int bits = u8(in, at);
    int end = at + 1 + (bits + 7) / 8;
    if (bits > 8 * family.addressLength()) {
      return giveUp(at, to, "a prefix of " + family + " cannot have " + bits + " bits");
    }
    if (end > to) {
      return giveUp(at, to, "a prefix of " + bits + " bits runs past its field");
    }
    byte[] wire = Arrays.copyOfRange(in, at, end);
    // The bits that pad the last octet mean nothing, and must not make a second key.
    wire[wire.length - 1] &= (byte) (0xFF << (-bits & 7));
    Nlri nlri = new Nlri(family, wire);
    if (nlri.prefix().address().isMulticastOrBroadcast()) {
      // RFC 4271 §6.3.
      errors.add(new MessageError(Scope.SKIP_NLRI, at, nlri + " is not a unicast prefix"));
    } else {
      found.add(nlri);
    }
    return end;
  }

  /** RFC 9552 §8.2.2. An NLRI of a type that we do not know is opaque. */
  private int linkState(int at, int to) {
    int end = at + 4 + (at + 4 > to ? 0 : u16(in, at + 2));
    if (end > to) {
      return giveUp(at, to, "a link-state NLRI runs past its field");
    }
    int type = u16(in, at);
    if (type >= 1
        && type <= 6
        && !AttributeSyntax.tlvsFill(in, at + 4 + PROTOCOL_AND_INSTANCE, end)) {
      errors.add(
          new MessageError(Scope.SKIP_NLRI, at, "a link-state NLRI is not filled by its TLVs"));
    } else {
      found.add(new Nlri(family, Arrays.copyOfRange(in, at, end)));
    }
    return end;
  }

  private int giveUp(int at, int to, String reason) {
    errors.add(new MessageError(Scope.DISABLE_FAMILY, at, reason, family));
    found.clear();
    return to;
  }
}
