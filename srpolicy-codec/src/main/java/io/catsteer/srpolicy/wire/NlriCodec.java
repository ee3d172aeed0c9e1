package io.catsteer.srpolicy.wire;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.catsteer.srpolicy.wire.SrPolicyFormatException.Scope;
import io.netty.buffer.ByteBuf;

/** The NLRI of SAFI 73: a length in bits, distinguisher, color and endpoint (RFC 9830 §2.1). */
public final class NlriCodec {
  private NlriCodec() {}

  /** Returns the octets that one NLRI takes, its length field included. */
  public static int length(boolean ipv6) {
    return 1 + 8 + Fields.addressLength(ipv6);
  }

  public static void write(SrPolicyNlri nlri, ByteBuf out) {
    out.writeByte(8 * (length(nlri.endpoint().isIpv6()) - 1));
    out.writeInt((int) nlri.distinguisher());
    out.writeInt((int) nlri.color());
    out.writeBytes(nlri.endpoint().toByteArray());
  }

  /**
   * Reads the next NLRI. After an error of scope {@code TREAT_AS_WITHDRAW} the reader index is past
   * the bad one, so that the caller can go on.
   *
   * @param in ends where the NLRI field ends
   * @param ipv6 whether the AFI is 2
   */
  public static SrPolicyNlri read(ByteBuf in, boolean ipv6) throws SrPolicyFormatException {
    int at = in.readerIndex();
    if (!in.isReadable()) {
      throw new SrPolicyFormatException(Scope.DISABLE_FAMILY, at, "the NLRI is missing");
    }
    int bits = in.readUnsignedByte();
    int octets = (bits + 7) / 8;
    if (octets > in.readableBytes()) {
      throw new SrPolicyFormatException(
          Scope.DISABLE_FAMILY,
          at,
          "the NLRI claims " + bits + " bits, but " + 8 * in.readableBytes() + " remain");
    }
    in.skipBytes(octets);
    int expected = 8 * (length(ipv6) - 1);
    if (bits != expected) {
      throw SrPolicyFormatException.withdraw(
          at, "an " + (ipv6 ? "IPv6" : "IPv4") + " NLRI has " + expected + " bits, not " + bits);
    }
    byte[] endpoint = new byte[Fields.addressLength(ipv6)];
    in.getBytes(at + 9, endpoint);
    return new SrPolicyNlri(
        in.getUnsignedInt(at + 1), in.getUnsignedInt(at + 5), IpAddress.of(endpoint));
  }
}
