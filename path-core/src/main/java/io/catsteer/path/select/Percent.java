package io.catsteer.path.select;

/** Turns shares into whole percentages. */
final class Percent {
  static final int WHOLE = 100;

  private Percent() {}

  /** Keeps the {@code limit} largest shares and scales them to sum to 100, unless all are zero. */
  static int[] round(double[] shares, int limit) {
    double[] left = shares.clone();
    double[] kept = new double[shares.length];
    double total = 0;
    for (int taken = 0; taken < Math.min(limit, shares.length); taken++) {
      int largest = largest(left);
      kept[largest] += left[largest];
      total += left[largest];
      left[largest] = 0;
    }
    int[] percent = new int[shares.length];
    if (total == 0) {
      return percent;
    }
    int missing = WHOLE;
    for (int i = 0; i < kept.length; i++) {
      double exact = kept[i] * WHOLE / total;
      percent[i] = (int) exact;
      left[i] = exact - percent[i];
      missing -= percent[i];
    }
    for (; missing > 0; missing--) {
      int largest = largest(left);
      percent[largest]++;
      left[largest] = 0;
    }
    return percent;
  }

  private static int largest(double[] values) {
    int largest = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] > values[largest]) {
        largest = i;
      }
    }
    return largest;
  }
}
