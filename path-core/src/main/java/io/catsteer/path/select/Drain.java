package io.catsteer.path.select;

import java.util.List;

/** Lets draining instances keep a falling part of the traffic that they had. */
final class Drain {
  private Drain() {}

  /** Blends the split that the drain leads to with what is left for the draining instances. */
  static Split soften(Ingress ingress, Split target, List<Site> sites, SelectionRules rules) {
    double[] shares = new double[sites.size()];
    double kept = 0;
    for (int site = 0; site < shares.length; site++) {
      double undrained = sites.get(site).undrained();
      if (undrained > 0 && undrained < 1 && ingress.isUp(sites, site)) {
        double before = ingress.basis().isEmpty() ? 1 : ingress.basis().get(site).undrained();
        shares[site] = ingress.split().share(site) * undrained / Math.max(before, undrained);
        kept += shares[site];
      }
    }
    if (kept == 0) {
      return target;
    }
    for (int site = 0; site < shares.length; site++) {
      shares[site] += (1 - kept) * target.share(site);
    }
    // Steps need two lists, even for a service that otherwise has one.
    int limit = ingress.isSingleList() ? 1 : Math.max(2, rules.maxBalanced());
    return Split.of(Shares.round(shares, limit));
  }
}
