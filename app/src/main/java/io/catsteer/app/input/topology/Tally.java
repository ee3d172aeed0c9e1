package io.catsteer.app.input.topology;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.util.List;

/** What was guessed or left out, counted so that each kind is said once. */
final class Tally {
  private record Kind(String noun, String what) {}

  private final Multiset<Kind> kinds = LinkedHashMultiset.create();

  void add(String noun, String what) {
    add(1, noun, what);
  }

  void add(long count, String noun, String what) {
    kinds.add(new Kind(noun, what), Math.toIntExact(count));
  }

  List<String> notes() {
    return kinds.elementSet().stream()
        .map(kind -> counted(kinds.count(kind), kind.noun) + " " + kind.what)
        .toList();
  }

  static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
