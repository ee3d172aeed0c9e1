package io.catsteer.path.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps what a service's reports have shown, and makes from it the model that is balanced. */
final class Learner {
  /** The load assumed where none is reported. */
  private static final double ASSUMED_LOAD = 0.5;

  /** The load of a site whose first report shows only that nothing waits. */
  private static final double FIRST_GUESS = 0.4;

  /** The time for new weights to reach the headends. */
  private static final double DELIVERY_MS = 200;

  /** A surprise calls for caution at a site of at least this size, beside the mean. */
  private static final double ALARMING_SIZE = 0.25;

  /** A first report of this load calls for caution, while others have yet to come. */
  private static final double BUSY = 0.7;

  private static final double MOST_SERVERS = 256;

  private final SelectionRules rules;
  private final SiteReports[] reports;
  private final Pace[] paces;
  private @Nullable Estimate estimate;
  private Caution caution = Caution.NONE;
  private long now = Long.MIN_VALUE;

  Learner(SelectionRules rules, int sites) {
    this.rules = rules;
    reports = new SiteReports[sites];
    paces = new Pace[sites];
    Arrays.setAll(reports, site -> new SiteReports(site, rules.serviceTimeMs()));
    Arrays.setAll(paces, site -> new Pace());
  }

  void observe(int site, Site report, long at) {
    advanceTo(at);
    reports[site].add(report, at);
  }

  void advanceTo(long at) {
    now = Math.max(now, at);
  }

  boolean hasStepsLeft() {
    return estimate != null
        && (caution.level() > 0 || Arrays.stream(paces).anyMatch(pace -> pace.isWarming(now)));
  }

  /** Returns the model that the reports so far give under these splits, and changes nothing. */
  LoadModel model(List<Site> sites, List<Ingress> ingresses, Split[] inForce) {
    Fleet fleet = Fleet.of(reports, sites, rules);
    List<Reading> readings = new ArrayList<>();
    double[] fullRates = new double[reports.length];
    for (int site = 0; site < reports.length; site++) {
      if (sites.get(site).isMeasured()) {
        reports[site].read(fleet, readings);
        fullRates[site] = reports[site].gauge.fullRate(now);
      }
    }
    readings.sort(Comparator.comparingLong(Reading::to));
    Estimate next = present(sites, ingresses, inForce, readings);
    double surprise = 0;
    for (Reading reading : readings) {
      int site = reading.site();
      double higher = next.note(reading, DELIVERY_MS + reports[site].gauge.serviceTime.ms(fleet));
      if (estimate == null
          && reading.least() >= (sites.stream().allMatch(Site::isMeasured) ? 1 : BUSY)) {
        surprise = 1;
      } else if (reading.least() + higher >= 1 && next.relativeSize(site) >= ALARMING_SIZE) {
        // A surge that began half way through the report's interval is twice what it shows.
        surprise = Math.max(surprise, higher);
      }
    }
    next.fit(fullRates);
    boolean othersToCome = estimate == null && surprise > 0 && ingresses.size() > 1;
    LoadModel.Start[] starts = new LoadModel.Start[reports.length];
    Arrays.setAll(starts, site -> start(site, sites.get(site), next, fleet, othersToCome));
    Caution level = surprise > 0 ? caution.surprised(surprise, now) : eased(sites, next);
    // With one ingress there is no doubt where the traffic enters.
    return new LoadModel(next, ingresses.size() == 1 ? Caution.NONE : level, starts, sites, fleet);
  }

  private Caution eased(List<Site> sites, Estimate next) {
    long oldest = Long.MAX_VALUE;
    for (int site = 0; site < reports.length; site++) {
      if (sites.get(site).isMeasured()) {
        oldest = Math.min(oldest, reports[site].latestAt());
        if (next.load(site) >= LoadModel.FULL && next.relativeSize(site) >= ALARMING_SIZE) {
          return caution;
        }
      } else if (sites.get(site).expectsReports(rules)) {
        oldest = Long.MIN_VALUE;
      }
    }
    if (!caution.isConfirmed(oldest, now)) {
      return caution;
    }
    return next.sources.areAllTold() ? Caution.NONE : caution.eased(now);
  }

