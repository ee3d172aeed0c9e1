package io.catsteer.app.input.config;

import com.typesafe.config.ConfigOrigin;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Printable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The mistakes found so far in one file or request. */
final class Problems {
  private record Problem(String file, int line, String text) {}

  private final List<Problem> found = new ArrayList<>();
  private final boolean withPlaces;

  /** A request's body is not a file that anyone edits, so its mistakes go without places. */
  Problems(boolean withPlaces) {
    this.withPlaces = withPlaces;
  }

  void add(ConfigOrigin origin, String text) {
    String place = withPlaces ? place(origin) + ": " : "";
    found.add(new Problem(file(origin), origin.lineNumber(), Printable.of(place + text)));
  }

  int count() {
    return found.size();
  }

  void throwIfAny() {
    if (!found.isEmpty()) {
      throw new BadInputException(
          found.stream()
              .sorted(Comparator.comparing(Problem::file).thenComparingInt(Problem::line))
              .map(Problem::text)
              .distinct()
              .toList());
    }
  }

  static String place(ConfigOrigin origin) {
    return file(origin) + (origin.lineNumber() > 0 ? ":" + origin.lineNumber() : "");
  }

  /** The library appends the lines to a description, and joins those of merged objects. */
  private static String file(ConfigOrigin origin) {
    return origin
        .description()
        .replaceFirst("^merge of ", "")
        .replaceFirst(": \\d+(-\\d+)?(,.*)?$", "");
  }
}
