package io.catsteer.path.select;

import io.catsteer.path.select.SelectionRules.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Chooses the splits of one service, and learns from its reports. Not thread-safe. */
public final class Selector {
  private final SelectionRules rules;
  private final SiteEstimate[] estimates;

  public Selector(SelectionRules rules, int sites) {
    this.rules = rules;
    estimates = new SiteEstimate[sites];
    Arrays.setAll(estimates, site -> new SiteEstimate());
  }

  /** Takes in what an instance has just reported. */
  public void observe(int site, Site report, long now) {
    boolean measured = report.isMeasured();
    estimates[site].observe(
        measured ? report.load() : null, measured ? report.serviceDelayMs() : null, now);
  }

  /** Returns whether splits are balanced by load, and so depend on those before them. */
  public boolean isBalancing(List<Site> sites) {
    return rules.mode() == Mode.SHARE && sites.stream().anyMatch(Site::isMeasured);
  }

  /** Returns whether the split in force sends traffic, and only where it may. */
  public boolean isValid(Ingress ingress, List<Site> sites) {
    int[] allowed = eligiblePart(ingress.split(), ingress.eligible(sites), ingress.limit(rules));
    return !ingress.split().isEmpty() && isRounding(allowed, ingress.split());
  }

  /**
   * Proposes splits for some of a service's ingresses.
   *
   * @param ingresses all of them, since all add to the load
   * @param free which of them may change, by their place in the list
   */
  public Proposal propose(List<Site> sites, List<Ingress> ingresses, IntPredicate free) {
    Ranking ranking = new Ranking(rules, sites);
    Split[] splits = new Split[ingresses.size()];
    double[] gains = new double[splits.length];
    Arrays.setAll(splits, i -> ingresses.get(i).split());
    LoadModel model = null;
    if (isBalancing(sites)) {
      // Where nothing was in force, the traffic has been following the IGP to the nearest site.
      Arrays.setAll(
          splits,
          i -> splits[i].isEmpty() && free.test(i) ? ranking.nearest(ingresses.get(i)) : splits[i]);
      model = new LoadModel(rules, sites, estimates, ingresses, splits);
      Arrays.fill(gains, balance(sites, ingresses, free, ranking, model, splits));
    }
    for (int i = 0; i < splits.length; i++) {
      if (free.test(i)) {
        Ingress ingress = ingresses.get(i);
        if (model == null) {
          boolean best = rules.mode() == Mode.BEST;
          splits[i] = best ? ranking.best(ingress) : ranking.nearest(ingress);
          gains[i] = best ? gain(ranking, ingress, splits[i]) : 1;
        }
        splits[i] = Drain.soften(ingress, splits[i], sites, rules);
      }
      if (rules.backup()) {
        splits[i] = ranking.withBackup(ingresses.get(i), splits[i]);
      }
    }
    return new Proposal(sites, ingresses, splits, gains, model);
  }

  /**
   * Puts the accepted splits of the latest proposal in force, and keeps what it has learnt of the
   * demands even if none is accepted.
   */
  public void adopt(Proposal proposal, IntPredicate accepted, long now) {
    LoadModel model = proposal.model;
    boolean changed = false;
    for (int i = 0; i < proposal.splits.length; i++) {
      Ingress ingress = proposal.ingresses.get(i);
      if (model != null) {
        ingress.demand = model.demands[i];
      }
      if (accepted.test(i)) {
        changed |= proposal.differs(i);
        ingress.adopt(proposal.splits[i], proposal.sites);
      }
    }
    for (int site = 0; model != null && changed && site < estimates.length; site++) {
      estimates[site].expect(model.loadChange(site), now);
    }
  }

  /** Replaces the splits in force by balanced ones, and returns the gain. */
  private double balance(
      List<Site> sites,
      List<Ingress> ingresses,
      IntPredicate free,
      Ranking ranking,
      LoadModel model,
      Split[] splits) {
    Balancer balancer = new Balancer(rules, model);
    int[][] percents = new int[splits.length][];
    for (int i = 0; i < splits.length; i++) {
      if (free.test(i)) {
        Ingress ingress = ingresses.get(i);
        boolean[] eligible = ingress.eligible(sites);
        int[] start = eligiblePart(splits[i], eligible, ingress.limit(rules));
        if (Arrays.stream(start).sum() == 0) {
          start = eligiblePart(ranking.nearest(ingress), eligible, ingress.limit(rules));
        }
        for (int site = 0; site < start.length; site++) {
          double share = (double) start[site] / Percent.WHOLE;
          model.add(site, model.demands[i] * (share - splits[i].share(site)));
        }
        percents[i] = start;
        balancer.add(ingress, model.demands[i], eligible, ingress.limit(rules), start);
      }
    }
    double gain = balancer.balance();
    for (int i = 0; i < splits.length; i++) {
      if (free.test(i) && !isRounding(percents[i], splits[i])) {
        splits[i] = Split.of(percents[i]);
      }
    }
    return gain;
  }

  private static int[] eligiblePart(Split split, boolean[] eligible, int limit) {
    double[] shares = new double[eligible.length];
    Arrays.setAll(shares, site -> eligible[site] ? split.share(site) : 0);
    return Percent.round(shares, limit);
  }

  /** Thirds are not worth an UPDATE to become 34, 33 and 33. */
  private static boolean isRounding(int[] percent, Split split) {
    for (int site = 0; site < percent.length; site++) {
      double exact = split.share(site) * Percent.WHOLE;
      if (Math.abs(percent[site] - exact) > 0.99 || (percent[site] == 0) != (exact == 0)) {
        return false;
      }
    }
    return true;
  }

  private static double gain(Ranking ranking, Ingress ingress, Split proposed) {
    double before = ranking.cost(ingress, ingress.split());
    return before > 0 && before < Ingress.NO_PATH
        ? 1 - ranking.cost(ingress, proposed) / before
        : 0;
  }
}
