package io.catsteer.path;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;

/** Sets that print alike on every run, which those of {@link Set#copyOf} do not. */
final class Sorted {
  private Sorted() {}

  static <T extends Comparable<T>> Set<T> copyOf(Set<T> values) {
    if (values.isEmpty()) {
      return Set.of();
    }
    return Collections.unmodifiableSet(new TreeSet<>(values));
  }
}
