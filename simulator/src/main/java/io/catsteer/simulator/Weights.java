package io.catsteer.simulator;

import java.util.Arrays;

/** The weights in force at each ingress, as shares. */
final class Weights {
  private final double[][] shares;
  private long updates;

  Weights(World world) {
    shares = new double[world.ingresses().size()][world.sites()];
  }

  void set(int ingress, double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double[] next = new double[weights.length];
    for (int site = 0; total > 0 && site < next.length; site++) {
      next[site] = weights[site] / total;
    }
    updates += Arrays.equals(next, shares[ingress]) ? 0 : 1;
    shares[ingress] = next;
  }

  double[] shares(int ingress) {
    return shares[ingress];
  }

  /** Returns how often an ingress has been given new weights; in BGP each is an UPDATE. */
  long updates() {
    return updates;
  }

  /** Returns the site to which an ingress sends a hash from 0 to 1, or -1 if none has weight. */
  int pick(int ingress, double hash) {
    double[] own = shares[ingress];
    int last = -1;
    double left = hash;
    for (int i = 0; i < own.length && left >= 0; i++) {
      last = own[i] > 0 ? i : last;
      left -= own[i];
    }
    return last;
  }
}
