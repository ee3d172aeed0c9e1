package io.catsteer.path.select;

/**
 * How far a service spreads its traffic because it does not know where that enters. Weights in
 * proportion to capacity are safe whatever the demands. So a surprise leads there in one step, and
 * traffic comes back nearer in several, each of which the reports confirm.
 *
 * @param level 1 for weights nearly in proportion to capacity, and 0 for no caution
 * @param since when the level or the weights last changed
 */
record Caution(double level, long since) {
  static final Caution NONE = new Caution(0, 0);

  private static final double EASING = K.d("ease", 3);
  private static final double WORST_SURPRISE = K.d("ws", 0.5);
  private static final double LEAST = 0.01;

  /** A report confirms a step once it has been in force for this long. */
  private static final long SHOWS_MS = 2500;

  /** An agent says nothing while nothing changes, so this much silence confirms a step too. */
  private static final long SILENCE_MS = 35_000;

  static Caution full(long now) {
    return new Caution(1, now);
  }

  /** Returns the caution after a site has turned out to be fuller by this load than predicted. */
  Caution surprised(double load, long now) {
    double part = Math.min(1, load / WORST_SURPRISE);
    return new Caution(Math.max(level, part * part), now);
  }

  /** Returns whether every site has had its say, if the oldest of their last reports is this. */
  boolean isConfirmed(long oldestReport, long now) {
    return oldestReport >= since + SHOWS_MS || now >= since + SILENCE_MS;
  }

  Caution eased(long now) {
    return level / EASING < LEAST ? NONE : new Caution(level / EASING, now);
  }

  Caution restarted(long now) {
    return new Caution(level, now);
  }
}
