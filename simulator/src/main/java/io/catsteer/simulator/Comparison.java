package io.catsteer.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Every strategy's outcome on the same requests, with reports at the same times. */
public record Comparison(Experiment experiment, double reportEvery, List<StrategyResult> outcomes) {
  public static Comparison run(Experiment experiment, Requests requests, double reportEvery) {
    return new Comparison(
        experiment,
        reportEvery,
        Arrays.stream(Strategy.values())
            .parallel()
            .map(s -> new Run(experiment, s, reportEvery).replay(requests))
            .toList());
  }

  /** Returns a figure of an outcome over the least that any of the four baselines has. */
  public double overBestBaseline(StrategyResult outcome, ToDoubleFunction<StrategyResult> figure) {
    double best =
        outcomes.stream()
            .filter(o -> o.strategy().isBaseline())
            .mapToDouble(figure)
            .min()
            .orElseThrow();
    return figure.applyAsDouble(outcome) / best;
  }
}
