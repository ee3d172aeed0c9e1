package io.catsteer.path.select;

import io.catsteer.path.select.Site.Standing;
import java.util.Arrays;
import java.util.List;

/** The choices that follow from ranking the instances by network delay plus service delay. */
final class Ranking {
  private static final int NONE = -1;

  /** Delays are whole nanoseconds, so this only absorbs the rounding of their differences. */
  private static final double ROUNDING_MS = 1e-7;

  private final SelectionRules rules;
  private final List<Site> sites;
  private final double[] serviceDelays;

  Ranking(SelectionRules rules, List<Site> sites) {
    this.rules = rules;
    this.sites = sites;
    serviceDelays = new double[sites.size()];
    for (int site = 0; site < serviceDelays.length; site++) {
      serviceDelays[site] = sites.get(site).delayMs(rules);
    }
  }

  /** Gives everything to the first in rank. */
  Split best(Ingress ingress) {
    int[] weights = new int[sites.size()];
    int first = first(ingress, ingress.eligible(sites), serviceDelays);
    if (first != NONE) {
      weights[first] = 1;
    }
    return Split.of(weights);
  }

  /** Shares by capacity among the instances within the delay tolerance of the nearest. */
  Split nearest(Ingress ingress) {
    return byCapacity(ingress, rules.toleranceMs(), ingress.limit(rules.maxInstances()));
  }

  /** Shares by capacity among all, which overloads none if the service has room at all. */
  Split spread(Ingress ingress) {
    return byCapacity(ingress, Ingress.NO_PATH, ingress.limit(rules.maxBalanced()));
  }

  private Split byCapacity(Ingress ingress, double toleranceMs, int limit) {
    long[] weights = new long[sites.size()];
    double[] noServiceDelay = new double[sites.size()];
    boolean[] left = ingress.eligible(sites);
    double reach = Ingress.NO_PATH;
    for (int taken = 0; taken < limit; taken++) {
      int next = first(ingress, left, noServiceDelay);
      if (next == NONE || ingress.delayMs(next) > reach) {
        break;
      }
      reach = Math.min(reach, ingress.delayMs(next) + toleranceMs + ROUNDING_MS);
      weights[next] = sites.get(next).capacity();
      left[next] = false;
    }
    Split split = Split.scaled(weights);
    for (int site = 0; site < weights.length; site++) {
      if (split.share(site) > sites.get(site).maxShare()) {
        int[] parts = Shares.round(Arrays.stream(weights).asDoubleStream().toArray(), limit);
        int[] most = Shares.most(sites, ingress.eligible(sites));
        return Split.of(Shares.cap(parts, most, ingress, ingress.limit(rules.maxBalanced())));
      }
    }
    return split;
  }

  /** Adds the first in rank of the instances with no weight; a silent one if there is no other. */
  Split withBackup(Ingress ingress, Split split) {
    boolean[] spare = new boolean[sites.size()];
    boolean[] spareAndAvailable = new boolean[sites.size()];
    for (int site = 0; site < spare.length; site++) {
      spare[site] = split.weight(site) == 0 && ingress.canServe(sites, site);
      spareAndAvailable[site] = spare[site] && sites.get(site).standing() == Standing.AVAILABLE;
    }
    int first = first(ingress, spareAndAvailable, serviceDelays);
    return split.withBackup(first != NONE ? first : first(ingress, spare, serviceDelays));
  }

  /** Returns the mean of network delay plus service delay under a split. */
  double cost(Ingress ingress, Split split) {
    double cost = 0;
    for (int site = 0; site < serviceDelays.length; site++) {
      if (split.weight(site) > 0) {
        cost += split.share(site) * (ingress.delayMs(site) + serviceDelays[site]);
      }
    }
    return cost;
  }

  private int first(Ingress ingress, boolean[] among, double[] extraDelays) {
    int first = NONE;
    double least = Ingress.NO_PATH;
    for (int site = 0; site < among.length; site++) {
      double cost = ingress.delayMs(site) + extraDelays[site];
      if (among[site] && (first == NONE || cost < least || (cost == least && wins(site, first)))) {
        first = site;
        least = cost;
      }
    }
    return first;
  }

  private boolean wins(int challenger, int holder) {
    Site a = sites.get(challenger);
    Site b = sites.get(holder);
    return a.preference() != b.preference()
        ? a.preference() > b.preference()
        : a.capacity() > b.capacity();
  }
}
