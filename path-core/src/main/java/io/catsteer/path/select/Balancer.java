package io.catsteer.path.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the weights with the least response time for a service as a whole. Starting from those in
 * force, the ingresses take turns to move a few percent from their dearest instance to their
 * cheapest, and each sees the load that the others have just moved. So they do not all rush to one
 * idle site, and an ingress with nothing to gain keeps its weights.
 */
final class Balancer {
  private static final int[] STEPS = {16, 4, 1};
  private static final int MOST_TURNS = 24;

  /**
   * What it costs, in service times, to send everything to one instance. Spreading evens out bursts
   * and errors in the demands, which is worth more network delay the longer a request takes.
   */
  private static final double CONCENTRATION_COST = 0.1;

  /** The least gain for which a request is moved, as a part of the concentration cost. */
  private static final double LEAST_GAIN = 0.02;

  private final LoadModel model;
  private final double[] concentration;
  private final double leastGainMs;
  private final List<Mover> movers = new ArrayList<>();

  Balancer(SelectionRules rules, LoadModel model) {
    this.model = model;
    double costMs = rules.toleranceMs() + CONCENTRATION_COST * model.serviceTimeMs;
    double meanCapacity = Arrays.stream(model.capacities).average().orElseThrow();
    concentration = Arrays.stream(model.capacities).map(c -> costMs * meanCapacity / c).toArray();
    leastGainMs = LEAST_GAIN * costMs;
  }

  /** Lets an ingress take part, and returns its percentages, which {@link #balance} changes. */
  int[] add(Ingress ingress, double demand, boolean[] eligible, int limit, int[] percent) {
    movers.add(new Mover(ingress, demand / Percent.WHOLE, eligible, limit, percent));
    return percent;
  }

  /** Moves traffic until nothing gains, and returns the part of the response time saved. */
  double balance() {
    double before = cost();
    for (int step : STEPS) {
      boolean moved = true;
      for (int turn = 0; moved && turn < MOST_TURNS; turn++) {
        moved = false;
        for (Mover mover : movers) {
          moved |= improve(mover, step);
        }
      }
    }
    return before > 0 ? 1 - cost() / before : 0;
  }

  private boolean improve(Mover mover, int step) {
    int[] percent = mover.percent;
    int dearest = -1;
    int lightest = -1;
    int cheapest = -1;
    int cheapestInUse = -1;
    int inUse = 0;
    double[] costs = mover.costs;
    for (int site = 0; site < percent.length; site++) {
      if (!mover.eligible[site]) {
        continue;
      }
      costs[site] =
          mover.ingress.delayMs(site)
              + model.marginalCost(site)
              + concentration[site] * percent[site] / Percent.WHOLE;
      cheapest = cheapest < 0 || costs[site] < costs[cheapest] ? site : cheapest;
      if (percent[site] > 0) {
        boolean first = inUse++ == 0;
        dearest = first || costs[site] > costs[dearest] ? site : dearest;
        lightest = first || percent[site] < percent[lightest] ? site : lightest;
        cheapestInUse = first || costs[site] < costs[cheapestInUse] ? site : cheapestInUse;
      }
    }
    if (inUse == 0) {
      return false;
    }
    int amount = Math.min(step, percent[dearest]);
    if (percent[cheapest] > 0 || inUse < mover.limit) {
      return move(mover, dearest, cheapest, amount);
    }
    // With no room for another list, a new instance must take all the traffic of one in use.
    return move(mover, dearest, cheapestInUse, amount)
        || move(mover, dearest, cheapest, percent[dearest])
        || move(mover, lightest, cheapest, percent[lightest]);
  }

  /** Moves some percent of an ingress's traffic if that gains enough. */
  private boolean move(Mover mover, int from, int to, int amount) {
    if (mover.costs[from] - mover.costs[to] <= leastGainMs) {
      return false;
    }
    double traffic = mover.trafficPerPercent * amount;
    if (change(mover, from, -amount) + change(mover, to, amount) >= -leastGainMs * traffic) {
      return false;
    }
    mover.percent[from] -= amount;
    mover.percent[to] += amount;
    model.add(from, -traffic);
    model.add(to, traffic);
    return true;
  }

  private double change(Mover mover, int site, int amount) {
    int now = mover.percent[site];
    return pathCost(mover, site, now + amount)
        - pathCost(mover, site, now)
        + model.cost(site, mover.trafficPerPercent * amount)
        - model.cost(site, 0);
  }

  private double pathCost(Mover mover, int site, int percent) {
    double each = mover.ingress.delayMs(site) + concentration[site] * percent / Percent.WHOLE / 2;
    return percent == 0 ? 0 : mover.trafficPerPercent * percent * each;
  }

  private double cost() {
    double cost = 0;
    for (int site = 0; site < concentration.length; site++) {
      cost += model.cost(site, 0);
      for (Mover mover : movers) {
        cost += pathCost(mover, site, mover.percent[site]);
      }
    }
    return cost;
  }

  private static final class Mover {
    final Ingress ingress;
    final double trafficPerPercent;
    final boolean[] eligible;
    final int limit;
    final int[] percent;
    final double[] costs;

    Mover(Ingress ingress, double trafficPerPercent, boolean[] eligible, int limit, int[] percent) {
      this.ingress = ingress;
      this.trafficPerPercent = trafficPerPercent;
      this.eligible = eligible;
      this.limit = limit;
      this.percent = percent;
      this.costs = new double[percent.length];
    }
  }
}
