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
}
