package io.catsteer.path;

import java.math.BigDecimal;

/** Figures as they appear in the reason for a failure: exact, so that two never look equal. */
final class Words {
  private Words() {}

  static String delay(long nanos) {
    return scaled(nanos, 6) + " ms";
  }

  static String rate(long bitsPerSecond) {
    return bitsPerSecond >= 1_000_000_000
        ? scaled(bitsPerSecond, 9) + " Gbit/s"
        : scaled(bitsPerSecond, 6) + " Mbit/s";
  }

  static String attribute(Link.Attribute attribute) {
    return switch (attribute) {
      case IGP_METRIC -> "IGP metric";
      case TE_METRIC -> "TE metric";
      case DELAY -> "delay";
      case AFFINITY -> "affinity";
      case SRLG -> "SRLGs";
    };
  }

  static String diversity(Diversity kind) {
    return switch (kind) {
      case LINK -> "link";
      case NODE -> "node";
      case SRLG -> "SRLG";
    };
  }

  private static String scaled(long value, int digits) {
    return BigDecimal.valueOf(value, digits).stripTrailingZeros().toPlainString();
  }
}
