package io.catsteer.simulator;

/** Follows the optimum of the fluid model, and changes to the next at the moment of the event. */
final class Optimal implements Dispatcher {
  private final Trial trial;
  private final Weights weights;
  private FluidModel followed;

  Optimal(Trial trial, Weights weights) {
    this.trial = trial;
    this.weights = weights;
    followed = follow(trial.model(0));
  }

  @Override
  public void advanceTo(double now) {
    if (trial.model(now) != followed) {
      followed = follow(trial.model(now));
    }
  }

  private FluidModel follow(FluidModel model) {
    for (int ingress = 0; ingress < model.optimum.length; ingress++) {
      weights.set(ingress, model.optimum[ingress]);
    }
    return model;
  }
}
