package io.catsteer.it.fuzz;

import java.nio.ByteBuffer;

/** Puts a true header on fuzzed octets, so that a mutation gets past the length check. */
final class Frames {
  private Frames() {}

  /** Frames a range that starts with the type octet. */
  static byte[] bgp(byte[] input, int from, int to) {
    ByteBuffer message = ByteBuffer.allocate(18 + to - from);
    message.putLong(-1).putLong(-1).putChar((char) message.capacity());
    return message.put(input, from, to - from).array();
  }

  /** Makes a PCEP message of a type octet and its objects, cut to whole words. */
  static byte[] pcep(byte[] input, int from, int to) {
    int body = Math.min(Math.max(0, to - from - 1), 0xFFF8) & ~3;
    ByteBuffer message = ByteBuffer.allocate(4 + body).put((byte) 0x20);
    message.put(from < to ? input[from] : 0).putShort((short) (4 + body));
    return message.put(input, Math.min(from + 1, to), body).array();
  }
}
