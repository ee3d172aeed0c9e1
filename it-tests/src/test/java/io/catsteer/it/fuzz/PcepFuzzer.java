package io.catsteer.it.fuzz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageCodec;
import io.catsteer.pcep.message.PcepFormatException;
import java.util.HexFormat;

/**
 * Input: a PCEP message's type octet, then its objects. It is read or fails with a typed error at a
 * place inside it; what is read is written back to a fixed point, and {@code decode} prints it.
 */
public final class PcepFuzzer {
  private static final MessageCodec CODEC = MessageCodec.DEFAULT;

  private PcepFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    byte[] octets = Frames.pcep(input, 0, input.length);
    Message message;
    try {
      message = CODEC.decode(octets);
    } catch (PcepFormatException e) {
      assertTrue(e.offset() >= 0 && e.offset() <= octets.length, e.reason());
      return;
    }
    byte[] written = CODEC.encode(message);
    assertArrayEquals(written, CODEC.encode(CODEC.decode(written)));
    DecodeFuzzer.decode("--", HexFormat.of().formatHex(octets));
  }
}
