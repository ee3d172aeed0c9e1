package io.catsteer.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** An experiment made ready to run: its requests, and the optimum before and after its event. */
public final class Trial {
  final Experiment experiment;
  final Requests requests;
  private final double eventAt;
  private final FluidModel before;
  private final FluidModel after;
  private final Map<Double, StrategyResult> optima = new ConcurrentHashMap<>();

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

  StrategyResult run(Strategy strategy, Reporting reporting) {
    return new Run(this, strategy, reporting).replay();
  }

  /** Runs these strategies, and the optimum to measure them by. */
  public Comparison compare(Set<Strategy> strategies, Reporting reporting) {
    List<StrategyResult> outcomes =
        Arrays.stream(Strategy.values())
            .filter(each -> each == Strategy.OPTIMUM || strategies.contains(each))
            .parallel()
            .map(each -> each == Strategy.OPTIMUM ? optimum(reporting) : run(each, reporting))
            .toList();
    return new Comparison(experiment, reporting, outcomes);
  }

  /**
   * What the sites report is nothing to the optimum, but when they do frees a failed one's flows.
   */
  private StrategyResult optimum(Reporting reporting) {
    return optima.computeIfAbsent(reporting.every(), every -> run(Strategy.OPTIMUM, reporting));
  }

  FluidModel model(double now) {
    return now < eventAt ? before : after;
  }
}
