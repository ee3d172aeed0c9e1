package io.catsteer.srpolicy.wire;

import static io.catsteer.srpolicy.wire.BigEndian.u16;
import static io.catsteer.srpolicy.wire.BigEndian.u8;

import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.UnknownSubTlv;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The frame of a sub-TLV: a one-octet code, then a length field of one or two octets. */
final class Tlv {
  /** The width of the length field inside a segment list or a CS-ID, whatever the code. */
  static final int NESTED = 1;

  private Tlv() {}

  /** Returns the width of the length field directly inside a tunnel TLV (RFC 9012 §2). */
  static int width(int code) {
    return code < 128 ? 1 : 2;
  }

  /** Returns the length of the sub-TLV at {@code at}, which must end by {@code end}. */
  static int length(byte[] in, int at, int width, int end) throws SrPolicyFormatException {
    int room = end - (at + 1 + width);
    if (room < 0) {
      throw SrPolicyFormatException.withdraw(
          at, "sub-TLV " + u8(in, at) + " ends inside its header");
    }
    int length = width == 1 ? u8(in, at + 1) : u16(in, at + 1);
    if (length > room) {
      throw SrPolicyFormatException.withdraw(
          at + 1, "sub-TLV %s claims %s octets, but %s remain".formatted(u8(in, at), length, room));
    }
    return length;
  }

  /** Describes a length that the sub-TLV at {@code at} cannot have, beside those it can. */
  static SrPolicyFormatException badLength(int at, String name, int length, IntPredicate allows) {
    String[] lengths =
        IntStream.range(0, 256).filter(allows).mapToObj(String::valueOf).toArray(String[]::new);
    String expected = allows.test(255) ? "at least " + lengths[0] : String.join(" or ", lengths);
    return SrPolicyFormatException.withdraw(
        at + 1, name + " has length " + length + ", but must have " + expected);
  }

  static UnknownSubTlv unknown(byte[] in, int code, int value, int length) {
    return new UnknownSubTlv(code, Octets.of(Arrays.copyOfRange(in, value, value + length)));
  }

  /** Writes a header, and returns where the value starts, for {@link #close}. */
  static int open(int code, int width, Output out) {
    out.writeByte(code);
    return (width == 1 ? out.writeByte(0) : out.writeShort(0)).length();
  }

  /** Fills in the length of the value that was written from {@code value} on. */
  static void close(String name, int value, int width, Output out) {
    int length = out.length() - value;
    int max = (1 << (8 * width)) - 1;
    if (length > max) {
      throw new IllegalArgumentException(
          name + " needs " + length + " octets, but its length field holds at most " + max);
    }
    out.set(value - width, width, length);
  }

  static void write(UnknownSubTlv subTlv, int width, Output out) {
    int value = open(subTlv.code(), width, out);
    out.writeBytes(subTlv.value().toByteArray());
    close("sub-TLV " + subTlv.code(), value, width, out);
  }
}
