package io.catsteer.app.input;

import java.nio.file.Path;
import java.util.List;

/** Mistakes in what a user gave us. The command line prints them, one a line, and exits with 2. */
public final class BadInputException extends RuntimeException {
  private final List<String> problems;

  /** Takes mistakes that each name their place and cause. */
  public BadInputException(List<String> problems) {
    super(String.join("\n", problems));
    this.problems = List.copyOf(problems);
  }

  public BadInputException(String problem) {
    this(List.of(problem));
  }

  public BadInputException(Path file, int line, String cause) {
    this(at(file, line, cause));
  }

  /**
   * Words a mistake as {@code file:line: cause}, with no line if it is below 1. Control characters
   * are escaped, since a cause often quotes the file.
   */
  public static String at(Path file, int line, String cause) {
    return Printable.of(file + (line > 0 ? ":" + line : "") + ": " + cause);
  }

  public List<String> problems() {
    return problems;
  }
}
