package io.catsteer.simulator;

import java.util.Arrays;

/** Judges where a strategy has the traffic at each second, by the fluid model, free of chance. */
final class Watch {
  /** A site below this load has room. */
  private static final double ROOMY = 0.95;

  /** A strategy has settled once it stays this near to the optimum for this many seconds. */
  private static final double NEAR = 1.25;

  private static final double STAYS = 60;

  private final Trial trial;
  private final double troubleAt;
  private final int[] overloadedSeconds;
  private int seconds;
  private double nearSince;
  private boolean settled;

  Watch(Trial trial) {
    this.trial = trial;
    Experiment experiment = trial.experiment;
    troubleAt = experiment.scenario().hasEvent() ? experiment.eventAt() : 0;
    nearSince = troubleAt;
    overloadedSeconds = new int[experiment.world().sites()];
  }

  void look(double[][] shares, double now) {
    FluidModel model = trial.model(now);
    double[] loads = model.loads(shares);
    boolean room = Arrays.stream(loads).anyMatch(load -> load < ROOMY);
    for (int site = 0; site < loads.length; site++) {
      overloadedSeconds[site] += room && loads[site] > 1 ? 1 : 0;
    }
    seconds++;
    if (now >= troubleAt && !settled) {
      boolean near = model.meanResponse(shares) <= NEAR * model.meanResponse(model.optimum);
      nearSince = near ? nearSince : now + 1;
      settled = now - nearSince >= STAYS;
    }
  }

  /** Returns the largest part of the time for which a site was overloaded while one had room. */
  double overloaded() {
    return (double) Arrays.stream(overloadedSeconds).max().orElseThrow() / Math.max(1, seconds);
  }

  /** Returns the seconds from the event, or else the start, until it settled; NaN if it did not. */
  double settling() {
    return settled ? nearSince - troubleAt : Double.NaN;
  }
}
