package io.catsteer.app.daemon.scrape;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.config.Scrape.Query;
import io.catsteer.control.ReportField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/** Reads one figure from one reply after another. */
final class FigureReader {
  /** A quiet moment does not take a mean away, but a site that gets nothing loses its old one. */
  private static final int SCRAPES_THAT_A_MEAN_LASTS = 3;

  private record Samples(Map<Map<String, String>, Double> series, double atSeconds) {}

  private record Mean(double value, int age) {}

  private final ReportField field;
  private final Query query;
  private final Map<String, Mean> means = new HashMap<>();
  private Map<String, Samples> before = Map.of();
  private Map<String, Samples> now = Map.of();

  FigureReader(ReportField field, Query query) {
    this.field = field;
    this.query = query;
  }

  ReportField field() {
    return field;
  }

  /**
   * Returns nothing while a counter has been seen only once, or a histogram has observed nothing.
   *
   * @throws IllegalArgumentException if a metric is missing, or the figure cannot be right
   */
  OptionalDouble read(Exposition reply, double seconds) {
    before = now;
    now = new HashMap<>();
    List<OptionalDouble> terms =
        query.metrics().stream().map(metric -> term(reply, metric, seconds)).toList();
    if (terms.stream().anyMatch(OptionalDouble::isEmpty)) {
      return OptionalDouble.empty();
    }
    double value =
        terms.stream().mapToDouble(OptionalDouble::orElseThrow).sum()
            / Objects.requireNonNullElse(query.divisor(), 1.0);
    checkArgument(
        field.allows(value), "%s is not %s", String.join(" + ", query.metrics()), field.range());
    return OptionalDouble.of(value);
  }

  private OptionalDouble term(Exposition reply, String metric, double seconds) {
    return switch (query.type() != null ? query.type() : reply.typeOf(metric, query.labels())) {
      case GAUGE ->
          OptionalDouble.of(
              samples(reply, metric).values().stream().mapToDouble(each -> each).sum());
      case COUNTER -> rate(reply, reply.counterName(metric), seconds);
      case HISTOGRAM -> mean(reply, metric, seconds);
    };
  }

  private OptionalDouble mean(Exposition reply, String metric, double seconds) {
    OptionalDouble sum = rate(reply, metric + "_sum", seconds);
    OptionalDouble count = rate(reply, metric + "_count", seconds);
    boolean toMillis =
        field == ReportField.SERVICE_DELAY_MS
            && query.divisor() == null
            && metric.endsWith("_seconds");
    Mean mean =
        means.compute(
            metric,
            (name, old) -> {
              if (sum.isPresent() && count.orElse(0) > 0) {
                return new Mean((toMillis ? 1000 : 1) * sum.orElseThrow() / count.orElseThrow(), 1);
              }
              return old == null || old.age() == SCRAPES_THAT_A_MEAN_LASTS
                  ? null
                  : new Mean(old.value(), old.age() + 1);
            });
    return mean == null ? OptionalDouble.empty() : OptionalDouble.of(mean.value());
  }

  /**
   * A series that has fallen has started again from zero. A new one counts from its second sample.
   */
  private OptionalDouble rate(Exposition reply, String name, double seconds) {
    Samples latest = new Samples(samples(reply, name), seconds);
    now.put(name, latest);
    Samples earlier = before.get(name);
    if (earlier == null) {
      return OptionalDouble.empty();
    }
    return latest.series().entrySet().stream()
        .filter(each -> earlier.series().containsKey(each.getKey()))
        .mapToDouble(
            each -> {
              double increase = each.getValue() - earlier.series().getOrDefault(each.getKey(), 0.0);
              return (increase < 0 ? each.getValue() : increase) / (seconds - earlier.atSeconds());
            })
        .reduce(Double::sum);
  }

  private Map<Map<String, String>, Double> samples(Exposition reply, String name) {
    Map<Map<String, String>, Double> series = reply.series(name, query.labels());
    checkArgument(
        !series.isEmpty(),
        "no sample of %s%s",
        name,
        query.labels().isEmpty() ? "" : query.labels());
    return series;
  }
}
