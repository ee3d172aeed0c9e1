package io.catsteer.path.select;

import static com.google.common.base.Preconditions.checkArgument;

import org.jspecify.annotations.Nullable;

/**
 * What is known of one instance at one moment.
 *
 * @param undrained 1 in normal service; a drain takes it to 0 in steps
 * @param capacity its size, relative to the other instances
 * @param preference breaks ties; the higher wins
 * @param load as reported; 1 is full
 * @param rate the requests that it serves in a second, as reported
 * @param maxShare the most of any ingress's traffic that it may get while others can take the rest
 * @param reportExpected whether something is set up to report its load, even if nothing has yet
 */
public record Site(
    Standing standing,
    double undrained,
    long capacity,
    long preference,
    @Nullable Double load,
    @Nullable Double serviceDelayMs,
    @Nullable Double rate,
    double maxShare,
    boolean reportExpected) {

  /** Whether an instance may be used. */
  public enum Standing {
    AVAILABLE,
    /** Its last report has expired, so it serves only where no available instance can. */
    SILENT,
    UNAVAILABLE
  }

  public Site {
    checkArgument(undrained >= 0 && undrained <= 1, "undrained is outside 0 to 1");
    checkArgument(capacity >= 1, "the capacity is at least 1, not %s", capacity);
    checkArgument(maxShare > 0 && maxShare <= 1, "max-share is above 0 and at most 1");
  }

  /** An instance with no rate, no limit to its share, and no report expected. */
  public Site(
      Standing standing,
      double undrained,
      long capacity,
      long preference,
      @Nullable Double load,
      @Nullable Double serviceDelayMs) {
    this(standing, undrained, capacity, preference, load, serviceDelayMs, null, 1, false);
  }

  public boolean isDraining() {
    return undrained < 1;
  }

  /** Returns the service delay as reported, else as the load suggests, else zero. */
  public double delayMs(SelectionRules rules) {
    if (serviceDelayMs != null) {
      return serviceDelayMs;
    }
    return load == null ? 0 : rules.serviceTimeMs() * Congestion.ranked(load);
  }

  /** Returns whether it is in service, and its load is reported or is going to be. */
  public boolean expectsReports(SelectionRules rules) {
    return standing == Standing.AVAILABLE && (reportExpected || rules.expectsReports());
  }

  /** Returns whether a report that still holds gives its load or service delay. */
  public boolean isMeasured() {
    return standing == Standing.AVAILABLE && (load != null || serviceDelayMs != null);
  }
}
