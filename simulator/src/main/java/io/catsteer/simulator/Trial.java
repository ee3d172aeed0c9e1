package io.catsteer.simulator;

import java.util.Arrays;

/** An experiment made ready to run: its requests, and the optimum before and after its event. */
public final class Trial {
  final Experiment experiment;
  final Requests requests;
  private final double eventAt;
  private final FluidModel before;
  private final FluidModel after;

  public Trial(Experiment experiment, Trace trace) {
    this.experiment = experiment;
    requests = new Requests(experiment, trace);
    eventAt = experiment.eventAt();
    before = new FluidModel(experiment, false);
    after = experiment.scenario().hasEvent() ? new FluidModel(experiment, true) : before;
  }

  public int requestCount() {
    return requests.count();
  }

  public StrategyResult run(Strategy strategy, Reporting reporting) {
    return new Run(this, strategy, reporting).replay();
  }

  public Comparison compareAll(Reporting reporting) {
    return new Comparison(
        experiment,
        reporting,
        Arrays.stream(Strategy.values()).parallel().map(each -> run(each, reporting)).toList());
  }

  FluidModel model(double now) {
    return now < eventAt ? before : after;
  }
}
