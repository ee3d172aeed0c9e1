package io.catsteer.path.select;

import java.util.Arrays;
import java.util.List;

/** Predicts each site's load and the time spent there as traffic is moved between sites. */
final class LoadModel {
  /** How much smaller than its stated capacity a site may be found to be. */
  private static final double MOST_SHORTFALL = 3;

  final double[] demands;
  final double[] capacities;

  /** The mean time for a request, which is the scale of all waiting. */
  final double serviceTimeMs;

  private final double[] serviceTimes;
  private final double[] realCapacities;
  private final double[] startLoads;
  private final double[] startFlows;
  private final double[] flows;

  /** At the present flows. They are read far more often than traffic moves. */
  private final double[] marginalCosts;

  private final double[] costs;

  /** Starts from the estimates, which are the result of the splits {@code inForce}. */
  LoadModel(
      SelectionRules rules,
      List<Site> sites,
      SiteEstimate[] estimates,
      List<Ingress> ingresses,
      Split[] inForce) {
    int count = sites.size();
    capacities = new double[count];
    startLoads = new double[count];
    serviceTimes = new double[count];
    for (int site = 0; site < count; site++) {
      capacities[site] = (double) sites.get(site).capacity();
      boolean measured = sites.get(site).isMeasured();
      startLoads[site] = measured ? estimates[site].load() : Double.NaN;
      serviceTimes[site] = measured ? estimates[site].serviceTimeMs() : Double.NaN;
    }
    serviceTimeMs =
        Arrays.stream(serviceTimes)
            .filter(Double::isFinite)
            .average()
            .orElse(rules.serviceTimeMs());
    demands = Demand.estimate(ingresses, inForce, capacities, startLoads);
    startFlows = Demand.flows(demands, inForce, count);
    flows = startFlows.clone();
    marginalCosts = new double[count];
    costs = new double[count];
    realCapacities = new double[count];
    boolean anyLoadKnown = Arrays.stream(startLoads).anyMatch(Double::isFinite);
    for (int site = 0; site < count; site++) {
      double explained = startFlows[site] / capacities[site];
      if (Double.isNaN(startLoads[site])) {
        // Taken to be as full as the others, a site that says nothing could never relieve them.
        startLoads[site] = anyLoadKnown ? Math.min(explained, Demand.ASSUMED_LOAD) : explained;
      }
      if (Double.isNaN(serviceTimes[site])) {
        serviceTimes[site] = serviceTimeMs;
      }
      // A site that is fuller than its traffic explains has less capacity than it states.
      double shortfall = explained > 0 ? startLoads[site] / explained : 1;
      realCapacities[site] = capacities[site] / Math.max(1, Math.min(shortfall, MOST_SHORTFALL));
      add(site, 0);
    }
  }

  void add(int site, double traffic) {
    flows[site] += traffic;
    marginalCosts[site] = serviceTimes[site] + serviceTimeMs * Congestion.marginal(load(site, 0));
    costs[site] = costWith(site, 0);
  }

  /** Returns how far the moves so far change a site's load. */
  double loadChange(int site) {
    return load(site, 0) - startLoads[site];
  }

  /** Returns what one more request at a site adds to the time of all. */
  double marginalCost(int site) {
    return marginalCosts[site];
  }

  /** Returns the time that all traffic spends at a site. */
  double cost(int site) {
    return costs[site];
  }

  /** Returns what that would be with some more traffic. */
  double costWith(int site, double moreTraffic) {
    return serviceTimes[site] * (flows[site] + moreTraffic)
        + serviceTimeMs * realCapacities[site] * Congestion.total(load(site, moreTraffic));
  }

  private double load(int site, double moreTraffic) {
    double moved = flows[site] + moreTraffic - startFlows[site];
    return Math.max(0, startLoads[site] + moved / realCapacities[site]);
  }
}
