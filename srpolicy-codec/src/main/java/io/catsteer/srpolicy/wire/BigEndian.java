package io.catsteer.srpolicy.wire;

/**
 * Numbers in an array. A full table arrives while the JVM is still cold, when these cost a fraction
 * of a buffer's layers of calls.
 */
final class BigEndian {
  private BigEndian() {}

  static int u8(byte[] in, int at) {
    return in[at] & 0xFF;
  }

  static int u16(byte[] in, int at) {
    return u8(in, at) << 8 | u8(in, at + 1);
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
}
