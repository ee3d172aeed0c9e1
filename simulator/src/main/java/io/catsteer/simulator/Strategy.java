package io.catsteer.simulator;

import java.util.List;

/** The ways of steering that are compared. */
public enum Strategy {
  CATSTEER,
  ANYCAST,
  ROUND_ROBIN,
  LEAST_LOADED,
  SPARE_CAPACITY,
  /** It needs every queue's length at every request, which no router has. */
  ALL_KNOWING,
  SMOOTHED,
  /** The best weights, which need the true demands and capacities. */
  OPTIMUM;

  /** Returns whether it is a rival that could be built. */
  public boolean isBaseline() {
    return this != CATSTEER && this != ALL_KNOWING && this != OPTIMUM;
  }

  Dispatcher start(Trial trial, List<SiteQueue> sites, Weights weights) {
    Experiment experiment = trial.experiment;
    return switch (this) {
      case CATSTEER -> new Steered(experiment, weights);
      case ALL_KNOWING -> new AllKnowing(experiment.world(), sites);
      case SMOOTHED -> new Smoothed(experiment, weights);
      case OPTIMUM -> new Optimal(trial, weights);
      case ANYCAST ->
          new Baseline(experiment, weights, true, (capacity, load, roundTrip) -> -roundTrip);
      case LEAST_LOADED ->
          new Baseline(experiment, weights, true, (capacity, load, roundTrip) -> -load);
      case ROUND_ROBIN ->
          new Baseline(experiment, weights, false, (capacity, load, roundTrip) -> capacity);
      case SPARE_CAPACITY ->
          // A sliver for a full site makes this round robin when all are full.
          new Baseline(
              experiment,
              weights,
              false,
              (capacity, load, roundTrip) -> capacity * Math.max(1e-6, 1 - load));
    };
  }
}
