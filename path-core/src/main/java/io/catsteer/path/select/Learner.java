package io.catsteer.path.select;

import io.catsteer.path.select.SiteReports.Fleet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps what a service's reports have shown, and makes from it the model that is balanced. */
final class Learner {
  /** The load assumed where none is reported. */
  private static final double ASSUMED_LOAD = 0.5;

  /** Keeps an idle service's demands above zero, from where no factor would bring them back. */
  private static final double LEAST_LOAD = 0.01;

  /** The time for new weights to reach the headends. */
  private static final double DELIVERY_MS = 200;

  private static final double MOST_SERVERS = 256;

  private final SelectionRules rules;
  private final SiteReports[] reports;
  private final Pace[] paces;
  private @Nullable Estimate estimate;
  private long now = Long.MIN_VALUE;

  Learner(SelectionRules rules, int sites) {
    this.rules = rules;
    reports = new SiteReports[sites];
    paces = new Pace[sites];
    Arrays.setAll(reports, SiteReports::new);
    Arrays.setAll(paces, site -> new Pace());
  }

  void observe(int site, Site report, long at) {
    now = Math.max(now, at);
    reports[site].add(report, at);
  }

  boolean isWarming() {
    return estimate != null && Arrays.stream(paces).anyMatch(pace -> pace.isWarming(now));
  }

  /** Returns the model that the reports so far give under these splits, and changes nothing. */
  LoadModel model(List<Site> sites, List<Ingress> ingresses, Split[] inForce) {
    Fleet fleet = fleet(sites);
    List<Reading> readings = new ArrayList<>();
    for (int site = 0; site < reports.length; site++) {
      if (sites.get(site).isMeasured()) {
        reports[site].read(fleet, readings);
      }
    }
    readings.sort(Comparator.comparingLong(Reading::to));
    Estimate next = present(sites, ingresses, inForce, readings);
    for (Reading reading : readings) {
      next.learn(reading, DELIVERY_MS + reports[reading.site()].serviceTimeMs(fleet));
    }
    LoadModel.Start[] starts = new LoadModel.Start[reports.length];
    for (int site = 0; site < starts.length; site++) {
      double load = next.load(site);
      if (sites.get(site).isMeasured()) {
        load += reports[site].clearingLoad(fleet);
      } else if (!sites.get(site).awaitsReport(rules)) {
        // Taken to be as full as the others, a site that says nothing could never relieve them.
        load = Math.min(next.steeredLoad(site), ASSUMED_LOAD);
      }
      starts[site] =
          new LoadModel.Start(
              load,
              next.capacity(site),
              reports[site].serviceTimeMs(fleet),
              congestion(next, site, fleet),
              paces[site].stride(now),
              paces[site].warmth(now));
    }
    return new LoadModel(next, starts, sites, fleet.usualMs());
  }

  /** Keeps what a model has learnt, and notes the splits that are in force from now on. */
  void adopt(
      @Nullable LoadModel model,
      List<Site> sites,
      List<Ingress> ingresses,
      boolean changed,
      long at) {
    now = Math.max(now, at);
    for (int site = 0; site < paces.length; site++) {
      paces[site].note(sites.get(site), now);
    }
    if (model == null) {
      estimate = null;
      Arrays.stream(reports).forEach(SiteReports::markUnread);
      return;
    }
    Estimate kept = model.estimate;
    estimate = kept;
    for (int i = 0; i < ingresses.size(); i++) {
      ingresses.get(i).demand = kept.demand(i);
    }
    if (changed) {
      Split[] splits = ingresses.stream().map(Ingress::split).toArray(Split[]::new);
      kept.history.add(kept.groups.flows(splits, reports.length, now), now, false);
    }
    for (int site = 0; site < reports.length; site++) {
      reports[site].markRead();
      reports[site].congestion = model.congestion(site);
      reports[site].idle =
          Arrays.stream(kept.history.lingering(site)).sum() < 0.02 * kept.capacity(site)
              && kept.steeredLoad(site) < 0.02;
      if (changed) {
        paces[site].step(model.loadChange(site), now);
      }
    }
  }

