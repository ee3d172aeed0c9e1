package io.catsteer.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Each ingress's weights, and its smooth weighted round robin over them. */
final class Turns {
  private final double[][] shares;
  private final double[][] credits;
  private long updates;

  Turns(Experiment experiment) {
    World world = experiment.world();
    SplittableRandom random = new SplittableRandom(experiment.seed());
    shares = new double[world.ingresses().size()][world.sites()];
    credits = new double[shares.length][];
    // Without a head start each, all ingresses would begin with the same site.
    Arrays.setAll(credits, ingress -> random.doubles(world.sites()).toArray());
  }

  void set(int ingress, double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    boolean changed = false;
    for (int site = 0; site < weights.length; site++) {
      double share = total == 0 ? 0 : weights[site] / total;
      changed |= share != shares[ingress][site];
      shares[ingress][site] = share;
    }
    updates += changed ? 1 : 0;
  }

  /** Returns the site whose turn it is, or -1 if none has weight. */
  int next(int ingress) {
    double[] share = shares[ingress];
    double[] credit = credits[ingress];
    int next = -1;
    for (int site = 0; site < share.length; site++) {
      credit[site] += share[site];
      if (share[site] > 0 && (next < 0 || credit[site] > credit[next])) {
        next = site;
      }
    }
    if (next >= 0) {
      credit[next]--;
    }
    return next;
  }

  long updates() {
    return updates;
  }
}
