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
 */
public record Site(
    Standing standing,
    double undrained,
    long capacity,
    long preference,
    @Nullable Double load,
    @Nullable Double serviceDelayMs) {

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
  }

  public boolean isDraining() {
    return undrained < 1;
  }

  /** Returns the service delay as reported, else as the load suggests, else zero. */
  public double delayMs(SelectionRules rules) {
    if (serviceDelayMs != null) {
      return serviceDelayMs;
    }
    return load == null ? 0 : rules.serviceTimeMs() * Congestion.marginal(load);
  }

  /** Returns whether a report that still holds gives its load or service delay. */
  public boolean isMeasured() {
    return standing == Standing.AVAILABLE && (load != null || serviceDelayMs != null);
  }
}
