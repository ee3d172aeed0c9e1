package io.catsteer.simulator;

import com.google.common.math.Quantiles;
import io.catsteer.control.LoadReport;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One strategy's pass through an experiment, from a cold start. The sites report in turn. */
final class Run {
  private final Experiment experiment;
  private final Requests requests;
  private final Strategy strategy;
  private final Reporting reporting;
  private final List<SiteQueue> sites;
  private final Weights weights;
  private final Dispatcher dispatcher;
  private final Flows flows;
  private final Watch watch;

  /** By ingress, since its traffic was last told. */
  private final double[] entered;

  private long reports;
  private long seconds;
  private double eventAt;
  private long earlyUpdates;

  Run(Trial trial, Strategy strategy, Reporting reporting) {
    this.strategy = strategy;
    this.reporting = reporting;
    experiment = trial.experiment;
    requests = trial.requests;
    sites =
        IntStream.of(experiment.servers())
            .mapToObj(servers -> new SiteQueue(servers, experiment.patience()))
            .toList();
    weights = new Weights(experiment.world());
    dispatcher = strategy.start(trial, sites, weights);
    flows = new Flows(experiment, weights);
    watch = new Watch(trial);
    entered = new double[experiment.world().ingresses().size()];
    eventAt = experiment.eventAt();
  }

  StrategyResult replay() {
    double[] times = new double[requests.count()];
    int answered = 0;
    double sum = 0;
    double due = 0;
    for (int request = 0; request < times.length; request++) {
      double now = requests.time(request);
      while (due <= now) {
        due = tend(due);
      }
      double time = respond(request, now);
      if (Double.isFinite(time)) {
        times[answered++] = time;
        sum += time;
      }
    }
    double[] kept = answered == 0 ? new double[] {Double.NaN} : Arrays.copyOf(times, answered);
    boolean weighs = strategy != Strategy.ALL_KNOWING;
    double lateUpdates = (double) (weights.updates() - earlyUpdates) / entered.length;
    return new StrategyResult(
        strategy,
        sum / answered,
        Quantiles.percentiles().index(99).computeInPlace(kept),
        1 - (double) answered / times.length,
        weighs ? watch.overloaded() : Double.NaN,
        weighs ? watch.settling() : Double.NaN,
        lateUpdates * 60 / (experiment.duration() / 2));
  }

  private double respond(int request, double now) {
    int ingress = requests.ingress(request);
    entered[ingress]++;
    dispatcher.advanceTo(now);
    int site = dispatcher.pick(ingress, now, flows);
    return site < 0
        ? Double.POSITIVE_INFINITY
        : experiment.world().roundTrip(ingress, site)
            + sites.get(site).serve(now, requests.serviceTime(request));
  }

  /** Does all but the requests that is due now, and returns when there is more. */
  private double tend(double now) {
    dispatcher.advanceTo(now);
    if (now >= eventAt) {
      eventAt = Double.POSITIVE_INFINITY;
      int site = experiment.troubledSite();
      sites.get(site).shrinkTo(experiment.serversAfterEvent()[site]);
    }
    if (now >= nextReportAt()) {
      report((int) (reports++ % sites.size()), now);
    }
    if (now >= (double) seconds) {
      seconds++;
      flows.age(1);
      watch.look(flows.shares(), now);
    }
    earlyUpdates = now <= experiment.duration() / 2 ? weights.updates() : earlyUpdates;
    return Math.min(eventAt, Math.min(nextReportAt(), (double) seconds));
  }

  private double nextReportAt() {
    return (double) (reports + 1) * reporting.every() / sites.size();
  }

  private void report(int site, double now) {
    if (sites.get(site).hasFailed()) {
      dispatcher.report(site, LoadReport.UNAVAILABLE);
      flows.leave(site);
    } else {
      dispatcher.report(site, reporting.kind().of(sites.get(site).measure(now)));
    }
    if (site == 0 && reporting.kind() == ReportKind.RATES) {
      double span = Math.min(now, reporting.every());
      dispatcher.traffic(Arrays.stream(entered).map(count -> count / span).toArray());
      Arrays.fill(entered, 0);
    }
  }
}
