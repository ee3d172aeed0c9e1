package io.catsteer.app.input;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** How an enum constant is spelled in files and in JSON. */
public final class Keywords {
  private Keywords() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Reads a keyword in any letter case. */
  public static <E extends Enum<E>> E parse(Class<E> type, String text) {
    for (E constant : type.getEnumConstants()) {
      if (of(constant).equalsIgnoreCase(text.strip().replace('_', '-'))) {
        return constant;
      }
    }
    throw new IllegalArgumentException(
        Arrays.stream(type.getEnumConstants())
            .map(Keywords::of)
            .collect(Collectors.joining(", ", "expected one of ", "")));
  }
}
