package io.catsteer.srpolicy.model;

/** The range check of the model's unsigned fields. */
final class Unsigned {
  private Unsigned() {}

  static void check(String field, long value, int bits) {
    if (value >>> bits != 0) {
      throw new IllegalArgumentException(
          field + " " + value + " is outside 0 to " + ((1L << bits) - 1));
    }
  }
}
