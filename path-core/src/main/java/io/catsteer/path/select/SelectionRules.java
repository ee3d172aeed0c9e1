package io.catsteer.path.select;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Duration;

/**
 * How a service chooses its instances.
 *
 * @param maxInstances the most that one ingress shares between while no load is reported
 * @param delayTolerance a difference in network delay that is too small to matter
 * @param serviceTime what a request is taken to need where no instance reports a service delay
 * @param backup whether each ingress also gets an instance to fall back on
 * @param maxBalanced the most that one ingress shares between by load
 * @param expectsReports whether every instance is going to report its load
 */
public record SelectionRules(
    Mode mode,
    int maxInstances,
    Duration delayTolerance,
    Duration serviceTime,
    boolean backup,
    int maxBalanced,
    boolean expectsReports) {

  /** It balances over as many instances as a CS-ID sub-TLV can name with SRv6. */
  public static final SelectionRules DEFAULT =
      new SelectionRules(
          Mode.SHARE, 4, Duration.ofMillis(1), Duration.ofMillis(20), false, 11, false);

  /** Whether an ingress uses one instance or several. */
  public enum Mode {
    /** The one with the least network delay plus service delay. */
    BEST,
    /** Several, weighted for the least response time of the service as a whole. */
    SHARE
  }

  public SelectionRules {
    checkArgument(maxInstances >= 1, "max-instances is at least 1, not %s", maxInstances);
    checkArgument(!delayTolerance.isNegative(), "the delay tolerance is negative");
    checkArgument(serviceTime.toNanos() > 0, "the service time is not positive");
    checkArgument(
        maxBalanced >= maxInstances, "fewer instances are allowed with load than without");
  }

  /** Rules with one limit to the instances, with load or without. */
  public SelectionRules(
      Mode mode, int maxInstances, Duration delayTolerance, Duration serviceTime, boolean backup) {
    this(mode, maxInstances, delayTolerance, serviceTime, backup, maxInstances, false);
  }

  public SelectionRules withBackup() {
    return new SelectionRules(
        mode, maxInstances, delayTolerance, serviceTime, true, maxBalanced, expectsReports);
  }

  public SelectionRules asBest() {
    return new SelectionRules(Mode.BEST, 1, delayTolerance, serviceTime, backup);
  }

  double toleranceMs() {
    return delayTolerance.toNanos() / 1e6;
  }

  double serviceTimeMs() {
    return serviceTime.toNanos() / 1e6;
  }
}
