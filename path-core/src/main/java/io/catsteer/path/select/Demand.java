package io.catsteer.path.select;

import java.util.List;

/**
 * Estimates how much traffic enters at each ingress. Nobody reports that, but each site's load is
 * the sum of what the ingresses send it, and their weights are known. Each round scales a demand by
 * how far the loads of its sites exceed the prediction (expectation maximisation).
 */
final class Demand {
  private static final int ROUNDS = 4;

  /** The load assumed where none is reported. */
  static final double ASSUMED_LOAD = 0.5;

  /** A few loads cannot fix many demands, so each is drawn this far towards the mean. */
  private static final double SHRINKAGE = 0.05;

  /** Keeps an idle service's demands above zero, from where no scaling would bring them back. */
  private static final double LEAST_LOAD = 0.01;

  private Demand() {}

  /** Returns a demand for each ingress. An unknown load is NaN. */
  static double[] estimate(
      List<Ingress> ingresses, Split[] splits, double[] capacities, double[] loads) {
    double mean = total(capacities, loads) / ingresses.size();
    double[] demands = new double[ingresses.size()];
    for (int i = 0; i < demands.length; i++) {
      double known = ingresses.get(i).demand;
      demands[i] = Double.isNaN(known) ? mean : known + SHRINKAGE * (mean - known);
    }
    for (int round = 0; round < ROUNDS; round++) {
      double[] excess = flows(demands, splits, loads.length);
      for (int site = 0; site < loads.length; site++) {
        boolean telling = !Double.isNaN(loads[site]) && excess[site] > 0;
        excess[site] =
            telling ? Math.max(loads[site], LEAST_LOAD) * capacities[site] / excess[site] : 1;
      }
      for (int i = 0; i < demands.length; i++) {
        double scale = splits[i].isEmpty() ? 1 : 0;
        for (int site = 0; site < loads.length; site++) {
          scale += splits[i].share(site) * excess[site];
        }
        demands[i] *= scale;
      }
    }
    return demands;
  }

  /** Returns the traffic that reaches each site. */
  static double[] flows(double[] demands, Split[] splits, int sites) {
    double[] flows = new double[sites];
    for (int i = 0; i < demands.length; i++) {
      for (int site = 0; site < sites; site++) {
        flows[site] += demands[i] * splits[i].share(site);
      }
    }
    return flows;
  }

  private static double total(double[] capacities, double[] loads) {
    double capacity = 0;
    double measuredCapacity = 0;
    double measuredTraffic = 0;
    for (int site = 0; site < loads.length; site++) {
      capacity += capacities[site];
      if (!Double.isNaN(loads[site])) {
        measuredCapacity += capacities[site];
        measuredTraffic += Math.max(loads[site], LEAST_LOAD) * capacities[site];
      }
    }
    return capacity * (measuredCapacity == 0 ? ASSUMED_LOAD : measuredTraffic / measuredCapacity);
  }
}
