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
  private final int[] servers;
  private final boolean winnerTakesAll;
  private final Merit merit;
  private final Turns turns;
  private final LoadReport[] reports;

  Baseline(Experiment experiment, boolean winnerTakesAll, Merit merit) {
    this.winnerTakesAll = winnerTakesAll;
    this.merit = merit;
    world = experiment.world();
    servers = experiment.servers();
    turns = new Turns(experiment);
    reports = new LoadReport[world.sites()];
    Arrays.fill(reports, LoadReport.NO_FIGURES);
    reweigh();
  }

  @Override
  public int pick(int ingress, double now) {
    return turns.next(ingress);
  }

  @Override
  public void report(int site, LoadReport report, double now) {
    reports[site] = report;
    reweigh();
  }

  @Override
  public long updates() {
    return turns.updates();
  }

  private void reweigh() {
    double[] weights = new double[reports.length];
    for (int ingress = 0; ingress < world.ingresses().size(); ingress++) {
      double best = Double.NEGATIVE_INFINITY;
      for (int site = 0; site < weights.length; site++) {
        double roundTrip = world.roundTrip(ingress, site);
        boolean usable = reports[site].available() && Double.isFinite(roundTrip);
        double load = Objects.requireNonNullElse(reports[site].load(), 0.0);
        weights[site] = usable ? merit.of(servers[site], load, roundTrip) : Double.NaN;
        best = usable ? Math.max(best, weights[site]) : best;
      }
      for (int site = 0; site < weights.length; site++) {
        double weight = winnerTakesAll ? (weights[site] == best ? 1 : 0) : weights[site];
        weights[site] = Double.isNaN(weight) ? 0 : weight;
      }
      turns.set(ingress, weights);
    }
  }
}
