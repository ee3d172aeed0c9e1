package io.catsteer.control.linkstate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Gathers what was left out or assumed, so that a thousand cases of one reason make one line. */
final class ImportNotes {
  private static final int EXAMPLES = 3;

  private final Map<String, Set<String>> subjects = new TreeMap<>();

  void add(String reason, String subject) {
    subjects.computeIfAbsent(reason, unused -> new TreeSet<>()).add(subject);
  }

  void addAll(ImportNotes other) {
    other.subjects.forEach((reason, all) -> all.forEach(subject -> add(reason, subject)));
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    subjects.forEach(
        (reason, all) -> {
          String some = String.join(", ", all.stream().limit(EXAMPLES).toList());
          String rest = all.size() > EXAMPLES ? " and " + (all.size() - EXAMPLES) + " more" : "";
          lines.add(reason + ": " + some + rest);
        });
    return lines;
  }
}
