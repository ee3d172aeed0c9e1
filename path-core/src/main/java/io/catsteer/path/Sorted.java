package io.catsteer.path;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Collections that print alike on every run, which those of {@link Set#copyOf} do not. */
final class Sorted {
  private Sorted() {}

  static <T extends Comparable<T>> Set<T> copyOf(Set<T> values) {
    if (values.isEmpty()) {
      return Set.of();
    }
    return Collections.unmodifiableSet(new TreeSet<>(values));
  }

  /** Orders values that have no order of their own, and drops repeats. */
  static <T> List<T> byText(Collection<T> values) {
    return values.size() < 2
        ? List.copyOf(values)
        : values.stream().distinct().sorted(Comparator.comparing(Object::toString)).toList();
  }
}
