package io.catsteer.app.simulate;

import io.catsteer.control.Report;
import java.util.List;

/** Sends each request to where it will be answered first. It is a bound, not a competitor. */
record AllKnowing(World world, List<SiteQueue> sites) implements Dispatcher {
  @Override
  public int pick(int ingress, double now) {
    int best = -1;
    double soonest = Double.POSITIVE_INFINITY;
    for (int site = 0; site < sites.size(); site++) {
      double time = world.roundTrip(ingress, site) + sites.get(site).waitAt(now);
      if (time < soonest) {
        soonest = time;
        best = site;
      }
    }
    return best;
  }

  @Override
  public void report(int site, Report report, double now) {}

  @Override
  public long updates() {
    return 0;
  }
}