  private LoadModel.Start start(
      int index, Site site, Estimate next, Fleet fleet, boolean othersToCome) {
    double load = next.load(index);
    double stride = paces[index].stride(now);
    if (site.isMeasured()) {
      load += reports[index].clearingLoad(fleet);
    } else if (!othersToCome && !site.expectsReports(rules)) {
      // Taken to be as full as the others, a site that says nothing could never relieve them.
      stride = Math.max(1, next.meanLoad() / ASSUMED_LOAD);
      load = next.steeredLoad(index) / stride;
    }
    return new LoadModel.Start(
        load,
        next.capacity(index),
        reports[index].gauge.serviceTime.distinctMs(fleet),
        congestion(next, index),
        stride,
        paces[index].warmth(now));
  }

  /** Keeps what a model has learnt, and notes the splits that are in force from now on. */
  void adopt(
      @Nullable LoadModel model,
      List<Site> sites,
      List<Ingress> ingresses,
      boolean changed,
      long at) {
    advanceTo(at);
    for (int site = 0; site < paces.length; site++) {
      paces[site].note(sites.get(site), now);
    }
    if (model == null) {
      estimate = null;
      boolean awaits = sites.stream().anyMatch(site -> site.expectsReports(rules));
      caution = awaits ? Caution.full(now) : Caution.NONE;
      Arrays.stream(reports).forEach(SiteReports::markUnread);
      return;
    }
    Estimate kept = model.estimate;
    estimate = kept;
    caution = changed ? model.caution.restarted(now) : model.caution;
    for (int i = 0; i < ingresses.size(); i++) {
      ingresses.get(i).demand = kept.demand(i);
    }
    if (changed) {
      Split[] splits = ingresses.stream().map(Ingress::split).toArray(Split[]::new);
      kept.history.add(kept.sources.flows(splits, reports.length, now), now, false);
    }
    for (int site = 0; site < reports.length; site++) {
      reports[site].markRead(model.fleet, model.congestion(site), kept.isIdle(site));
      if (!sites.get(site).isMeasured()) {
        kept.forget(site);
      }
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
    if (old != null && old.sources.fit(ingresses, now) && old.sharesUnit(stated)) {
      Estimate next = new Estimate(old, stated, now);
      double[][] flows = old.sources.flows(inForce, stated.length, now);
      boolean slight = true;
      for (int site = 0; site < stated.length; site++) {
        double change = flows[site][Sources.TOLD] - old.history.current(site)[Sources.TOLD];
        slight &= Math.abs(change) <= 0.05 * flows[site][Sources.TOLD];
      }
      next.history.add(flows, now, slight);
      return next;
    }
    double[] capacities = stated.clone();
    for (int site = 0; old != null && site < stated.length; site++) {
      capacities[site] = old.sharesUnit(stated) ? old.capacity(site) : stated[site];
      if (sites.get(site).isMeasured()) {
        readings.add(0, new Reading(site, now, now, old.load(site), old.load(site)));
      }
    }
    boolean keepsDemands = old != null && old.sharesUnit(stated);
    Sources sources = new Sources(ingresses, total(sites, capacities, readings), keepsDemands, now);
    return new Estimate(
        sources, sources.flows(inForce, stated.length, now), stated, capacities, now);
  }

  /** Guesses the whole demand, as if the sites with no reading were as full as the others. */
  private static double total(List<Site> sites, double[] capacities, List<Reading> readings) {
    double read = 0;
    double traffic = 0;
    for (Reading reading : readings) {
      double guess = Math.max(reading.least(), Math.min(FIRST_GUESS, reading.most()));
      read += capacities[reading.site()];
      traffic += capacities[reading.site()] * Math.max(guess, Estimate.LEAST_LOAD);
    }
    double usable = 0;
    for (int site = 0; site < capacities.length; site++) {
      usable += sites.get(site).standing() == Site.Standing.AVAILABLE ? capacities[site] : 0;
    }
    return usable * (read == 0 ? ASSUMED_LOAD : traffic / read);
  }

  /** A site with more servers can run fuller for the same waiting. */
  private Congestion congestion(Estimate next, int site) {
    Gauge gauge = reports[site].gauge;
    double servers = gauge.fullRate(now) * gauge.serviceTime.ownMs() / 1e3;
    if (Double.isNaN(servers)) {
      servers = Congestion.USUAL_SERVERS * next.relativeSize(site);
    }
    servers = Math.max(1, Math.min(servers, MOST_SERVERS));
    // Each new curve reads the same reports a little differently, which would look like a change.
    Congestion old = gauge.congestion;
    return Math.abs(Math.log(servers / old.servers)) < 0.2 ? old : new Congestion(servers);
  }
}
