package io.catsteer.path.select;

import java.util.List;

/** Turns shares into whole thousandths. */
final class Shares {
  static final int WHOLE = 1000;
  static final int PERCENT = WHOLE / 100;

  private Shares() {}

  /**
   * Keeps the {@code limit} largest shares and scales them to sum to the whole, unless all are
   * zero.
   */
  static int[] round(double[] shares, int limit) {
    return round(shares, limit, WHOLE);
  }

  /** Returns the nearest whole percentages, which are easier to read, unless one is too much. */
  static int[] inPercent(int[] parts, int[] most) {
    double[] shares = new double[parts.length];
    for (int i = 0; i < parts.length; i++) {
      shares[i] = parts[i];
    }
    int[] rounded = round(shares, parts.length, 100);
    for (int i = 0; i < parts.length; i++) {
      if (rounded[i] * PERCENT > most[i]) {
        return parts;
      }
    }
    return rounded;
  }

  private static int[] round(double[] shares, int limit, int whole) {
    double[] left = shares.clone();
    double[] kept = new double[shares.length];
    double total = 0;
    for (int taken = 0; taken < Math.min(limit, shares.length); taken++) {
      int largest = largest(left);
      kept[largest] += left[largest];
      total += left[largest];
      left[largest] = 0;
    }
    int[] parts = new int[shares.length];
    if (total == 0) {
      return parts;
    }
    int missing = whole;
    for (int i = 0; i < kept.length; i++) {
      double exact = kept[i] * whole / total;
      parts[i] = (int) exact;
      left[i] = exact - parts[i];
      missing -= parts[i];
    }
    for (; missing > 0; missing--) {
      int largest = largest(left);
      parts[largest]++;
      left[largest] = 0;
    }
    return parts;
  }

  static int inUse(int[] parts) {
    int count = 0;
    for (int part : parts) {
      count += part > 0 ? 1 : 0;
    }
    return count;
  }

  /** Returns the parts that each eligible instance may have. Too few in all are scaled up. */
  static int[] most(List<Site> sites, boolean[] eligible) {
    double sum = 0;
    for (int site = 0; site < eligible.length; site++) {
      sum += eligible[site] ? sites.get(site).maxShare() : 0;
    }
    int[] most = new int[eligible.length];
    for (int site = 0; site < most.length; site++) {
      double exact = WHOLE * sites.get(site).maxShare() / Math.min(1, sum);
      most[site] = eligible[site] ? (int) Math.ceil(exact - 1e-6) : 0;
    }
    return most;
  }

  /**
   * Moves what is above an instance's most to the others in use, and then to the nearest unused.
   * What no allowed list has room for stays.
   */
  static int[] cap(int[] parts, int[] most, Ingress ingress, int limit) {
    int[] capped = parts.clone();
    for (int over = 0; over < capped.length; over++) {
      while (capped[over] > most[over]) {
        int to = receiver(capped, parts, most, ingress, inUse(capped) < limit);
        if (to < 0) {
          break;
        }
        capped[over]--;
        capped[to]++;
      }
    }
    return capped;
  }

  /** Those that had weight grow in proportion to it. */
  private static int receiver(
      int[] capped, int[] parts, int[] most, Ingress ingress, boolean mayAdd) {
    int grower = -1;
    int nearest = -1;
    for (int site = 0; site < capped.length; site++) {
      if (capped[site] >= most[site]) {
        continue;
      }
      if (parts[site] > 0) {
        boolean behind = grower < 0 || capped[site] * parts[grower] < capped[grower] * parts[site];
        grower = behind ? site : grower;
      } else if ((mayAdd || capped[site] > 0)
          && (nearest < 0 || ingress.delayMs(site) < ingress.delayMs(nearest))) {
        nearest = site;
      }
    }
    return grower >= 0 ? grower : nearest;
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
