package io.catsteer.app.input.topology;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What is written of one node or link, in a file or in the configuration. A parser refuses with an
 * IllegalArgumentException; the value is then reported at its place, and counts as absent.
 */
public interface Attributes {
  boolean has(String key);

  /** Reads the one value of a key. */
  <T> Optional<T> get(String key, Function<String, T> parser);

  /** Returns how many values a key has, each of which may hold spaces. */
  int count(String key);

  /** Reads one of the values that {@link #count} counts. */
  <T> Optional<T> get(String key, int index, Function<String, T> parser);

  /** Reads a list of words. */
  <T> List<T> list(String key, Function<String, T> parser);

  /** Reads the keys that belong together under a name, if there are any. */
  <T> Optional<T> group(String name, Function<Attributes, Optional<T>> reader);

  /** Returns whether {@code label} is the node's SID, and not a name for it. */
  boolean labelIsSid();

  /** Reports a mistake at a key, or where that is absent at the node or link. */
  void reject(String key, String cause);

  /** Names a key's place, for the message of another that clashes with it. */
  String place(String key);

  /** Returns the first of these keys for the same thing that is given, or else the first. */
  default String spelling(String key, String other) {
    return !has(key) && has(other) ? other : key;
  }
}
