package io.catsteer.simulator;

import java.util.List;

/** Picks a site for each request, knowing every queue. It is a yardstick, not a competitor. */
record AllKnowing(World world, List<SiteQueue> sites) implements Dispatcher {
  /**
   * A request that waits also delays those behind it. Counting its own wait alone would let the
   * near queues grow until they were as slow as the farthest site.
   */
  private static final double WAITING_WEIGHT = 8;

  @Override
  public int pick(int ingress, double now, Flows flows) {
    int best = -1;
    double soonest = Double.POSITIVE_INFINITY;
    for (int site = 0; site < sites.size(); site++) {
      double time = world.roundTrip(ingress, site) + WAITING_WEIGHT * sites.get(site).waitAt(now);
      if (time < soonest) {
        soonest = time;
        best = site;
      }
    }
    return best;
  }
}
