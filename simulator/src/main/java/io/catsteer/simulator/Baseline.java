package io.catsteer.simulator;

import io.catsteer.control.LoadReport;
import java.util.Arrays;
import java.util.Objects;

/** Weighs the available sites by a formula, anew and undamped at every report. */
final class Baseline implements Dispatcher {
  /** How good a site is for an ingress. */
  interface Merit {
    double of(double capacity, double load, double roundTrip);
  }

  private final World world;
  private final long[] capacities;
  private final boolean winnerTakesAll;
  private final Merit merit;
  private final Weights inForce;
  private final LoadReport[] reports;

  Baseline(Experiment experiment, Weights inForce, boolean winnerTakesAll, Merit merit) {
    this.winnerTakesAll = winnerTakesAll;
    this.merit = merit;
    world = experiment.world();
    capacities = experiment.statedCapacities();
    this.inForce = inForce;
    reports = new LoadReport[world.sites()];
    Arrays.fill(reports, LoadReport.NO_FIGURES);
    reweigh();
  }

  @Override
  public void report(int site, LoadReport report) {
    reports[site] = report;
    reweigh();
  }

  private void reweigh() {
    double[] weights = new double[reports.length];
    for (int ingress = 0; ingress < world.ingresses().size(); ingress++) {
      double best = Double.NEGATIVE_INFINITY;
      for (int site = 0; site < weights.length; site++) {
        double roundTrip = world.roundTrip(ingress, site);
        boolean usable = reports[site].available() && Double.isFinite(roundTrip);
        double load = Objects.requireNonNullElse(reports[site].effectiveLoad(), 0.0);
        weights[site] = usable ? merit.of((double) capacities[site], load, roundTrip) : Double.NaN;
        best = usable ? Math.max(best, weights[site]) : best;
      }
      for (int site = 0; site < weights.length; site++) {
        double weight = winnerTakesAll ? (weights[site] == best ? 1 : 0) : weights[site];
        weights[site] = Double.isNaN(weight) ? 0 : weight;
      }
      inForce.set(ingress, weights);
    }
  }
}
