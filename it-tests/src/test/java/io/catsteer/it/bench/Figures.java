package io.catsteer.it.bench;

import com.google.common.math.Quantiles;
import com.google.errorprone.annotations.FormatMethod;
import io.catsteer.app.view.text.Table;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The table of results. */
final class Figures {
  private final Table table = new Table("FIGURE", "MEASURED", ">RESULT", "TARGET", "VERDICT");

  static <T> double median(List<T> runs, ToDoubleFunction<T> figure) {
    return Quantiles.median().compute(runs.stream().mapToDouble(figure).toArray());
  }

  @FormatMethod
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  void atLeast(String figure, String measured, double result, double target) {
    add(figure, measured, result, "at least " + target, result >= target);
  }

  void atMost(String figure, String measured, double result, double target) {
    add(figure, measured, result, "at most " + target, result <= target);
  }

  void note(String figure, String measured) {
    table.add(figure, measured, "", "", "");
  }

  private void add(String figure, String measured, double result, String target, boolean met) {
    table.add(figure, measured, format("%.3f", result), target, met ? "met" : "MISSED");
  }

  void print() {
    table.print(new PrintWriter(System.out, true, StandardCharsets.UTF_8));
  }
}
