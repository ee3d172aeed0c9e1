package io.catsteer.pce;

import java.util.LinkedHashSet;
import java.util.Set;

/** The LSPs that are to be looked at. One that is failing over never waits for all the others. */
final class Agenda {
  private static final int ROUTINE_AT_ONCE = 128;

  private final Set<LspEntry> urgent = new LinkedHashSet<>();
  private final Set<LspEntry> routine = new LinkedHashSet<>();

  void addUrgent(LspEntry lsp) {
    urgent.add(lsp);
  }

  void add(LspEntry lsp) {
    routine.add(lsp);
  }

  int size() {
    return urgent.size() + routine.size();
  }

  /** Reviews all that are urgent, and some of the rest. */
  void run() {
    int left = ROUTINE_AT_ONCE;
    while (!urgent.isEmpty() || (!routine.isEmpty() && left-- > 0)) {
      LspEntry lsp = (urgent.isEmpty() ? routine : urgent).iterator().next();
      urgent.remove(lsp);
      routine.remove(lsp);
      if (lsp.peer.isSteered()) {
        lsp.review();
      }
    }
  }
}
