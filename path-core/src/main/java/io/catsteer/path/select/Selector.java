package io.catsteer.path.select;

import io.catsteer.path.select.SelectionRules.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/** Chooses the splits of one service, and learns from its reports. Not thread-safe. */
public final class Selector {
  private final SelectionRules rules;
  private final int siteCount;
  private final Learner learner;

  public Selector(SelectionRules rules, int sites) {
    this.rules = rules;
    siteCount = sites;
    learner = new Learner(rules, sites);
  }

  /** Takes in what an instance has just reported. */
  public void observe(int site, Site report, long now) {
    learner.observe(site, report, now);
  }

  /** Lets time pass, for the smoothing of traffic and for the changes that are made in steps. */
  public void advanceTo(long now, List<Ingress> ingresses) {
    Ingress.followShift(ingresses, siteCount, now);
    learner.advanceTo(now);
  }

  /** Returns whether a change is being made in steps, so that more are due with no new report. */
  public boolean hasStepsLeft() {
    return learner.hasStepsLeft();
  }

  /** Returns whether splits are balanced by load, and so depend on those before them. */
  public boolean isBalancing(List<Site> sites) {
    return rules.mode() == Mode.SHARE && sites.stream().anyMatch(Site::isMeasured);
  }

  /** Returns whether the split in force sends traffic, and only where it may. */
  public boolean isValid(Ingress ingress, List<Site> sites) {
    int[] allowed = allowedPart(ingress.split(), ingress, sites);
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
    Set<Limit> binding = Set.of();
    if (isBalancing(sites)) {
      // Where nothing was in force, the traffic has been following the IGP to the nearest site.
      Arrays.setAll(
          splits,
          i -> splits[i].isEmpty() && free.test(i) ? ranking.nearest(ingresses.get(i)) : splits[i]);
      model = learner.model(sites, ingresses, splits);
      Balancer balancer =
          new Balancer(
              rules, model, ingresses.stream().mapToDouble(Ingress::detourMs).average().orElse(0));
      double gain = balance(sites, ingresses, free, ranking, model, balancer, splits);
      Arrays.fill(gains, model.relieves() ? 1 : gain);
      binding = balancer.bindingLimits();
    }
    boolean cautious = sites.stream().anyMatch(site -> site.expectsReports(rules));
    for (int i = 0; i < splits.length; i++) {
      if (free.test(i)) {
        Ingress ingress = ingresses.get(i);
        if (model == null) {
          boolean best = rules.mode() == Mode.BEST;
          splits[i] =
              best
                  ? ranking.best(ingress)
                  : cautious ? ranking.spread(ingress) : ranking.nearest(ingress);
          gains[i] = best ? gain(ranking, ingress, splits[i]) : 1;
        }
        splits[i] = Drain.soften(ingress, splits[i], sites, rules);
      }
      if (rules.backup()) {
        splits[i] = ranking.withBackup(ingresses.get(i), splits[i]);
      }
    }
    return new Proposal(sites, ingresses, splits, gains, model, binding);
  }

  /**
   * Puts the accepted splits of the latest proposal in force, and keeps what it has learnt of the
   * demands even if none is accepted.
   */
  public void adopt(Proposal proposal, IntPredicate accepted, long now) {

    boolean changed = false;
    for (int i = 0; i < proposal.splits.length; i++) {
      Ingress ingress = proposal.ingresses.get(i);

      if (accepted.test(i)) {
        changed |= proposal.differs(i);
        ingress.adopt(proposal.splits[i], proposal.sites);
      }
    }
    learner.adopt(proposal.model, proposal.sites, proposal.ingresses, changed, now);
  }

  /** Replaces the splits in force by balanced ones, and returns the gain. */
  private double balance(
      List<Site> sites,
      List<Ingress> ingresses,
      IntPredicate free,
      Ranking ranking,
      LoadModel model,
      Balancer balancer,
      Split[] splits) {
    int[][] parts = new int[splits.length][];
    for (int i = 0; i < splits.length; i++) {
      if (free.test(i)) {
        Ingress ingress = ingresses.get(i);
        parts[i] = allowedPart(splits[i], ingress, sites);
        if (Shares.inUse(parts[i]) == 0) {
          parts[i] = allowedPart(ranking.nearest(ingress), ingress, sites);
        }
        double demand = model.estimate.demand(i);
        for (int site = 0; site < sites.size(); site++) {
          double change = (double) parts[i][site] / Shares.WHOLE - splits[i].share(site);
          if (change != 0) {
            model.add(site, demand * change);
          }
        }
        int[] most = Shares.most(sites, ingress.eligible(sites));
        balancer.add(i, ingress, most, ingress.limit(rules.maxBalanced()), parts[i]);
      }
    }
    double gain = balancer.balance();
    boolean fine = balancer.needsFineSteps();
    for (int i = 0; i < splits.length; i++) {
      if (free.test(i) && !isRounding(parts[i], splits[i])) {
        int[] most = Shares.most(sites, ingresses.get(i).eligible(sites));
        splits[i] = Split.of(fine ? parts[i] : Shares.inPercent(parts[i], most));
      }
    }
    return gain;
  }

  /** Returns a split without the instances and the shares that the ingress may not use. */
  private int[] allowedPart(Split split, Ingress ingress, List<Site> sites) {
    boolean[] eligible = ingress.eligible(sites);
    int limit = ingress.limit(rules.maxBalanced());
    double[] shares = new double[eligible.length];
    Arrays.setAll(shares, site -> eligible[site] ? split.share(site) : 0);
    return Shares.cap(Shares.round(shares, limit), Shares.most(sites, eligible), ingress, limit);
  }

  /** Thirds are not worth an UPDATE to become 334, 333 and 333. */
  private static boolean isRounding(int[] parts, Split split) {
    for (int site = 0; site < parts.length; site++) {
      double exact = split.share(site) * Shares.WHOLE;
      if (Math.abs(parts[site] - exact) > 0.99 || (parts[site] == 0) != (exact == 0)) {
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
