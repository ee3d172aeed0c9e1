package io.catsteer.path.select;

/**
 * How far a service spreads its traffic because it does not know where that enters. Weights in
 * proportion to capacity are safe whatever the demands. So a surprise leads there in one step, and
 * traffic comes back nearer in several, each of which the reports confirm.
 *
 * @param level 1 for weights nearly in proportion to capacity, and 0 for no caution
 * @param floor the level that it keeps for now, since coming back has led to another surprise
 * @param since when the level or the weights last changed
 * @param surprisedAt when a site was last fuller than predicted
 */
record Caution(double level, double floor, long since, long surprisedAt) {
  static final Caution NONE = new Caution(0, 0, 0, Long.MIN_VALUE);

  private static final double EASING = 3;
  private static final double LEAST = 0.01;
  private static final double HIGHEST_FLOOR = 0.1;

  /** A surprise of this load calls for full caution. */
  private static final double WORST_SURPRISE = 0.5;

  /** A report confirms a step once it has been in force for this long. */
  private static final long SHOWS_MS = 2500;

  /** An agent says nothing while nothing changes, so this much silence confirms a step too. */
  private static final long SILENCE_MS = 35_000;

  /** The floor holds for this long after a surprise. */
  private static final long FLOOR_HOLDS_MS = 600_000;

  static Caution full(long now) {
    return NONE.surprised(WORST_SURPRISE, now);
  }

  /** Returns the caution after a site has turned out to be fuller by this load than predicted. */
  Caution surprised(double load, long now) {
    double part = Math.min(1, load / WORST_SURPRISE);
    boolean relapse = level < 1 / EASING / 2 && now < surprisedAt + FLOOR_HOLDS_MS / 10;
    double nextFloor = relapse ? Math.min(HIGHEST_FLOOR, EASING * Math.max(floor, LEAST)) : floor;
    return new Caution(Math.max(Math.max(level, nextFloor), part * part), nextFloor, now, now);
  }

  /** Returns whether every site has had its say, if the oldest of their last reports is this. */
  boolean isConfirmed(long oldestReport, long now) {
    return oldestReport >= since + SHOWS_MS || now >= since + SILENCE_MS;
  }

  Caution eased(long now) {
    double nextFloor = now < surprisedAt + FLOOR_HOLDS_MS ? floor : 0;
    double next = level / EASING < LEAST ? 0 : level / EASING;
    return new Caution(Math.max(next, nextFloor), nextFloor, now, surprisedAt);
  }

  Caution restarted(long now) {
    return new Caution(level, floor, now, surprisedAt);
  }
}
