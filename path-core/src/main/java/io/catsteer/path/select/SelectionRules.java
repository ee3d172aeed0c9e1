package io.catsteer.path.select;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Duration;

/**
 * How a service chooses its instances.
 *
 * @param maxInstances the most that one ingress shares between
 * @param delayTolerance a difference in network delay that is too small to matter
 * @param serviceTime what a request is taken to need where no instance reports a service delay
 * @param backup whether each ingress also gets an instance to fall back on
 */
public record SelectionRules(
    Mode mode, int maxInstances, Duration delayTolerance, Duration serviceTime, boolean backup) {

  public static final SelectionRules DEFAULT =
      new SelectionRules(Mode.SHARE, 4, Duration.ofMillis(1), Duration.ofMillis(20), false);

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
