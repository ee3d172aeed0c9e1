package io.catsteer.control.linkstate;

import java.util.HashMap;
import java.util.Map;

/** Things that have been found to be one. Each group goes by its member that came first. */
final class Groups<T> {
  private final Map<T, Integer> order = new HashMap<>();
  private final Map<T, T> earlier = new HashMap<>();

  void join(T a, T b) {
    order.putIfAbsent(a, order.size());
    order.putIfAbsent(b, order.size());
    T x = first(a);
    T y = first(b);
    if (order.getOrDefault(x, 0) < order.getOrDefault(y, 0)) {
      earlier.put(y, x);
    } else if (!x.equals(y)) {
      earlier.put(x, y);
    }
  }

  T first(T member) {
    T first = member;
    for (T next = earlier.get(first); next != null; next = earlier.get(first)) {
      first = next;
    }
    return first;
  }
}
