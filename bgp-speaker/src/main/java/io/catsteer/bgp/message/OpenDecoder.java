package io.catsteer.bgp.message;

import static io.catsteer.bgp.message.Bytes.u16;
import static io.catsteer.bgp.message.Bytes.u8;

import io.catsteer.srpolicy.model.IpAddress;
import java.util.ArrayList;
import java.util.List;

/** Reads an OPEN, and makes the checks of RFC 4271 §6.2 that need no configuration. */
final class OpenDecoder {
  static final int VERSION = 4;
  static final int CAPABILITIES = 2;

  private static final int EXTENDED_PARAMETERS = 255;

  private OpenDecoder() {}

  static Open decode(byte[] in) throws MessageException {
    if (u8(in, 19) != VERSION) {
      throw new MessageException(
          19,
          "BGP version " + u8(in, 19) + " is not 4",
          ErrorCode.UNSUPPORTED_VERSION,
          new byte[] {0, VERSION});
    }
    int holdTime = u16(in, 22);
    if (holdTime == 1 || holdTime == 2) {
      throw new MessageException(
          22, "hold time " + holdTime + " is neither 0 nor 3 or more", ErrorCode.BAD_HOLD_TIME);
    }
    IpAddress routerId = Bytes.address(in, 24, 4);
    if (routerId.isUnspecified()) {
      throw new MessageException(24, "the BGP identifier is zero", ErrorCode.BAD_IDENTIFIER);
    }
    Open open = new Open(u16(in, 20), holdTime, routerId, parameters(in));
    Capability.FourOctetAs wide = open.find(Capability.FourOctetAs.class);
    return wide == null ? open : new Open(wide.as(), holdTime, routerId, open.capabilities());
  }

  private static List<Capability> parameters(byte[] in) throws MessageException {
    // RFC 9072: a first type of 255 announces lengths of two octets.
    boolean extended = in.length >= 32 && u8(in, 28) != 0 && u8(in, 29) == EXTENDED_PARAMETERS;
    int at = extended ? 32 : 29;
    if (at + (extended ? u16(in, 30) : u8(in, 28)) != in.length) {
      throw malformed(28, "the optional parameters do not fill the OPEN");
    }
    List<Capability> capabilities = new ArrayList<>();
    while (at < in.length) {
      int value = at + (extended ? 3 : 2);
      int end = value > in.length ? value : value + (extended ? u16(in, at + 1) : u8(in, at + 1));
      if (end > in.length) {
        throw malformed(at, "an optional parameter runs past the OPEN");
      }
      if (u8(in, at) != CAPABILITIES) {
        throw new MessageException(
            at,
            "optional parameter " + u8(in, at) + " is unknown",
            ErrorCode.UNSUPPORTED_PARAMETER);
      }
      readCapabilities(in, value, end, capabilities);
      at = end;
    }
    return capabilities;
  }

  private static void readCapabilities(byte[] in, int from, int to, List<Capability> out)
      throws MessageException {
    for (int at = from; at < to; at += 2 + u8(in, at + 1)) {
      if (at + 2 > to || at + 2 + u8(in, at + 1) > to) {
        throw malformed(at, "capability " + u8(in, at) + " runs past its parameter");
      }
      int length = u8(in, at + 1);
      Capability capability = CapabilityCodec.decode(u8(in, at), in, at + 2, at + 2 + length);
      if (capability == null) {
        throw malformed(at, "capability " + u8(in, at) + " cannot have " + length + " octets");
      }
      out.add(capability);
    }
  }

  private static MessageException malformed(int offset, String reason) {
    return new MessageException(offset, reason, ErrorCode.MALFORMED_OPEN);
  }
}
