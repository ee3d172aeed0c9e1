package io.catsteer.path.select;

import static io.catsteer.path.select.Shares.PERCENT;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the weights with the least response time for a service as a whole. Starting from those in
 * force, the ingresses take turns to move a few percent from their dearest instance to their
 * cheapest, and each sees the load that the others have just moved. So they do not all rush to one
 * idle site, and an ingress with nothing to gain keeps its weights.
 */
final class Balancer {
  private static final int[] STEPS = {160, 40, 10, 3, 1};
  private static final int MOST_TURNS = 24;

  /** After a turn that saves less than this part of the response time, the step shrinks. */
  private static final double NEGLIGIBLE = 1e-4;

  /**
   * What it costs, in service times, to send everything to one instance. Spreading evens out bursts
   * and errors in the demands, which is worth more network delay the longer a request takes.
   */
  private static final double CONCENTRATION_COST = 0.1;

  /** At full caution, an ingress's nearest site gets one part in this many above its due. */
  private static final double CAUTIOUS_COST = 4;

  /** The part of the assumed variance of a demand that is left after some reports. */
  private static final double DOUBT = 0.1;

  /** A request and its answer each cross the network. */
  private static final double CROSSINGS = 2;

  /** The least gain for which a request is moved, as a part of the concentration cost. */
  private static final double LEAST_GAIN = 0.02;

  /** The most of a site's spare capacity that one percent of an ingress's traffic may be. */
  private static final double COARSEST = 0.25;

  /**
   * An ingress with one list that seems to fill its site would seem to fill any other too, and so
   * never leave. Only a move shows whether the load is its own, so it counts as this part of it.
   */
  private static final double TRIED_PART = 0.6;

  private static final double NEARLY_FULL = 0.95;

  /** A site below this load has room. */
  private static final double ROOMY = 0.85;

  private final LoadModel model;
  private final double[] concentration;
  private final double[] curvature;
  private final double[] costs;
  private final double leastGainMs;
  private final List<Mover> movers = new ArrayList<>();

  Balancer(SelectionRules rules, LoadModel model, double detourMs) {
    this.model = model;
    int sites = model.sites();
    double costMs = rules.toleranceMs() + CONCENTRATION_COST * model.serviceTimeMs;
    leastGainMs = LEAST_GAIN * costMs;
    costMs += model.caution.level() * CAUTIOUS_COST * sites * CROSSINGS * detourMs;
    double meanCapacity = 0;
    for (int site = 0; site < sites; site++) {
      meanCapacity += model.capacity(site) / sites;
    }
    concentration = new double[sites];
    curvature = new double[sites];
    costs = new double[sites];
    for (int site = 0; site < sites; site++) {
      concentration[site] = costMs * meanCapacity / model.capacity(site) / Shares.WHOLE;
      curvature[site] = model.curvature(site);
    }
  }

  /**
   * Lets an ingress take part; {@link #balance} changes its parts in place.
   *
   * @param most the parts that each instance may have; 0 for one that is not eligible
   */
  void add(int index, Ingress ingress, int[] most, int limit, int[] parts) {
    double demand = model.estimate.demand(index);
    boolean tries = model.estimate.doubt(index) > 0 && fillsItsOnlySite(ingress, parts, demand);
    double traffic = (tries ? TRIED_PART : 1) * demand / Shares.WHOLE;
    double doubt = DOUBT * model.estimate.doubt(index) / Shares.WHOLE;
    movers.add(new Mover(ingress, traffic, doubt, most, limit, parts));
  }

  private boolean fillsItsOnlySite(Ingress ingress, int[] parts, double demand) {
    for (int site = 0; ingress.isSingleList() && site < parts.length; site++) {
      if (parts[site] > 0) {
        return model.load(site) >= NEARLY_FULL && demand > model.capacity(site) / 2;
      }
    }
    return false;
  }

  /** Moves traffic until nothing gains, and returns the part of the response time saved. */
  double balance() {
    double before = cost();
    for (int step : STEPS) {
      if (step < PERCENT && !needsFineSteps()) {
        break;
      }
      double saved = before;
      for (int turn = 0;
          saved > NEGLIGIBLE * Math.min(before, cost()) && turn < MOST_TURNS;
          turn++) {
        saved = 0;
        for (Mover mover : movers) {
          saved += improve(mover, step);
        }
      }
    }
    return before > 0 ? 1 - cost() / before : 0;
  }

  /** Returns the limits that keep traffic at a full site while another has room. */
  Set<Limit> bindingLimits() {
    Set<Limit> binding = EnumSet.noneOf(Limit.class);
    for (int full = 0; full < costs.length; full++) {
      for (int i = 0; model.load(full) >= LoadModel.FULL && i < movers.size(); i++) {
        Mover mover = movers.get(i);
        for (int site = 0; mover.parts[full] > 0 && site < costs.length; site++) {
          if (mover.most[site] > 0 && model.load(site) < ROOMY && !mover.ingress.isSingleList()) {
            if (mover.parts[site] >= mover.most[site]) {
              binding.add(Limit.MAX_SHARE);
            } else if (mover.parts[site] == 0 && Shares.inUse(mover.parts) >= mover.limit) {
              binding.add(Limit.MAX_INSTANCES);
            }
          }
        }
      }
    }
    return binding;
  }

