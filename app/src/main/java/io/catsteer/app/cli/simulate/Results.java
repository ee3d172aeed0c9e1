package io.catsteer.app.cli.simulate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Keywords;
import io.catsteer.app.view.text.Table;
import io.catsteer.simulator.Comparison;
import io.catsteer.simulator.Reporting;
import io.catsteer.simulator.StrategyResult;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Prints comparisons. */
final class Results {
  private Results() {}

  static void printTable(List<Comparison> comparisons, PrintWriter out) {
    Table table =
        new Table(
            "SCENARIO",
            ">REPORTS",
            "STRATEGY",
            ">MEAN",
            ">P99",
            ">MEAN/BEST",
            ">P99/BEST",
            ">LOST",
            ">UPDATES/MIN",
            ">MEAN/OPT",
            ">OVERLOADED",
            ">SETTLES",
            "KIND");
    for (Comparison comparison : comparisons) {
      for (StrategyResult outcome : comparison.outcomes()) {
        table.add(
            Keywords.of(comparison.experiment().scenario()),
            seconds(comparison.reporting().every()),
            Keywords.of(outcome.strategy()),
            time(outcome.mean()),
            time(outcome.p99()),
            format("%.2f", comparison.overBestBaseline(outcome, StrategyResult::mean)),
            format("%.2f", comparison.overBestBaseline(outcome, StrategyResult::p99)),
            format("%.2f%%", 100 * outcome.lost()),
            format("%.2f", outcome.updatesPerMinute()),
            format("%.2f", comparison.meanOverOptimum(outcome)),
            format("%.1f%%", 100 * outcome.overloaded()),
            format("%.0f s", outcome.settling()),
            Keywords.of(comparison.reporting().kind()));
      }
    }
    table.print(out);
  }

  static void printJson(List<Comparison> comparisons, PrintWriter out) {
    Json.printArray(
        comparisons.stream().flatMap(c -> c.outcomes().stream().map(outcome -> json(c, outcome))),
        out);
  }

  private static ObjectNode json(Comparison comparison, StrategyResult outcome) {
    return Json.object()
        .put("scenario", Keywords.of(comparison.experiment().scenario()))
        .put("load", comparison.experiment().load())
        .put("reports", Keywords.of(comparison.reporting().kind()))
        .put("report-every-s", comparison.reporting().every())
        .put("strategy", Keywords.of(outcome.strategy()))
        .put("mean-ms", figure(1e3 * outcome.mean()))
        .put("p99-ms", figure(1e3 * outcome.p99()))
        .put(
            "mean-over-best-baseline",
            figure(comparison.overBestBaseline(outcome, StrategyResult::mean)))
        .put(
            "p99-over-best-baseline",
            figure(comparison.overBestBaseline(outcome, StrategyResult::p99)))
        .put("mean-over-optimum", figure(comparison.meanOverOptimum(outcome)))
        .put("lost", figure(outcome.lost()))
        .put("overloaded", figure(outcome.overloaded()))
        .put("settles-s", figure(outcome.settling()))
        .put("updates-per-minute", figure(outcome.updatesPerMinute()));
  }

  /** Returns null for one that does not apply. */
  private static @Nullable Double figure(double value) {
    return Double.isNaN(value) ? null : Json.rounded(value);
  }

  static String describe(Reporting reporting) {
    return Keywords.of(reporting.kind()) + " every " + seconds(reporting.every());
  }

  static String seconds(double seconds) {
    return BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString() + " s";
  }

  static String time(double seconds) {
    return seconds < 1 ? format("%.1f ms", 1e3 * seconds) : format("%.2f s", seconds);
  }

  private static String format(String pattern, double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, pattern, value);
  }
}
