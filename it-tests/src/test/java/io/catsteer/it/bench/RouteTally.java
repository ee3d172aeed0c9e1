package io.catsteer.it.bench;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Counts IPv4 SR Policy routes, and sums a checksum of each one's NLRI and attribute 23. */
final class RouteTally {
  private static final int NLRI = 13;

  private final CRC32C crc = new CRC32C();
  int routes;
  private long checksum;

  /** The checksum of each route in force, by its distinguisher and color, if it is kept. */
  private @Nullable Map<Long, Long> table;

  static RouteTally withTable() {
    RouteTally tally = new RouteTally();
    tally.table = new HashMap<>();
    return tally;
  }

  /** Adds the message that starts at an index. */
  void add(ByteBuffer in, int start) {
    if (in.get(start + 18) != 2) {
      return;
    }
    int nlri = 0;
    int nlriEnd = 0;
    boolean withdraws = false;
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
        withdraws = code == 15;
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
      if (table != null) {
        table.compute(
            in.getLong(nlri + 1), withdraws ? (key, old) -> null : (key, old) -> crc.getValue());
      }
    }
  }

  void requireSameTableAs(RouteTally expected) {
    if (!requireNonNull(table).equals(expected.table)) {
      throw new IllegalStateException("the routes in force are not those of a fresh controller");
    }
  }

  void requireSameAs(RouteTally expected) {
    if (routes != expected.routes || checksum != expected.checksum) {
      throw new IllegalStateException(
          routes + " routes came, which are not the " + expected.routes + " expected");
    }
  }
}
