package io.catsteer.path.select;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.IntMath;
import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** How one ingress divides its traffic: a weight for each instance, in lowest terms. */
public final class Split {
  private static final int NO_BACKUP = -1;

  /** Most ingresses have one of a few splits, and share it. Threads may race, as none changes. */
  private static final @Nullable Split[] RECENT = new Split[251];

  private final int[] weights;
  private final long total;
  private final int backup;

  private Split(int[] weights, long total, int backup) {
    this.weights = weights;
    this.total = total;
    this.backup = backup;
  }

  /** Returns the split in these proportions; all zeros is the split that sends nothing. */
  public static Split of(int... proportions) {
    int divisor = 0;
    for (int proportion : proportions) {
      checkArgument(proportion >= 0, "a weight is negative");
      divisor = IntMath.gcd(divisor, proportion);
    }
    int[] weights = new int[proportions.length];
    long total = 0;
    for (int site = 0; divisor > 0 && site < weights.length; site++) {
      weights[site] = proportions[site] / divisor;
      total += weights[site];
    }
    Split split = new Split(weights, total, NO_BACKUP);
    int slot = Math.floorMod(split.hashCode(), RECENT.length);
    Split recent = RECENT[slot];
    if (recent != null && recent.equals(split)) {
      return recent;
    }
    RECENT[slot] = split;
    return split;
  }

  /** Like {@link #of}, and rounds proportions that are too large to be weights. */
  static Split scaled(long[] proportions) {
    long divisor = 0;
    long largest = 0;
    for (long proportion : proportions) {
      divisor = LongMath.gcd(divisor, proportion);
      largest = Math.max(largest, proportion);
    }
    divisor = Math.max(Math.max(1, divisor), largest / (Integer.MAX_VALUE / 2));
    int[] weights = new int[proportions.length];
    for (int site = 0; site < weights.length; site++) {
      weights[site] = (int) ((proportions[site] + divisor - 1) / divisor);
    }
    return of(weights);
  }

  Split withBackup(int site) {
    return site == backup ? this : new Split(weights, total, site);
  }

  public int weight(int site) {
    return weights[site];
  }

  /** Returns an instance's part of the traffic, from 0 to 1. */
  public double share(int site) {
    return total == 0 ? 0 : (double) weights[site] / total;
  }

  public boolean isEmpty() {
    return total == 0;
  }

  /** Returns the instance to fall back on, which has no weight. */
  public OptionalInt backup() {
    return backup == NO_BACKUP ? OptionalInt.empty() : OptionalInt.of(backup);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Split that
        && backup == that.backup
        && Arrays.equals(weights, that.weights);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(weights) + backup;
  }

  @Override
  public String toString() {
    return Arrays.toString(weights) + (backup == NO_BACKUP ? "" : " backup " + backup);
  }
}
