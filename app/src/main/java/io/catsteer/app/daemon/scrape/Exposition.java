package io.catsteer.app.daemon.scrape;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Doubles;
import io.catsteer.app.input.config.Scrape.MetricType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A reply in the Prometheus text format. */
final class Exposition {
  private static final Pattern LABEL =
      Pattern.compile("\\G\\s*+(\\w++)\\s*+=\\s*+\"((?:[^\"\\\\]++|\\\\.)*+)\"\\s*+,?");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");
  private static final Pattern TYPE = Pattern.compile("#\\s*+TYPE\\s++(\\S++)\\s++(\\w++)");

  private final List<String> samples = new ArrayList<>();
  private final Map<String, String> types = new HashMap<>();

  Exposition(String text) {
    CharMatcher.is('\uFEFF')
        .trimLeadingFrom(text)
        .lines()
        .map(String::strip)
        .forEach(
            line -> {
              if (!line.startsWith("#")) {
                samples.add(line);
              } else {
                Matcher type = TYPE.matcher(line);
                if (type.matches()) {
                  types.put(type.group(1), type.group(2).toLowerCase(Locale.ROOT));
                }
              }
            });
  }

  /** Tells a metric's type from its TYPE line, and without one from the conventions for names. */
  MetricType typeOf(String metric, Map<String, String> labels) {
    return switch (types.getOrDefault(metric, "untyped")) {
      case "gauge" -> MetricType.GAUGE;
      case "counter" -> MetricType.COUNTER;
      case "histogram", "summary" ->
          labels.containsKey("quantile") ? MetricType.GAUGE : MetricType.HISTOGRAM;
      default -> guessType(metric, labels);
    };
  }

  private MetricType guessType(String metric, Map<String, String> labels) {
    String family = metric.replaceFirst("_(sum|count|bucket)$", "");
    if (metric.endsWith("_total") || types.getOrDefault(family, "").matches("histogram|summary")) {
      return MetricType.COUNTER;
    }
    return series(metric, labels).isEmpty() && !series(metric + "_sum", labels).isEmpty()
        ? MetricType.HISTOGRAM
        : MetricType.GAUGE;
  }

  /** Returns the name of a counter's samples, which OpenMetrics makes longer than its family's. */
  String counterName(String metric) {
    return series(metric, Map.of()).isEmpty() && types.containsKey(metric)
        ? metric + "_total"
        : metric;
  }

  /** Returns the samples that have this name and at least these labels, by all their labels. */
  Map<Map<String, String>, Double> series(String metric, Map<String, String> wanted) {
    Map<Map<String, String>, Double> series = new HashMap<>();
    for (String line : samples) {
      if (line.startsWith(metric)
          && line.length() > metric.length()
          && "{ \t".indexOf(line.charAt(metric.length())) >= 0) {
        Map<String, String> labels = new HashMap<>();
        String rest = readLabels(line.substring(metric.length()).strip(), labels);
        if (labels.entrySet().containsAll(wanted.entrySet())) {
          series.merge(
              labels,
              Objects.requireNonNullElse(Doubles.tryParse(rest.split("\\s", 2)[0]), Double.NaN),
              Double::sum);
        }
      }
    }
    return series;
  }

  /** Returns what follows them. */
  private static String readLabels(String text, Map<String, String> labels) {
    if (!text.startsWith("{")) {
      return text;
    }
    Matcher label = LABEL.matcher(text).region(1, text.length());
    int end = 1;
    while (label.find()) {
      labels.put(label.group(1), unescape(label.group(2)));
      end = label.end();
    }
    return text.substring(end).replaceFirst("^\\s*}\\s*", "");
  }

  private static String unescape(String value) {
    return ESCAPE
        .matcher(value)
        .replaceAll(m -> m.group(1).equals("n") ? "\n" : Matcher.quoteReplacement(m.group(1)));
  }
}
