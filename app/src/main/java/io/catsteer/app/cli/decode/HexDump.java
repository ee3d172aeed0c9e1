package io.catsteer.app.cli.decode;

import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.TextFiles;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of xxd, hexdump, od, tcpdump and Wireshark, and holds each against its offset.
 * Other lines, such as tcpdump's summaries, are passed over.
 */
final class HexDump {
  /** No message is longer, so a "*" that stands for more comes before a damaged offset. */
  private static final int LONGEST_REPEAT = 0xFFFF;

  private final Path source;
  private final List<byte[]> blocks = new ArrayList<>();
  private final ByteArrayOutputStream block = new ByteArrayOutputStream();
  private @Nullable DumpRow previous;
  private int radix = 16;
  private boolean squeezed;
  private long total;

  private HexDump(Path source) {
    this.source = source;
  }

  /** Judges by the first line that looks like data. No message starts with a zero octet. */
  static boolean isDump(List<String> lines) {
    for (String line : lines) {
      DumpRow row = DumpRow.parse(line);
      if (row != null && row.octets().length > 0) {
        return row.colon() || row.offset().startsWith("00");
      }
      if (line.matches("(?i)\\s*+(0x|\\\\x)?ff[\\p{XDigit}\\s:,x\\\\-]{30}.*")) {
        return false;
      }
    }
    return false;
  }

  /** Returns the octets of each dump in the text. */
  static List<byte[]> parse(List<String> lines, Path source) {
    HexDump dump = new HexDump(source);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      DumpRow row = DumpRow.parse(line);
      if (row != null) {
        dump.add(row, i + 1);
      } else if (line.strip().equals("*")) {
        dump.squeezed = true;
      } else if (line.strip().matches("\\p{XDigit}{9,}+")) {
        throw new BadInputException(source, i + 1, "bare hex in a dump; decode the two apart");
      }
    }
    dump.endBlock();
    return dump.blocks;
  }

  private void add(DumpRow row, int line) {
    // Wireshark indents the second direction of a stream, which counts its own offsets.
    if (previous == null || row.position(16) == 0 || row.indent() != previous.indent()) {
      endBlock();
    } else {
      follow(previous, row, line);
    }
    write(row.octets(), line);
    previous = row;
    squeezed = false;
  }

  private void follow(DumpRow last, DumpRow row, int line) {
    int size = last.octets().length;
    if (row.mayBeOctal()
        && last.position(16) == 0
        && !squeezed
        && size - row.position(8) >= 0
        && size - row.position(8) <= 1) {
      radix = 8;
    }
    long gap = row.position(radix) - last.position(radix) - size;
    if (squeezed && size > 0 && gap <= LONGEST_REPEAT) {
      for (; gap >= size; gap -= size) {
        write(last.octets(), line);
      }
    }
    if (gap == -1 && last.swapped() && row.octets().length == 0) {
      // The last word was padded.
      byte[] padded = block.toByteArray();
      block.reset();
      block.writeBytes(Arrays.copyOf(padded, padded.length - 1));
    } else if (gap != 0) {
      throw new BadInputException(
          source,
          line,
          "offset %s does not follow the %s octets of the row at %s"
              .formatted(row.offset(), size, last.offset()));
    }
  }

  private void write(byte[] octets, int line) {
    total += octets.length;
    if (total > TextFiles.MAX_BYTES) {
      throw new BadInputException(source, line, "the dump stands for too many octets");
    }
    block.writeBytes(octets);
  }

  private void endBlock() {
    blocks.add(block.toByteArray());
    block.reset();
    radix = 16;
  }
}
