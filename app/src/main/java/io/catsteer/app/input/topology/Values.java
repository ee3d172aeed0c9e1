package io.catsteer.app.input.topology;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import java.util.Locale;

/** Reads the text of an attribute, or refuses it with an IllegalArgumentException. */
final class Values {
  private Values() {}

  static double number(String text, long min, long max) {
    Double value = Doubles.tryParse(text);
    if (value == null || !(value >= min && value <= max)) {
      throw new IllegalArgumentException(
          "'%s' is not a number from %d to %d".formatted(text, min, max));
    }
    return value;
  }

  /** Allows {@code 10.0}, as tools write it that keep every number in a double. */
  static long whole(String text, long min, long max) {
    double value = number(text, min, max);
    checkArgument(value == Math.rint(value), "'%s' is not a whole number", text);
    return (long) value;
  }

  static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw new IllegalArgumentException("'" + text + "' is not true or false");
    };
  }

  static MplsLabel label(String text) {
    return MplsLabel.of((int) whole(text, MplsLabel.FIRST_UNRESERVED, MplsLabel.MAX));
  }

  static IpAddress routerId(String text) {
    IpAddress address = IpAddress.parse(text);
    checkArgument(
        !address.isIpv6() && !address.isUnspecified(), "'%s' is not a non-zero IPv4 address", text);
    return address;
  }
}
