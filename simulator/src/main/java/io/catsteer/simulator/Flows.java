package io.catsteer.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The flows at each ingress. A new flow is hashed to a site by the weights, and stays there. */
final class Flows {
  /** The long flows that are open at any moment, at all ingresses together. */
  private static final int OPEN = 10_000;

  private static final int NOWHERE = -1;

  private final Weights weights;
  private final double life;
  private final SplittableRandom random;

  /** By ingress, the site of each long flow. */
  private final int[][] sites;

  Flows(Experiment experiment, Weights weights) {
    this.weights = weights;
    life = experiment.flowLife();
    random = new SplittableRandom(experiment.seed()).split();
    double[] before = experiment.demands(false);
    double[] after = experiment.demands(true);
    sites = new int[before.length][];
    for (int ingress = 0; ingress < sites.length; ingress++) {
      int open = life == 0 ? 0 : (int) Math.ceil(OPEN * Math.max(before[ingress], after[ingress]));
      sites[ingress] = new int[open];
      for (int flow = 0; flow < open; flow++) {
        sites[ingress][flow] = place(ingress);
      }
    }
  }

  /** Returns the site of the flow that a request belongs to, or -1 if there is none. */
  int siteOfNext(int ingress) {
    int[] open = sites[ingress];
    return open.length == 0 ? place(ingress) : open[random.nextInt(open.length)];
  }

  /** Replaces the flows that end in this time. */
  void age(double seconds) {
    double ending = -Math.expm1(-seconds / life);
    for (int ingress = 0; ingress < sites.length; ingress++) {
      for (int flow = 0; flow < sites[ingress].length; flow++) {
        if (random.nextDouble() < ending) {
          sites[ingress][flow] = place(ingress);
        }
      }
    }
  }

  /** Replaces the flows of a site that is known to have failed. */
  void leave(int site) {
    for (int ingress = 0; ingress < sites.length; ingress++) {
      for (int flow = 0; flow < sites[ingress].length; flow++) {
        if (sites[ingress][flow] == site) {
          sites[ingress][flow] = place(ingress);
        }
      }
    }
  }

  /** Returns, by ingress, the part of its flows that each site has. */
  double[][] shares() {
    double[][] shares = new double[sites.length][];
    Arrays.setAll(shares, i -> sites[i].length == 0 ? weights.shares(i) : count(i));
    return shares;
  }

  private double[] count(int ingress) {
    double[] shares = new double[weights.shares(ingress).length];
    for (int site : sites[ingress]) {
      if (site != NOWHERE) {
        shares[site] += 1.0 / sites[ingress].length;
      }
    }
    return shares;
  }

  private int place(int ingress) {
    return weights.pick(ingress, random.nextDouble());
  }
}
