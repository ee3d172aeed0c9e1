package io.catsteer.bgp.linkstate;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.netty.buffer.ByteBuf;
import java.math.BigDecimal;
import java.math.MathContext;

/** The layouts of values that need no record of their own. */
final class Formats {
  static final Format<Integer> U8 =
      new Format<>(in -> (int) in.readUnsignedByte(), ByteBuf::writeByte);
  static final Format<Long> U32 =
      new Format<>(ByteBuf::readUnsignedInt, (out, value) -> out.writeInt(value.intValue()));
  static final Format<Tlvs> TLVS = new Format<>(Tlvs::read, (out, tlvs) -> tlvs.write(out));
  static final Format<IpAddress> IPV4 = address(4);
  static final Format<IpAddress> IPV6 = address(16);

  static final Format<Octets> OCTETS =
      new Format<>(
          in -> octets(in, in.readableBytes()),
          (out, value) -> out.writeBytes(value.toByteArray()));

  static final Format<String> TEXT =
      new Format<>(
          in -> in.readCharSequence(in.readableBytes(), UTF_8).toString(),
          (out, text) -> out.writeCharSequence(text, UTF_8));

  /** Twelve bits below four reserved ones (RFC 9552 §5.2.2.1). */
  static final Format<Integer> TOPOLOGY_ID =
      new Format<>(in -> in.readUnsignedShort() & 0xFFF, ByteBuf::writeShort);

  /** Twenty-four bits below an octet of flags, which say only that the value is unusual. */
  static final Format<Integer> MEASUREMENT =
      new Format<>(in -> in.skipBytes(1).readUnsignedMedium(), ByteBuf::writeInt);

  /**
   * One to three octets. RFC 9552 §5.3.2.4 keeps one octet for the six bits of narrow IS-IS, and
   * has the receiver ignore the other two. We do not: FRR sends any metric up to 255 in one octet,
   * and a sender that conforms leaves those bits zero.
   */
  static final Format<Integer> IGP_METRIC =
      new Format<>(
          in ->
              switch (in.readableBytes()) {
                case 1 -> (int) in.readUnsignedByte();
                case 2 -> in.readUnsignedShort();
                default -> in.readUnsignedMedium();
              },
          ByteBuf::writeMedium);

  /** Bit/s, from a float of octets a second. */
  static final Format<Long> BANDWIDTH =
      new Format<>(Formats::bandwidth, (out, bits) -> out.writeFloat((float) (bits / 8.0)));

  /** A TLV that speaks by being there. */
  static final Format<Boolean> PRESENT = new Format<>(in -> true, (out, present) -> {});

  private static final int LABEL_BITS = 0xFFFFF;

  private Formats() {}

  static Octets octets(ByteBuf in, int length) {
    byte[] octets = new byte[length];
    in.readBytes(octets);
    return Octets.of(octets);
  }

  /** Reads a label of three octets or an index of four, which ends the value (RFC 9085 §2.1.1). */
  static long labelOrIndex(ByteBuf in) {
    return in.readableBytes() == 3 ? in.readMedium() & LABEL_BITS : in.readUnsignedInt();
  }

  static void writeLabelOrIndex(ByteBuf out, boolean isLabel, long sid) {
    if (isLabel) {
      out.writeMedium((int) sid);
    } else {
      out.writeInt((int) sid);
    }
  }

  private static Format<IpAddress> address(int length) {
    return new Format<>(
        in -> IpAddress.of(octets(in, length).toByteArray()),
        (out, address) -> {
          checkArgument(address.length() == length, "%s is of the wrong family", address);
          out.writeBytes(address.toByteArray());
        });
  }

  /** Keeps the six digits that a float holds: else 100G would read as a little under 100G. */
  private static long bandwidth(ByteBuf in) {
    double bits = 8.0 * in.readFloat();
    checkArgument(bits >= 0 && bits < 1e18, "not a bandwidth");
    return BigDecimal.valueOf(bits).round(new MathContext(6)).longValue();
  }
}
