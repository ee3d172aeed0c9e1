package io.catsteer.path.select;

/**
 * How a site's readings scatter about what was predicted. Long requests and bursts make one error
 * much like the last, and many such readings then say little more than one.
 */
final class Noise {
  private static final double FIRST_VARIANCE = 1.5e-3;
  private static final double LEAST_VARIANCE = 1e-4;
  private static final double LEARNING_RATE = 0.07;
  private static final double MOST_ALIKE_READINGS = 8;

  /** An error is a surprise beyond this load plus some deviations. */
  private static final double SLACK = 0.05;

  private static final double DEVIATIONS = 3;

  /** The recent mean of the errors is over about this many readings. */
  private static final double RECENT_READINGS = 7;

  private double scatter = FIRST_VARIANCE;

  /** The same variance, if it is judged only by the steps from one error to the next. */
  private double jitter = FIRST_VARIANCE;

  private double bias;
  private double lastError;
  private double recentError;

  Noise() {}

  Noise(Noise other) {
    scatter = other.scatter;
    jitter = other.jitter;
    bias = other.bias;
    lastError = other.lastError;
    recentError = other.recentError;
  }

  /** Returns the variance with which one reading counts in a long mean. */
  double variance() {
    return scatter * Math.max(1, Math.min(2 * scatter / jitter - 1, MOST_ALIKE_READINGS));
  }

  /** Returns the largest error that chance explains. */
  double tolerance() {
    return SLACK + DEVIATIONS * Math.sqrt(scatter);
  }

  /** Learns from an error, and returns the recent mean if chance does not explain that, else 0. */
  double add(double error) {
    double step = (error - lastError) * (error - lastError) / 2;
    double most = DEVIATIONS * DEVIATIONS * scatter;
    jitter = follow(jitter, Math.min(step, most));
    // An error that stays is the model's, and must not pass for noise.
    bias += LEARNING_RATE * (error - bias);
    scatter = follow(scatter, Math.min((error - bias) * (error - bias), most));
    lastError = error;
    recentError += (error - recentError) * 2 / (RECENT_READINGS + 1);
    double deviation = Math.sqrt(Math.min(scatter, variance() / RECENT_READINGS));
    double lasting = Math.abs(recentError) > SLACK / 3 + DEVIATIONS * deviation ? recentError : 0;
    recentError -= lasting;
    return lasting;
  }

  private static double follow(double variance, double sample) {
    return Math.max(LEAST_VARIANCE, variance + LEARNING_RATE * (sample - variance));
  }
}
