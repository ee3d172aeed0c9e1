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

  /** After a turn that saves less than this part of the response time, the step shrinks. */
  private static final double NEGLIGIBLE = 1e-4;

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

  /** Lets an ingress take part; {@link #balance} changes its percentages in place. */
  void add(Ingress ingress, double demand, boolean[] eligible, int limit, int[] percent) {
    movers.add(new Mover(ingress, demand / Percent.WHOLE, eligible, limit, percent));
  }

  /** Moves traffic until nothing gains, and returns the part of the response time saved. */
  double balance() {
    double before = cost();
    for (int step : STEPS) {
      double saved = before;
      for (int turn = 0; saved > NEGLIGIBLE * before && turn < MOST_TURNS; turn++) {
        saved = 0;
        for (Mover mover : movers) {
          saved += improve(mover, step);
        }
      }
    }
    return before > 0 ? 1 - cost() / before : 0;
  }

  /** Makes an ingress's best move, and returns the time that it saves. */
  private double improve(Mover mover, int step) {
    int[] percent = mover.percent;
    int dearest = -1;
    int lightest = -1;
    int cheapest = -1;
    int cheapestInUse = -1;
    int inUse = 0;
    double[] costs = new double[percent.length];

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
    if (inUse == 0 || costs[dearest] - costs[cheapest] <= leastGainMs) {
      return 0;
    }
    int amount = Math.min(step, percent[dearest]);
    if (percent[cheapest] > 0 || inUse < mover.limit) {
      return move(mover, dearest, cheapest, amount);
    }
    // With no room for another list, a new instance must take all the traffic of one in use.
    double saved = move(mover, dearest, cheapestInUse, amount);
    saved = saved > 0 ? saved : move(mover, dearest, cheapest, percent[dearest]);
    return saved > 0 ? saved : move(mover, lightest, cheapest, percent[lightest]);
  }

  /** Moves some percent of an ingress's traffic if that gains enough. */
  private double move(Mover mover, int from, int to, int amount) {
    double traffic = mover.trafficPerPercent * amount;
    double saved = from == to ? 0 : -change(mover, from, -amount) - change(mover, to, amount);
    if (saved <= leastGainMs * traffic) {
      return 0;
    }
    mover.percent[from] -= amount;
    mover.percent[to] += amount;
    model.add(from, -traffic);
    model.add(to, traffic);
    return saved;
  }

  private double change(Mover mover, int site, int amount) {
    double traffic = mover.trafficPerPercent * amount;
    double meanShare = (mover.percent[site] + amount / 2.0) / Percent.WHOLE;
    return traffic * (mover.ingress.delayMs(site) + concentration[site] * meanShare)
        + model.costWith(site, traffic)
        - model.cost(site);
  }

  private double pathCost(Mover mover, int site, int percent) {
    double each = mover.ingress.delayMs(site) + concentration[site] * percent / Percent.WHOLE / 2;
    return percent == 0 ? 0 : mover.trafficPerPercent * percent * each;
  }

  private double cost() {
    double cost = 0;
    for (int site = 0; site < concentration.length; site++) {
      cost += model.cost(site);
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

    Mover(Ingress ingress, double trafficPerPercent, boolean[] eligible, int limit, int[] percent) {
      this.ingress = ingress;
      this.trafficPerPercent = trafficPerPercent;
      this.eligible = eligible;
      this.limit = limit;
      this.percent = percent;
    }
  }
}
