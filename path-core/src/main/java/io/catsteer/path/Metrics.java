package io.catsteer.path;

/** The three additive figures, of each link or of the way to each node. Delays are nanoseconds. */
final class Metrics {
  final long[] igp;
  final long[] te;
  final long[] delay;

  Metrics(long[] igp) {
    this.igp = igp;
    te = new long[igp.length];
    delay = new long[igp.length];
  }

  long[] of(Objective objective) {
    return switch (objective) {
      case DELAY -> delay;
      case IGP -> igp;
      case TE -> te;
    };
  }
}
