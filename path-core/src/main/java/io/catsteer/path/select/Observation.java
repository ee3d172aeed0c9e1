package io.catsteer.path.select;

/**
 * The utilisation that a site showed under some flows. One may be the mean of many readings.
 *
 * @param variance that of its error, which grows with its age
 */
record Observation(Flow flow, double least, double most, double variance, long at) {
  /** Beside readings with a value, one that says "at least" counts as this much more at most. */
  private static final double BEYOND = 0.04;

  /** Returns how far a utilisation is from agreeing: positive if it is too low. */
  double error(double load) {
    return Math.max(least, Math.min(load, most)) - load;
  }

  Observation doubted(double moreVariance) {
    return new Observation(flow, least, most, variance + moreVariance, at);
  }

  /** Returns the mean of this and a later one, in which the surer counts for more. */
  Observation merge(Observation later) {
    double weight = variance / (variance + later.variance);
    double upper =
        Double.isInfinite(most) && Double.isInfinite(later.most)
            ? most
            : finiteMost() + weight * (later.finiteMost() - finiteMost());
    return new Observation(
        flow.towards(later.flow, weight),
        least + weight * (later.least - least),
        upper,
        weight * later.variance,
        later.at);
  }

  private double finiteMost() {
    return Double.isInfinite(most) ? least + BEYOND : most;
  }
}
