package io.catsteer.path.select;

/**
 * How waiting grows with load, in service times. Near full load the curve follows an M/M/c queue of
 * a dozen servers. It has no pole at 1, so it still ranks sites that are all overloaded.
 */
final class Congestion {
  private static final double GENTLE = 0.4;
  private static final double STEEP = 16;

  private Congestion() {}

  /** Returns the waiting that one more request adds, its own and that of the others. */
  static double marginal(double load) {
    return GENTLE * load * load + STEEP * twelfthPower(load);
  }

  /** Returns the waiting of all requests for each unit of capacity: the marginal's integral. */
  static double total(double load) {
    return load * (GENTLE * load * load / 3 + STEEP * twelfthPower(load) / 13);
  }

  private static double twelfthPower(double x) {
    double fourth = x * x * x * x;
    return fourth * fourth * fourth;
  }
}
