package io.catsteer.path.select;

import java.util.List;

/** Predicts each site's load and the time spent there as traffic is moved between sites. */
final class LoadModel {
  /** From this load on, a site is full. */
  static final double FULL = 0.99;

  /**
   * A site before any move.
   *
   * @param stride the part of a step that it is to take; its load is made to answer that much more
   * @param warmth the part of the mean load up to which it may be filled, if below 1
   */
  record Start(
      double load,
      double capacity,
      double serviceTimeMs,
      Congestion congestion,
      double stride,
      double warmth) {}

  final Estimate estimate;
  final Caution caution;
  final Fleet fleet;

  /** The mean time for a request. */
  final double serviceTimeMs;

  /** Over the sites that are in use. */
  final double meanLoad;

  private final Start[] starts;
  private final double[] flows;
  private final double[] moved;

  /** At the present flows. They are read far more often than traffic moves. */
  private final double[] marginalCosts;

  private final double[] costs;

  LoadModel(Estimate estimate, Caution caution, Start[] starts, List<Site> sites, Fleet fleet) {
    this.estimate = estimate;
    this.caution = caution;
    this.starts = starts;
    this.fleet = fleet;
    serviceTimeMs = fleet.usualMs();
    flows = new double[starts.length];
    moved = new double[starts.length];
    marginalCosts = new double[starts.length];
    costs = new double[starts.length];
    double traffic = 0;
    double capacity = 0;
    for (int site = 0; site < starts.length; site++) {
      flows[site] = estimate.steeredLoad(site) * starts[site].capacity;
      traffic += starts[site].load * starts[site].capacity;
      capacity += sites.get(site).standing() == Site.Standing.AVAILABLE ? capacity(site) : 0;
      add(site, 0);
    }
    meanLoad = traffic / capacity;
  }

  int sites() {
    return starts.length;
  }

  double capacity(int site) {
    return starts[site].capacity;
  }

  Congestion congestion(int site) {
    return starts[site].congestion;
  }

  void add(int site, double traffic) {
    moved[site] += traffic;
    marginalCosts[site] =
        starts[site].serviceTimeMs + serviceTimeMs * congestion(site).marginal(load(site, 0));
    costs[site] = costWith(site, 0);
  }

  /** Returns whether a site that is warming up may have this much more. */
  boolean admits(int site, double traffic) {
    double warmth = starts[site].warmth;
    return warmth == 1 || flows[site] + moved[site] + traffic <= warmth * meanLoad * capacity(site);
  }

  double load(int site) {
    return starts[site].load + loadChange(site);
  }

  /** Returns how far the moves so far change a site's load. */
  double loadChange(int site) {
    return moved[site] / capacity(site);
  }

  /** Returns whether the moves relieve a full site, and fill no other. */
  boolean relieves() {
    boolean relieves = false;
    boolean roomUsed = false;
    for (int site = 0; site < starts.length; site++) {
      relieves |= starts[site].load >= FULL && loadChange(site) < -0.01;
      roomUsed |= starts[site].load < FULL && moved[site] > 0;
    }
    return relieves && roomUsed;
  }

  /** Returns what one more request at a site adds to the time of all. */
  double marginalCost(int site) {
    return marginalCosts[site];
  }

  /** Returns how fast that grows with traffic, near where the site will end up. */
  double curvature(int site) {
    double load = Math.min(Math.max(meanLoad, Math.min(starts[site].load, 0.85)), 0.95);
    return serviceTimeMs * congestion(site).curvature(load) / capacity(site);
  }

  /** Returns the time that all traffic spends at a site. */
  double cost(int site) {
    return costs[site];
  }

  /** Returns what that would be with some more traffic. */
  double costWith(int site, double moreTraffic) {
    Start start = starts[site];
    double waiting = start.congestion.total(load(site, moreTraffic));
    double before = start.stride == 1 ? 0 : start.congestion.total(start.load);
    return start.serviceTimeMs * (flows[site] + moved[site] + moreTraffic)
        + serviceTimeMs * start.capacity * (before + start.stride * (waiting - before));
  }

  private double load(int site, double moreTraffic) {
    Start start = starts[site];
    return Math.max(0, start.load + (moved[site] + moreTraffic) / (start.capacity * start.stride));
  }
}
