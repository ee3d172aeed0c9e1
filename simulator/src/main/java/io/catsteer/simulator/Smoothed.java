package io.catsteer.simulator;

import io.catsteer.control.LoadReport;
import java.util.Arrays;

/**
 * Evens out the loads by feedback, as load-aware balancers do. At each report it nudges the site's
 * weight by how its smoothed load, or else its delay, compares with that of the others.
 */
final class Smoothed implements Dispatcher {
  private static final double SMOOTHING = 0.5;
  private static final double GAIN = 0.1;

  private final World world;
  private final Weights weights;
  private final double[] merits;
  private final double[] logLoads;
  private final boolean[] failed;

  Smoothed(Experiment experiment, Weights weights) {
    this.weights = weights;
    world = experiment.world();
    merits = Arrays.stream(experiment.statedCapacities()).asDoubleStream().toArray();
    logLoads = new double[merits.length];
    failed = new boolean[merits.length];
    Arrays.fill(logLoads, Double.NaN);
    reweigh();
  }

  @Override
  public void report(int site, LoadReport report) {
    failed[site] = !report.available();
    Double figure =
        report.effectiveLoad() != null ? report.effectiveLoad() : report.serviceDelayMs();
    double sample = figure == null ? Double.NaN : Math.log(Math.max(0.05, figure));
    double old = logLoads[site];
    logLoads[site] = Double.isNaN(old) ? sample : old + SMOOTHING * (sample - old);
    if (figure != null) {
      double mean = Arrays.stream(logLoads).filter(Double::isFinite).average().orElseThrow();
      merits[site] *= Math.exp(GAIN * Math.tanh(mean - logLoads[site]));
    }
    reweigh();
  }

  private void reweigh() {
    for (int ingress = 0; ingress < world.ingresses().size(); ingress++) {
      double[] usable = merits.clone();
      for (int site = 0; site < usable.length; site++) {
        usable[site] *= failed[site] || Double.isInfinite(world.roundTrip(ingress, site)) ? 0 : 1;
      }
      weights.set(ingress, usable);
    }
  }
}
