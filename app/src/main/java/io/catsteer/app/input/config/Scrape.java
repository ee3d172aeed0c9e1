package io.catsteer.app.input.config;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.app.input.Values;
import io.catsteer.control.ReportField;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Prometheus metric that stands for an instance's report.
 *
 * @param labels those that a sample must have; the samples that match are added up
 * @param divisor what the sum is divided by, such as the number of requests that fill the site
 * @param maxOctets the largest reply that is read
 */
public record Scrape(
    URI url,
    String metric,
    Map<String, String> labels,
    ReportField field,
    double divisor,
    Duration interval,
    Duration timeout,
    int maxOctets) {

  static @Nullable Scrape read(Block block) {
    URI url = block.required("url", Scrape::url);
    String metric = block.required("metric", Scrape::metricName);
    Map<String, String> labels = block.blockOrElse("labels", Scrape::labels, Map.of());
    ReportField field = block.orElse("as", Values.keyword(ReportField.class), ReportField.LOAD);
    double divisor = block.orElse("divide-by", Values.decimal(1e-9, 1e18), 1.0);
    Duration interval =
        block.orElse("interval", Values.time("100ms", "1h"), Duration.ofSeconds(10));
    Duration timeout = block.orElse("timeout", Values.time("10ms", "1min"), Duration.ofSeconds(2));
    int maxOctets = block.orElse("max-bytes", Values.integer(1, 1 << 28), 4 << 20);
    return url == null || metric == null
        ? null
        : new Scrape(url, metric, labels, field, divisor, interval, timeout, maxOctets);
  }

  private static URI url(String text) {
    URI url = URI.create(text.strip());
    checkArgument(
        url.getHost() != null && String.valueOf(url.getScheme()).matches("https?"),
        "expected an http or https URL");
    checkArgument(url.getPort() <= 0xFFFF, "a port is at most 65535");
    checkArgument(url.getUserInfo() == null, "a URL cannot hold a user or a password");
    return url;
  }

  private static String metricName(String text) {
    checkArgument(
        text.matches("[a-zA-Z_:][a-zA-Z0-9_:]*"),
        "expected a metric's name; put labels in `labels`");
    return text;
  }

  private static Map<String, String> labels(Block block) {
    Map<String, String> labels = new HashMap<>();
    block
        .keys()
        .forEach(key -> block.ifPresent(key, text -> text, value -> labels.put(key, value)));
    return labels;
  }
}
