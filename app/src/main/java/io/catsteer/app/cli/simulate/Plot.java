package io.catsteer.app.cli.simulate;

import com.google.errorprone.annotations.FormatMethod;
import io.catsteer.app.input.Keywords;
import io.catsteer.simulator.Comparison;
import io.catsteer.simulator.Strategy;
import io.catsteer.simulator.StrategyResult;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Draws a panel for each comparison: a bar from mean to p99 for each strategy, on a log scale. */
final class Plot {
  private static final int PANEL_WIDTH = 400;
  private static final int PANEL_HEIGHT = 206;
  private static final int LABELS = 110;
  private static final int AXIS = 260;
  private static final int TOP = 36;
  private static final int ROW = 18;

  private final StringBuilder svg = new StringBuilder();
  private final int firstDecade;
  private final int lastDecade;

  private Plot(List<Comparison> comparisons) {
    DoubleSummaryStatistics times =
        comparisons.stream()
            .flatMap(comparison -> comparison.outcomes().stream())
            .flatMapToDouble(outcome -> DoubleStream.of(outcome.mean(), outcome.p99()))
            .filter(time -> time > 0)
            .summaryStatistics();
    firstDecade = (int) Math.floor(Math.log10(times.getMin()));
    lastDecade = (int) Math.floor(Math.log10(times.getMax())) + 1;
  }

  static String svg(List<Comparison> comparisons, int columns) {
    Plot plot = new Plot(comparisons);
    int width = Math.max(2, columns) * PANEL_WIDTH;
    int height = TOP + (comparisons.size() + columns - 1) / columns * PANEL_HEIGHT;
    plot.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>",
        width, height);
    plot.add("<rect width='100%%' height='100%%' fill='white'/>");
    plot.add(
        "<text x='10' y='22' font-size='15'>Response time, from the mean (dot) to the 99th percentile; further left is better</text>");
    for (int i = 0; i < comparisons.size(); i++) {
      plot.add(
          "<g transform='translate(%d %d)'>",
          i % columns * PANEL_WIDTH, TOP + i / columns * PANEL_HEIGHT);
      plot.panel(comparisons.get(i));
      plot.add("</g>");
    }
    plot.add("</svg>");
    return plot.svg.toString();
  }

  private void panel(Comparison comparison) {
    add(
        "<text x='10' y='18' font-weight='bold'>%s, %s</text>",
        Keywords.of(comparison.experiment().scenario()), Results.describe(comparison.reporting()));
    int bottom = ROW * (comparison.outcomes().size() + 2) - 6;
    for (int decade = firstDecade; decade <= lastDecade; decade++) {
      double time = Math.pow(10, decade);
      add("<path d='M%.1f 26V%d' stroke='#ddd'/>", x(time), bottom);
      add(
          "<text x='%.1f' y='%d' text-anchor='middle' fill='#666'>%s</text>",
          x(time), bottom + 14, Results.time(time).replaceFirst("\\.0+", ""));
    }
    int y = ROW;
    for (StrategyResult outcome : comparison.outcomes()) {
      y += ROW;
      String color =
          outcome.strategy() == Strategy.CATSTEER
              ? "#0b6bcb"
              : outcome.strategy().isBaseline() ? "#666" : "#2a9d5c";
      add("<text x='10' y='%d' fill='%s'>%s</text>", y + 4, color, Keywords.of(outcome.strategy()));
      if (outcome.mean() > 0) {
        add(
            "<path d='M%.1f %dH%.1f' stroke='%s' stroke-width='3'/>",
            x(outcome.mean()), y, x(outcome.p99()), color);
        add("<circle cx='%.1f' cy='%d' r='4.5' fill='%s'/>", x(outcome.mean()), y, color);
      }
    }
  }

  private double x(double time) {
    return LABELS + AXIS * (Math.log10(time) - firstDecade) / (lastDecade - firstDecade);
  }

  @FormatMethod
  private void add(String element, Object... values) {
    svg.append(String.format(Locale.ROOT, element, values)).append('\n');
  }
}
