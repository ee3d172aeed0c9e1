package io.catsteer.path.select;

/**
 * Follows a noisy reading. It averages over the time since the last real change, and takes for one
 * a sample far outside the noise seen so far, or two in a row that are just outside it. So a steady
 * reading gives an ever steadier value, and a step is followed at once.
 */
final class Smoother {
  private static final double LONGEST_MEMORY_MS = 120_000;
  private static final double DEVIATIONS = 3;
  private static final double NOISE_LEARNING_RATE = 0.1;

  private double value = Double.NaN;
  private double variance;
  private double memoryMs;
  private double lastOutlier;

  /** Takes a sample. A step of {@code alwaysReal} or more is never taken for noise. */
  void add(double sample, double sinceLastMs, double alwaysReal) {
    if (!isKnown()) {
      value = sample;
      return;
    }
    double surprise = sample - value;
    double unusual = DEVIATIONS * Math.sqrt(variance);
    double outlier = Math.abs(surprise) >= unusual ? Math.signum(surprise) : 0;
    if (Math.abs(surprise) >= Math.min(alwaysReal, 2 * unusual) || outlier * lastOutlier > 0) {
      memoryMs = 0;
      outlier = 0;
    }
    lastOutlier = outlier;
    double noise = Math.min(Math.abs(surprise), alwaysReal / 2);
    variance += NOISE_LEARNING_RATE * (noise * noise - variance);
    double span = Math.max(1, sinceLastMs);
    value += surprise * span / (memoryMs + span);
    memoryMs = Math.min(memoryMs + span, LONGEST_MEMORY_MS);
  }

  void forget() {
    restartAt(Double.NaN);
  }

  void restartAt(double sample) {
    value = sample;
    memoryMs = 0;
  }

  boolean isKnown() {
    return !Double.isNaN(value);
  }

  double value() {
    return value;
  }
}
