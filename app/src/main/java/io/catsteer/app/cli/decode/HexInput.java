package io.catsteer.app.cli.decode;

import io.catsteer.app.input.BadInputException;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** Reads hex as people paste it: bare, with separators, as source code, or as a dump. */
final class HexInput {
  /** Comments, and the declaration before a C array. */
  private static final Pattern NOT_DATA =
      Pattern.compile("(#|//).*|/\\*[^*]{0,200}\\*/|^[\\w \\[\\]]{1,200}= *\\{|^unsigned int .*");

  private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*+m");
  private static final String SEPARATORS = ":,;-.'\"[]{}";

  private final Path source;
  private final StringBuilder digits = new StringBuilder();

  private HexInput(Path source) {
    this.source = source;
  }

  /**
   * Returns the octets, less the headers of any captured packets among them.
   *
   * @param source what messages call the text
   */
  static byte[] parse(String text, Path source) {
    // Pages and mail turn spaces into no-break ones, and newer dump tools colour their output.
    List<String> lines =
        COLOUR.matcher(text.replace('\u00a0', ' ')).replaceAll("").lines().toList();
    List<byte[]> blocks =
        HexDump.isDump(lines)
            ? HexDump.parse(lines, source)
            : List.of(new HexInput(source).plain(lines));
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    blocks.forEach(block -> stream.writeBytes(PacketHeaders.strip(block)));
    if (stream.size() == 0) {
      throw new BadInputException(source, 0, "there is no message in it");
    }
    return stream.toByteArray();
  }

  private byte[] plain(List<String> lines) {
    int oddSince = 0;
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1);
      read(NOT_DATA.matcher(line).replaceAll(m -> " ".repeat(m.end() - m.start())), number);
      // A line may be wrapped in the middle of an octet.
      oddSince = digits.length() % 2 == 0 ? 0 : oddSince == 0 ? number : oddSince;
    }
    if (oddSince != 0) {
      throw new BadInputException(source, oddSince, "an odd number of hex digits; one is missing");
    }
    return HexFormat.of().parseHex(digits);
  }

  private void read(String line, int number) {
    int lineEnd = line.stripTrailing().length();
    for (int at = 0; at < lineEnd; ) {
      char c = line.charAt(at);
      if (Character.isWhitespace(c) || SEPARATORS.indexOf(c) >= 0) {
        at++;
        continue;
      }
      int start = isPrefix(line, at) ? at + 2 : at;
      int end = start;
      while (end < lineEnd && HexFormat.isHexDigit(line.charAt(end)) && !isPrefix(line, end)) {
        end++;
      }
      if (end == start) {
        throw notHex(line, at, number);
      }
      if (start > at && end - start == 1) {
        digits.append('0');
      }
      digits.append(line, start, end);
      if (digits.length() % 2 != 0 && end < lineEnd) {
        throw Character.isLetter(line.charAt(end))
            ? notHex(line, end, number)
            : new BadInputException(
                source, number, "the group at column " + (at + 1) + " has an odd number of digits");
      }
      at = end;
    }
  }

  private BadInputException notHex(String line, int at, int number) {
    String character = Character.toString(line.codePointAt(at));
    return new BadInputException(
        source, number, "'" + character + "' at column " + (at + 1) + " is not a hex digit");
  }

  private static boolean isPrefix(String line, int at) {
    return line.regionMatches(true, at, "0x", 0, 2) || line.startsWith("\\x", at);
  }
}
