package io.catsteer.app.input.topology;

import io.catsteer.app.input.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The mistakes of one file. */
final class Findings {
  /** A mistake in a generated file tends to repeat on every element. */
  private static final int MAX_SHOWN = 20;

  private record Mistake(int line, String cause) {}

  private final Path file;
  private final Set<Mistake> mistakes = new LinkedHashSet<>();

  Findings(Path file) {
    this.file = file;
  }

  void mistake(int line, String cause) {
    mistakes.add(new Mistake(line, cause));
  }

  /** Returns the exception for a mistake after which the file cannot be followed. */
  BadInputException fatal(int line, String cause) {
    return new BadInputException(file, line, cause);
  }

  void throwIfAnyMistake() {
    if (mistakes.isEmpty()) {
      return;
    }
    List<String> lines = new ArrayList<>();
    mistakes.stream()
        .sorted(Comparator.comparingInt(Mistake::line))
        .limit(MAX_SHOWN)
        .forEach(mistake -> lines.add(BadInputException.at(file, mistake.line(), mistake.cause())));
    if (mistakes.size() > MAX_SHOWN) {
      String rest = Tally.counted(mistakes.size() - MAX_SHOWN, "more mistake");
      lines.add(BadInputException.at(file, 0, "and " + rest));
    }
    throw new BadInputException(lines);
  }
}