  /** Whole percentages will do, unless one is a fair part of the room that a site has left. */
  boolean needsFineSteps() {
    double largest = 0;
    for (Mover mover : movers) {
      largest = Math.max(largest, mover.traffic * PERCENT);
    }
    for (int site = 0; site < costs.length; site++) {
      if (largest / model.capacity(site) > COARSEST * Math.max(0.02, 1 - model.load(site))) {
        return true;
      }
    }
    return false;
  }

  /** Makes an ingress's best move, and returns the time that it saves. */
  private double improve(Mover mover, int step) {
    int[] parts = mover.parts;
    int dearest = -1;
    int lightest = -1;
    int cheapest = -1;
    int cheapestInUse = -1;
    int inUse = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int site = 0; site < parts.length; site++) {
      if (mover.most[site] == 0) {
        continue;
      }
      double cost = model.marginalCost(site) + pathCost(mover, site, parts[site]);
      if (parts[site] > 0) {
        boolean first = inUse++ == 0;
        dearest = cost > highest ? site : dearest;
        highest = Math.max(highest, cost);
        lightest = first || parts[site] < parts[lightest] ? site : lightest;
      }
      // A small site may be the cheapest for one request, and not for a whole step.
      costs[site] = cost + curvature[site] * mover.traffic * step / 2;
      if (parts[site] < mover.most[site] && model.admits(site, mover.traffic * step)) {
        cheapest = cheapest < 0 || costs[site] < costs[cheapest] ? site : cheapest;
        if (parts[site] > 0 && (cheapestInUse < 0 || costs[site] < costs[cheapestInUse])) {
          cheapestInUse = site;
        }
      }
    }
    if (dearest < 0
        || cheapest < 0
        || (highest - costs[cheapest] <= leastGainMs && step > PERCENT)) {
      return 0;
    }
    int amount = Math.min(step, parts[dearest]);
    if (parts[cheapest] > 0 || inUse < mover.limit) {
      return move(mover, dearest, cheapest, Math.min(amount, mover.room(cheapest)));
    }
    // With no room for another list, a new instance must take all the traffic of one in use.
    double saved =
        cheapestInUse < 0
            ? 0
            : move(mover, dearest, cheapestInUse, Math.min(amount, mover.room(cheapestInUse)));
    saved = saved > 0 ? saved : move(mover, dearest, cheapest, parts[dearest]);
    return saved > 0 ? saved : move(mover, lightest, cheapest, parts[lightest]);
  }

  /** Moves some parts of an ingress's traffic if that is allowed and gains enough. */
  private double move(Mover mover, int from, int to, int amount) {
    double traffic = mover.traffic * amount;
    if (from == to || amount > mover.room(to) || !model.admits(to, traffic)) {
      return 0;
    }
    double saved = -change(mover, from, -amount) - change(mover, to, amount);
    if (saved <= leastGainMs * traffic) {
      return 0;
    }
    mover.parts[from] -= amount;
    mover.parts[to] += amount;
    model.add(from, -traffic);
    model.add(to, traffic);
    return saved;
  }

  private double change(Mover mover, int site, int amount) {
    double traffic = mover.traffic * amount;
    return traffic * pathCost(mover, site, mover.parts[site] + amount / 2.0)
        + model.costWith(site, traffic)
        - model.cost(site);
  }

  /**
   * Returns what one more request costs its ingress. The last term is the waiting to be expected
   * from an error in the demand, which makes many small moves better than one large one.
   */
  private double pathCost(Mover mover, int site, double parts) {
    return CROSSINGS * mover.ingress.delayMs(site)
        + concentration[site] * parts
        + curvature[site] * mover.doubt * (parts - mover.start[site]);
  }

  private double cost() {
    double cost = 0;
    for (int site = 0; site < costs.length; site++) {
      cost += model.cost(site);
      for (Mover mover : movers) {
        int parts = mover.parts[site];
        if (parts > 0) {
          cost +=
              mover.traffic
                  * parts
                  * (CROSSINGS * mover.ingress.delayMs(site) + concentration[site] * parts / 2);
        }
      }
    }
    return cost;
  }

  private static final class Mover {
    final Ingress ingress;

    /** In one part of {@link Shares#WHOLE}. */
    final double traffic;

    final double doubt;
    final int[] start;
    final int[] most;
    final int limit;
    final int[] parts;

    Mover(Ingress ingress, double traffic, double doubt, int[] most, int limit, int[] parts) {
      this.ingress = ingress;
      this.traffic = traffic;
      this.doubt = doubt;
      start = parts.clone();
      this.most = most;
      this.limit = limit;
      this.parts = parts;
    }

    int room(int site) {
      return most[site] - parts[site];
    }
  }
}
