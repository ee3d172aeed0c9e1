package io.catsteer.simulator;

import com.google.common.math.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One strategy's pass through an experiment. The sites report in turn, evenly spaced. */
final class Run {
  private final Experiment experiment;
  private final Strategy strategy;
  private final List<SiteQueue> sites;
  private final Dispatcher dispatcher;
  private final double betweenReports;
  private long reports;
  private double eventAt;

  Run(Experiment experiment, Strategy strategy, double reportEvery) {
    this.experiment = experiment;
    this.strategy = strategy;
    sites = IntStream.of(experiment.servers()).mapToObj(SiteQueue::new).toList();
    dispatcher = strategy.start(experiment, sites);
    betweenReports = reportEvery / sites.size();
    eventAt = experiment.eventAt();
  }

  StrategyResult replay(Requests requests) {
    int request = 0;
    for (; request < requests.count() && requests.time(request) < experiment.warmUp(); request++) {
      respond(requests, request);
    }
    long updatesBefore = dispatcher.updates();
    double[] times = new double[requests.count() - request];
    int answered = 0;
    for (; request < requests.count(); request++) {
      times[answered] = respond(requests, request);
      answered += Double.isFinite(times[answered]) ? 1 : 0;
    }
    double lost = 1 - (double) answered / times.length;
    double[] kept = answered == 0 ? new double[] {Double.NaN} : Arrays.copyOf(times, answered);
    double updates =
        (double) (dispatcher.updates() - updatesBefore) / experiment.world().ingresses().size();
    return new StrategyResult(
        strategy,
        Arrays.stream(kept).average().orElseThrow(),
        Quantiles.percentiles().index(99).computeInPlace(kept),
        lost,
        updates * 60 / experiment.measured());
  }

  private double respond(Requests requests, int request) {
    double now = requests.time(request);
    for (double at; (at = (double) (reports + 1) * betweenReports) <= now; reports++) {
      int site = (int) (reports % sites.size());
      dispatcher.report(site, sites.get(site).report(at), at);
    }
    if (now >= eventAt) {
      eventAt = Double.POSITIVE_INFINITY;
      strike(sites.get(experiment.troubledSite()));
    }
    int ingress = requests.ingress(request);
    int site = dispatcher.pick(ingress, now);
    return site < 0
        ? Double.POSITIVE_INFINITY
        : experiment.world().roundTrip(ingress, site)
            + sites.get(site).serve(now, requests.serviceTime(request));
  }

  private void strike(SiteQueue site) {
    if (experiment.scenario() == Scenario.FAILURE) {
      site.fail();
    } else if (experiment.scenario() == Scenario.HALF_CAPACITY) {
      site.loseHalf();
    }
  }
}
