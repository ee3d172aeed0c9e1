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
  ALL_KNOWING;

  public boolean isBaseline() {
    return this != CATSTEER && this != ALL_KNOWING;
  }

  Dispatcher start(Experiment experiment, List<SiteQueue> sites) {
    return switch (this) {
      case CATSTEER -> new Steered(experiment);
      case ALL_KNOWING -> new AllKnowing(experiment.world(), sites);
      case ANYCAST -> new Baseline(experiment, true, (capacity, load, roundTrip) -> -roundTrip);
      case LEAST_LOADED -> new Baseline(experiment, true, (capacity, load, roundTrip) -> -load);
      case ROUND_ROBIN -> new Baseline(experiment, false, (capacity, load, roundTrip) -> capacity);
      case SPARE_CAPACITY ->
          // A sliver for a full site makes this round robin when all are full.
          new Baseline(
              experiment,
              false,
              (capacity, load, roundTrip) -> capacity * Math.max(1e-6, 1 - load));
    };
  }
}
