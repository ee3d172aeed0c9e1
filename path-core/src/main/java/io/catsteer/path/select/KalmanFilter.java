package io.catsteer.path.select;

/** Some unknowns, with the covariance of their errors. Measurements come one at a time. */
final class KalmanFilter {
  final double[] mean;
  private final double[] covariance;
  private final int size;

  KalmanFilter(int size) {
    this.size = size;
    mean = new double[size];
    covariance = new double[size * size];
  }

  KalmanFilter(KalmanFilter other) {
    size = other.size;
    mean = other.mean.clone();
    covariance = other.covariance.clone();
  }

  double variance(int unknown) {
    return covariance[unknown * size + unknown];
  }

  /** Makes one unknown less certain. */
  void loosen(int unknown, double variance) {
    covariance[unknown * size + unknown] += variance;
  }

  /** Allows for an error that the first {@code count} unknowns have in common. */
  void loosenTogether(int count, double variance) {
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < count; column++) {
        covariance[row * size + column] += variance;
      }
    }
  }

  /** Scales an unknown's error down to this variance, if it is larger. */
  void bound(int unknown, double most) {
    if (variance(unknown) > most) {
      double scale = Math.sqrt(most / variance(unknown));
      for (int other = 0; other < size; other++) {
        covariance[unknown * size + other] *= scale;
        covariance[other * size + unknown] *= scale;
      }
    }
  }

  /** Returns the covariance of each unknown with a measurement that has this gradient. */
  double[] covarianceWith(double[] gradient) {
    double[] result = new double[size];
    for (int row = 0; row < size; row++) {
      if (gradient[row] != 0) {
        for (int column = 0; column < size; column++) {
          result[column] += gradient[row] * covariance[row * size + column];
        }
      }
    }
    return result;
  }

  /** Moves the means along a measurement's covariances. */
  void move(double[] covariances, double step) {
    for (int unknown = 0; unknown < size; unknown++) {
      mean[unknown] += step * covariances[unknown];
    }
  }

  /** Takes out the error that a measurement removes, given its whole variance. */
  void tighten(double[] covariances, double variance) {
    for (int row = 0; row < size; row++) {
      double gain = covariances[row] / variance;
      for (int column = 0; column < size; column++) {
        covariance[row * size + column] -= gain * covariances[column];
      }
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
