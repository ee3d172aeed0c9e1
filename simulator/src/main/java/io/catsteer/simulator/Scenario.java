package io.catsteer.simulator;

/** What the demand is, and what goes wrong. An event comes a third into the measured time. */
public enum Scenario {
  LIGHT(0.3),
  BUSY(0.85),
  /** The ingresses nearest to one site send half as much again as it can serve, throughout. */
  HOT_SPOT(0.6),
  /** One site loses half its servers. */
  HALF_CAPACITY(0.6),
  /** One site stops. */
  FAILURE(0.6),
  /** The hot spot comes from one moment to the next. */
  FLASH_CROWD(0.6);

  /** The demand, as a part of all capacity. */
  final double load;

  Scenario(double load) {
    this.load = load;
  }
}
