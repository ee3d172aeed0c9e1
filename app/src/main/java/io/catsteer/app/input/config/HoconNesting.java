package io.catsteer.app.input.config;

import io.catsteer.app.input.BadInputException;
import java.nio.file.Path;

/** Refuses deep nesting before the parser, which recurses, meets it. */
final class HoconNesting {
  private static final int DEEPEST = 64;

  private HoconNesting() {}

  static void check(Path file, String text) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      switch (text.charAt(i)) {
        case '{', '[' -> depth++;
        case '}', ']' -> depth--;
        case '#' -> i = endOf("\n", text, i);
        case '/' -> i = text.startsWith("//", i) ? endOf("\n", text, i) : i;
        case '"' ->
            i = text.startsWith("\"\"\"", i) ? endOf("\"\"\"", text, i + 3) : endOfString(text, i);
        default -> {}
      }
      if (depth > DEEPEST) {
        long line = text.substring(0, i).chars().filter(c -> c == '\n').count() + 1;
        throw new BadInputException(file + ":" + line + ": nested more than " + DEEPEST + " deep");
      }
    }
  }

  private static int endOf(String terminator, String text, int from) {
    int at = text.indexOf(terminator, from);
    return at < 0 ? text.length() : at + terminator.length() - 1;
  }

  private static int endOfString(String text, int start) {
    int i = start + 1;
    while (i < text.length() && text.charAt(i) != '"' && text.charAt(i) != '\n') {
      i += text.charAt(i) == '\\' ? 2 : 1;
    }
    return i;
  }
}
