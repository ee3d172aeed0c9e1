package io.catsteer.simulator;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Every strategy's outcome on the same requests, with reports at the same times. */
public record Comparison(
    Experiment experiment, Reporting reporting, List<StrategyResult> outcomes) {
  /** Returns a figure of an outcome over the least that any of the baselines has. */
  public double overBestBaseline(StrategyResult outcome, ToDoubleFunction<StrategyResult> figure) {
    double best =
        outcomes.stream()
            .filter(o -> o.strategy().isBaseline())
            .mapToDouble(figure)
            .min()
            .orElse(Double.NaN);
    return figure.applyAsDouble(outcome) / best;
  }

  public double meanOverOptimum(StrategyResult outcome) {
    return outcome.mean()
        / outcomes.stream()
            .filter(o -> o.strategy() == Strategy.OPTIMUM)
            .findFirst()
            .orElseThrow()
            .mean();
  }
}
