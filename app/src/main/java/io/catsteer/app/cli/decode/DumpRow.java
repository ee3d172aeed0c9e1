package io.catsteer.app.cli.decode;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One row of a dump: an offset and groups of hex. The column of text after them is left out. */
final class DumpRow {
  private static final Pattern OFFSET =
      Pattern.compile("(\\s*+)(?:0[xX])?(\\p{XDigit}{4,8})(:?)(?:\\s++|$)");
  private static final Pattern GROUP = Pattern.compile("(\\p{XDigit}++)(\\s++|$)");

  private final int indent;
  private final String offset;
  private final boolean colon;
  private final ByteArrayOutputStream octets = new ByteArrayOutputStream();
  private boolean swapped;

  private DumpRow(Matcher start) {
    indent = start.group(1).length();
    offset = start.group(2);
    colon = !start.group(3).isEmpty();
  }

  /** Returns null for a line that starts with no offset. */
  static @Nullable DumpRow parse(String line) {
    Matcher start = OFFSET.matcher(line);
    if (!start.lookingAt()) {
      return null;
    }
    DumpRow row = new DumpRow(start);
    row.readGroups(line, start.end());
    return row.octets.size() == 0 && start.end() < line.length() ? null : row;
  }

  private void readGroups(String line, int from) {
    Matcher group = GROUP.matcher(line);
    for (int at = from; group.region(at, line.length()).lookingAt(); at = group.end()) {
      String digits = group.group(1);
      if (digits.length() % 2 != 0) {
        return;
      }
      // By default hexdump and od print little-endian words.
      if (digits.length() == 4 && offset.length() == 7 && !colon) {
        swapped = true;
        digits = digits.substring(2) + digits.substring(0, 2);
      }
      octets.writeBytes(HexFormat.of().parseHex(digits));
      // A wide gap starts the text, which may look like hex, unless it only halves the row.
      int gap = group.group(2).length();
      if (gap > 2 || (gap == 2 && !(digits.length() == 2 && octets.size() == 8))) {
        return;
      }
    }
  }

  int indent() {
    return indent;
  }

  String offset() {
    return offset;
  }

  boolean colon() {
    return colon;
  }

  boolean swapped() {
    return swapped;
  }

  byte[] octets() {
    return octets.toByteArray();
  }

  /** Tells whether the offset has the form of od's. */
  boolean mayBeOctal() {
    return offset.matches("[0-7]{7}");
  }

  long position(int radix) {
    return Long.parseLong(offset, mayBeOctal() ? radix : 16);
  }
}
