package io.catsteer.app.input.config;

import io.catsteer.control.ReportField;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Prometheus endpoint, and the figures that are read from it.
 *
 * @param token sent as a bearer token
 * @param ca the certificates to trust, in PEM, in place of the JVM's
 * @param maxOctets the largest reply that is read, after decompression
 */
public record Scrape(
    URI url,
    @Nullable String token,
    @Nullable String ca,
    Duration interval,
    Duration timeout,
    int maxOctets,
    Map<ReportField, Query> figures) {
  /** How the samples of a metric become a figure. */
  public enum MetricType {
    /** Their value. */
    GAUGE,
    /** Their increase in a second. */
    COUNTER,
    /** The mean of what has been observed since the last scrape. A summary is read so too. */
    HISTOGRAM
  }

  /**
   * Metrics that are added up to one figure.
   *
   * @param labels those that a sample must have
   * @param type null if it is taken from the reply
   * @param divisor what the sum is divided by, such as the number of requests that fill the site
   */
  public record Query(
      List<String> metrics,
      Map<String, String> labels,
      @Nullable MetricType type,
      @Nullable Double divisor) {}

  /** Returns the URL without its query, which often holds a secret. */
  @Override
  public String toString() {
    return url.getScheme() + "://" + url.getRawAuthority() + url.getRawPath();
  }
}
