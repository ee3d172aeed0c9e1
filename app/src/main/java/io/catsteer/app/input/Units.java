package io.catsteer.app.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads quantities with their units, spelled in the usual ways. What cannot be read, or could mean
 * two things, gets an {@link IllegalArgumentException} that quotes it; the caller adds the place.
 */
public final class Units {
  private static final Pattern QUANTITY =
      Pattern.compile(
          "\\h*([+-]?(?:\\d{1,30}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][+-]?\\d{1,2})?)"
              + "\\h*([\\p{L}/]*)\\h*");
  private static final Pattern RATE_UNIT =
      Pattern.compile("(k|m|g|t|kilo|mega|giga|tera)?(?:(?:b|bits?)(?:ps|/s|/sec)?)?");
  private static final Pattern OCTETS = Pattern.compile(".?B(?:ps|/s)?|(?i:.*(byte|octet).*)");

  private Units() {}

  /** Reads a time such as {@code 2ms}, {@code 1.5 s} or {@code 20 µs}. Only zero needs no unit. */
  public static Duration duration(String text) {
    Matcher parts = split(text, "a time, such as 2ms");
    BigDecimal number = new BigDecimal(parts.group(1));
    long nanos =
        switch (parts.group(2).toLowerCase(Locale.ROOT)) {
          case "ns", "nsec", "nano", "nanos", "nanosecond", "nanoseconds" -> 1;
          case "us", "µs", "μs", "usec", "micro", "micros", "microsecond", "microseconds" -> 1_000;
          case "ms", "msec", "milli", "millis", "millisecond", "milliseconds" -> 1_000_000;
          case "s", "sec", "secs", "second", "seconds" -> 1_000_000_000;
          case "m", "min", "mins", "minute", "minutes" -> 60_000_000_000L;
          case "h", "hr", "hour", "hours" -> 3_600_000_000_000L;
          case "d", "day", "days" -> 86_400_000_000_000L;
          case "" -> {
            if (number.signum() != 0) {
              throw mistake(text, "has no unit: write %1$sms, %1$sus or %1$ss".formatted(number));
            }
            yield 0;
          }
          default -> throw mistake(text, "has an unknown unit: use ns, us, ms, s, min or h");
        };
    return Duration.ofNanos(whole(text, number.multiply(BigDecimal.valueOf(nanos))));
  }

  /**
   * Reads a rate such as {@code 10G} or {@code 100 Mbps}, in powers of ten. A bare one is bit/s.
   */
  public static long bitsPerSecond(String text) {
    Matcher parts = split(text, "a rate, such as 10G or 100 Mbps");
    if (OCTETS.matcher(parts.group(2)).matches()) {
      throw mistake(text, "reads as bytes: give the rate in bits, such as 10G or 100 Mbps");
    }
    Matcher unit = RATE_UNIT.matcher(parts.group(2).toLowerCase(Locale.ROOT));
    if (!unit.matches()) {
      throw mistake(text, "has an unknown unit: use k, M, G or T, for bit/s");
    }
    int power = unit.group(1) == null ? 0 : 3 * ("kmgt".indexOf(unit.group(1).charAt(0)) + 1);
    return whole(text, new BigDecimal(parts.group(1)).scaleByPowerOfTen(power));
  }

  private static Matcher split(String text, String expected) {
    Matcher parts = QUANTITY.matcher(text.strip());
    if (!parts.matches()) {
      throw mistake(text, "is not " + expected);
    }
    return parts;
  }

  private static long whole(String text, BigDecimal value) {
    if (value.signum() < 0) {
      throw mistake(text, "is negative");
    }
    if (value.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
      throw mistake(text, "is too large");
    }
    return value.setScale(0, RoundingMode.HALF_UP).longValue();
  }

  private static IllegalArgumentException mistake(String text, String what) {
    return new IllegalArgumentException("'" + text + "' " + what);
  }
}
