package io.catsteer.app.daemon.scrape;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Picks one metric out of the Prometheus text format. */
final class Exposition {
  private static final Pattern LABEL =
      Pattern.compile("\\G\\s*+(\\w++)\\s*+=\\s*+\"((?:[^\"\\\\]++|\\\\.)*+)\"\\s*+,?");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

  private Exposition() {}

  /** Adds up the samples that have this name and at least these labels. */
  static OptionalDouble sum(String text, String metric, Map<String, String> labels) {
    return text.lines()
        .map(String::strip)
        .filter(line -> line.startsWith(metric) && line.length() > metric.length())
        .map(line -> line.substring(metric.length()))
        .filter(rest -> rest.charAt(0) == '{' || Character.isWhitespace(rest.charAt(0)))
        .flatMapToDouble(rest -> sample(rest.strip(), labels).stream())
        .reduce(Double::sum);
  }

  private static OptionalDouble sample(String labelsAndValue, Map<String, String> wanted) {
    Map<String, String> labels = new HashMap<>();
    String rest = labelsAndValue;
    if (rest.startsWith("{")) {
      Matcher label = LABEL.matcher(rest).region(1, rest.length());
      int end = 1;
      while (label.find()) {
        labels.put(label.group(1), unescape(label.group(2)));
        end = label.end();
      }
      rest = rest.substring(end).replaceFirst("^\\s*}\\s*", "");
    }
    if (!labels.entrySet().containsAll(wanted.entrySet())) {
      return OptionalDouble.empty();
    }
    try {
      return OptionalDouble.of(Double.parseDouble(rest.split("\\s", 2)[0]));
    } catch (NumberFormatException e) {
      return OptionalDouble.of(Double.NaN);
    }
  }

  private static String unescape(String value) {
    return ESCAPE
        .matcher(value)
        .replaceAll(m -> m.group(1).equals("n") ? "\n" : Matcher.quoteReplacement(m.group(1)));
  }
}
