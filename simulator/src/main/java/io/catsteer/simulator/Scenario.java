package io.catsteer.simulator;

/** What the demand is, and what goes wrong. An event comes a third into the run. */
public enum Scenario {
  LIGHT(0.3),
  BUSY(0.85),
  NEARLY_FULL(0.93),
  OVERLOAD(1.02),
  /** The ingresses' demands follow Zipf's law, in an order that the seed picks. */
  SKEWED(0.75),
  /** All requests enter at one ingress. */
  ONE_HEADEND(0.6),
  /** The largest site is ten times the smallest, and the loop is told that all are alike. */
  UNKNOWN_CAPACITY(0.7),
  /** One site has a hundredth of the capacity. */
  TINY_SITE(0.8),
  /** The ingresses nearest to one site send half as much again as it can serve, throughout. */
  HOT_SPOT(0.6),
  /** One site loses half its servers. */
  HALF_CAPACITY(0.6),
  /** One site stops. */
  FAILURE(0.6),
  /** The hot spot comes from one moment to the next. */
  FLASH_CROWD(0.6);

  /** The usual demand, as a part of all capacity. */
  public final double load;

  Scenario(double load) {
    this.load = load;
  }

  public boolean hasEvent() {
    return this == HALF_CAPACITY || this == FAILURE || this == FLASH_CROWD;
  }
}
