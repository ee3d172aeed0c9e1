package io.catsteer.app.view.api;

/** A number of octets that all requests share. It belongs to the event loop. */
final class Budget {
  private final long most;
  private long used;

  Budget(int mebibytes) {
    most = (long) mebibytes << 20;
  }

  /** Takes octets, unless they do not fit. What is alone always fits, however large. */
  boolean take(long octets) {
    if (used > 0 && used + octets > most) {
      return false;
    }
    used += octets;
    return true;
  }

  void giveBack(long octets) {
    used -= octets;
  }
}
