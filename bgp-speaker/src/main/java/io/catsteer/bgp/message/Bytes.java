package io.catsteer.bgp.message;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Big-endian fields of an array, for the paths where a buffer object for each read would show. */
final class Bytes {
  private Bytes() {}

  static int u8(byte[] in, int at) {
    return in[at] & 0xFF;
  }

  static int u16(byte[] in, int at) {
    return (in[at] & 0xFF) << 8 | (in[at + 1] & 0xFF);
  }

  static int i32(byte[] in, int at) {
    return u16(in, at) << 16 | u16(in, at + 2);
  }

  static long u32(byte[] in, int at) {
    return Integer.toUnsignedLong(i32(in, at));
  }

  static long i64(byte[] in, int at) {
    return u32(in, at) << 32 | u32(in, at + 4);
  }

  static IpAddress address(byte[] in, int at, int length) {
    return length == 4 ? IpAddress.ipv4(i32(in, at)) : IpAddress.ipv6(i64(in, at), i64(in, at + 8));
  }

  static Octets octets(byte[] in, int from, int to) {
    return Octets.of(Arrays.copyOfRange(in, from, to));
  }

  /** Writes the low 16 bits of a value, and returns the offset after them. */
  static int put16(byte[] out, int at, int value) {
    out[at] = (byte) (value >> 8);
    out[at + 1] = (byte) value;
    return at + 2;
  }

  /** Writes octets, and returns the offset after them. */
  static int put(byte[] out, int at, byte[] octets) {
    System.arraycopy(octets, 0, out, at, octets.length);
    return at + octets.length;
  }

  static byte[] ofInt(int value) {
    return new byte[] {
      (byte) (value >> 24), (byte) (value >> 16), (byte) (value >> 8), (byte) value
    };
  }

  /** Returns what has been written to a buffer. */
  static byte[] written(ByteBuffer out) {
    byte[] octets = new byte[out.position()];
    out.get(0, octets);
    return octets;
  }
}