  /** Returns a copy of the estimate for the present ingresses, before the new readings. */
  private Estimate present(
      List<Site> sites, List<Ingress> ingresses, Split[] inForce, List<Reading> readings) {
    double[] stated = sites.stream().mapToDouble(site -> (double) site.capacity()).toArray();
    Estimate old = estimate;
    if (old != null && old.groups.fit(ingresses, now) && old.sharesUnit(stated)) {
      Estimate next = new Estimate(old, stated, now);
      double[][] flows = old.groups.flows(inForce, stated.length, now);
      boolean slight = true;
      for (int site = 0; site < stated.length; site++) {
        double change = flows[site][Groups.TOLD] - old.history.current(site)[Groups.TOLD];
        slight &= Math.abs(change) <= 0.05 * flows[site][Groups.TOLD];
      }
      next.history.add(flows, now, slight);
      return next;
    }
    double[] capacities = stated.clone();
    for (int site = 0; old != null && site < stated.length; site++) {
      capacities[site] = old.sharesUnit(stated) ? old.capacity(site) : stated[site];
      if (sites.get(site).isMeasured()) {
        double load = old.load(site);
        readings.add(0, new Reading(site, now, now, load, load, false, Double.NaN));
      }
    }
    boolean keepsDemands = old != null && old.sharesUnit(stated);
    Groups groups = new Groups(ingresses, total(sites, capacities, readings), keepsDemands, now);
    return new Estimate(groups, groups.flows(inForce, stated.length, now), stated, capacities, now);
  }

  /** Guesses the whole demand, as if the sites with no reading were as full as the others. */
  private static double total(List<Site> sites, double[] capacities, List<Reading> readings) {
    double read = 0;
    double traffic = 0;
    for (Reading reading : readings) {
      double guess = Math.max(reading.least(), Math.min(ASSUMED_LOAD, reading.most()));
      read += capacities[reading.site()];
      traffic += capacities[reading.site()] * Math.max(guess, LEAST_LOAD);
    }
    double usable = 0;
    for (int site = 0; site < capacities.length; site++) {
      usable += sites.get(site).standing() == Site.Standing.AVAILABLE ? capacities[site] : 0;
    }
    return usable * (read == 0 ? ASSUMED_LOAD : traffic / read);
  }

  private Fleet fleet(List<Site> sites) {
    int shortQueues = 0;
    double fastest = Double.POSITIVE_INFINITY;
    for (int site = 0; site < reports.length; site++) {
      shortQueues += reports[site].shortQueues();
      double own = reports[site].ownServiceTimeMs();
      fastest = sites.get(site).isMeasured() && own < fastest ? own : fastest;
    }
    Fleet partly = new Fleet(shortQueues >= 2, fastest, Double.NaN);
    double sum = 0;
    int count = 0;
    for (int site = 0; site < reports.length; site++) {
      double time = reports[site].serviceTimeMs(partly);
      if (sites.get(site).isMeasured() && !Double.isNaN(time)) {
        sum += time;
        count++;
      }
    }
    return new Fleet(
        partly.countsQueue(), fastest, count == 0 ? rules.serviceTimeMs() : sum / count);
  }

  /** A site with more servers can run fuller for the same waiting. */
  private Congestion congestion(Estimate next, int site, Fleet fleet) {
    double servers = next.fullRate(site) * reports[site].serviceTimeMs(fleet) / 1e3;
    if (Double.isNaN(servers) || Double.isNaN(reports[site].ownServiceTimeMs())) {
      double all = 0;
      for (int other = 0; other < reports.length; other++) {
        all += next.capacity(other);
      }
      servers = Congestion.USUAL_SERVERS * next.capacity(site) * reports.length / all;
    }
    servers = Math.max(1, Math.min(servers, MOST_SERVERS));
    // Each new curve reads the same reports a little differently, which would look like a change.
    Congestion old = reports[site].congestion;
    return Math.abs(Math.log(servers / old.servers)) < 0.2 ? old : new Congestion(servers);
  }
}
