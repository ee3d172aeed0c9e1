package io.catsteer.app.cli.pcc;

import io.catsteer.app.input.BadInputException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Parses the values of options as the configuration's are, and blames the option. */
final class Given {
  private Given() {}

  static <T> T value(String option, String text, Function<String, T> parser) {
    return secret(option + " " + text, text, parser);
  }

  static <T> @Nullable T optional(
      String option, @Nullable String text, Function<String, T> parser) {
    return text == null ? null : value(option, text, parser);
  }

  /** Does not repeat the text in its complaint. */
  static <T> T secret(String place, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(place + ": " + e.getMessage());
    }
  }
}
