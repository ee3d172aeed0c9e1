package io.catsteer.it.fuzz;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Puts a true header on fuzzed octets, so that a mutation gets past the length check. */
final class Frames {
  private static final byte[] SEPARATOR = {(byte) 0xEE, (byte) 0xEE};

  interface Framer {
    byte[] frame(byte[] input, int from, int to);
  }

  private Frames() {}

  /** Frames each of the messages that {@code ee ee} parts. */
  static byte[] all(byte[] input, Framer framer) {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    for (int from = 0; from < input.length; ) {
      int length = Bytes.indexOf(Arrays.copyOfRange(input, from, input.length), SEPARATOR);
      int to = length < 0 ? input.length : from + length;
      stream.writeBytes(framer.frame(input, from, to));
      from = to + SEPARATOR.length;
    }
    return stream.toByteArray();
  }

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
