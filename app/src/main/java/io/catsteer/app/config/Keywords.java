package io.catsteer.app.config;

import java.util.Locale;

/** How an enum constant is spelled in files and in JSON. */
public final class Keywords {
  private Keywords() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
