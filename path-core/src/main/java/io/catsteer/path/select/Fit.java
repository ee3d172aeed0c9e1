package io.catsteer.path.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One Gauss-Newton step towards the factors that best explain the observations, and otherwise stay
 * near what was assumed. There are far fewer observations than unknowns, so it solves for one
 * multiplier for each observation.
 */
final class Fit {
  /** The variance of the model itself, however many readings agree. */
  private static final double INEXACT = 3e-5;

  /** The variance of the factor that all demands share, which is as good as free. */
  private static final double COMMON = 4;

  private static final int MOST_ROUNDS = 8;

  /** An observation, with the model taken as linear about the present factors. */
  private static final class Row {
    final Observation observation;
    final double[] gradient;
    final double steered;

    /** The load if every unknown were as assumed. */
    final double assumed;

    Row(Observation observation, int site, Factors at, double[] towardsAssumed) {
      this.observation = observation;
      gradient = at.gradient(site, observation.flow());
      steered = -gradient[at.capacityAt(site)];
      assumed = steered + at.background(site) + dot(gradient, towardsAssumed);
    }
  }

  /** By unknown, how far it is to be from what was assumed. */
  final double[] offsets;

  /** What is to be added to the logarithm of every demand, assumed and fitted. */
  final double common;

  Fit(Evidence[] evidence, Factors present, double[] assumed, double[] variances) {
    double[] towards = new double[assumed.length];
    Arrays.setAll(towards, i -> assumed[i] - present.values[i]);
    List<Row> rows = new ArrayList<>();
    for (int site = 0; site < evidence.length; site++) {
      for (Observation observation : evidence[site].observations()) {
        rows.add(new Row(observation, site, present, towards));
      }
    }
    double[] multipliers = multipliers(rows, covariances(rows, variances));
    offsets = new double[assumed.length];
    double shared = 0;
    for (int k = 0; k < multipliers.length; k++) {
      Row row = rows.get(k);
      shared += COMMON * row.steered * multipliers[k];
      for (int i = 0; i < offsets.length; i++) {
        offsets[i] += variances[i] * row.gradient[i] * multipliers[k];
      }
    }
    common = shared;
  }

  private static double[][] covariances(List<Row> rows, double[] variances) {
    double[][] covariances = new double[rows.size()][rows.size()];
    double[] scaled = new double[variances.length];
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      Arrays.setAll(scaled, i -> variances[i] * row.gradient[i]);
      for (int l = 0; l <= k; l++) {
        Row other = rows.get(l);
        covariances[k][l] = dot(scaled, other.gradient) + COMMON * row.steered * other.steered;
        covariances[l][k] = covariances[k][l];
      }
    }
    return covariances;
  }

  /** An observation counts only while the fit lies outside its bounds, so this takes rounds. */
  private static double[] multipliers(List<Row> rows, double[][] covariances) {
    double[] multipliers = new double[rows.size()];
    double[] targets = new double[rows.size()];
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] before = targets.clone();
      for (int k = 0; k < targets.length; k++) {
        Observation seen = rows.get(k).observation;
        double load = rows.get(k).assumed + dot(covariances[k], multipliers);
        double bound = load < seen.least() ? seen.least() : seen.most();
        targets[k] = seen.error(load) == 0 && seen.least() < seen.most() ? Double.NaN : bound;
      }
      if (round > 0 && Arrays.equals(before, targets)) {
        break;
      }
      multipliers = solve(rows, covariances, targets);
    }
    return multipliers;
  }

  /** Solves by Cholesky's method. A row whose target is NaN gets no multiplier. */
  private static double[] solve(List<Row> rows, double[][] covariances, double[] targets) {
    int size = targets.length;
    double[][] lower = new double[size][size];
    double[] result = new double[size];
    for (int k = 0; k < size; k++) {
      if (Double.isNaN(targets[k])) {
        continue;
      }
      for (int l = 0; l < k; l++) {
        if (lower[l][l] > 0) {
          lower[k][l] = (covariances[k][l] - dot(lower[k], lower[l], l)) / lower[l][l];
        }
      }
      double own = Math.max(0, covariances[k][k] - dot(lower[k], lower[k], k));
      lower[k][k] = Math.sqrt(own + INEXACT + rows.get(k).observation.variance());
      result[k] = (targets[k] - rows.get(k).assumed - dot(lower[k], result, k)) / lower[k][k];
    }
    for (int k = size - 1; k >= 0; k--) {
      result[k] = lower[k][k] > 0 ? result[k] / lower[k][k] : 0;
      for (int l = 0; l < k; l++) {
        result[l] -= lower[k][l] * result[k];
      }
    }
    return result;
  }

  private static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  private static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
