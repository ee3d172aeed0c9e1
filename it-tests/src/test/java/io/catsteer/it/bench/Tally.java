package io.catsteer.it.bench;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** Counts IPv4 SR Policy routes, and sums a checksum of each one's NLRI and attribute 23. */
final class Tally {
  private static final int NLRI = 13;

  private final CRC32C crc = new CRC32C();
  int routes;
  private long checksum;

  /** Adds the message that starts at an index. */
  void add(ByteBuffer in, int start) {
    if (in.get(start + 18) != 2) {
      return;
    }
    int nlri = 0;
    int nlriEnd = 0;
    int tunnel = 0;
    int tunnelLength = 0;
    int end = start + in.getChar(start + 16);
    for (int at = start + 23 + in.getChar(start + 19); at < end; ) {
      boolean wide = (in.get(at) & 0x10) != 0;
      int length = wide ? in.getChar(at + 2) : in.get(at + 2) & 0xFF;
      int value = at + (wide ? 4 : 3);
      int code = in.get(at + 1);
      if (code == 14 || code == 15) {
        nlri = value + (code == 14 ? 5 + in.get(value + 3) : 3);
        nlriEnd = value + length;
      } else if (code == 23) {
        tunnel = value;
        tunnelLength = length;
      }
      at = value + length;
    }
    for (; nlri < nlriEnd; nlri += NLRI) {
      crc.reset();
      crc.update(in.array(), in.arrayOffset() + nlri, NLRI);
      crc.update(in.array(), in.arrayOffset() + tunnel, tunnelLength);
      checksum += crc.getValue();
      routes++;
    }
  }

  void requireSameAs(Tally expected) {
    if (routes != expected.routes || checksum != expected.checksum) {
      throw new IllegalStateException(
          routes + " routes came, which are not the " + expected.routes + " expected");
    }
  }
}
