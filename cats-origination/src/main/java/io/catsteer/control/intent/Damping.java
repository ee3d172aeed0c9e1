package io.catsteer.control.intent;

import java.time.Duration;

/**
 * How fast a service's paths may follow its load.
 *
 * @param threshold the part of the response time that a change must save
 * @param holdDown the least time between two changes, unless an instance or a path fails
 * @param metricsTtl how long a report holds
 * @param drainInterval the time between the steps of a drain
 */
public record Damping(
    double threshold,
    Duration holdDown,
    Duration metricsTtl,
    int drainSteps,
    Duration drainInterval) {

  public static final Damping DEFAULT =
      new Damping(0.02, Duration.ofSeconds(5), Duration.ofSeconds(90), 4, Duration.ofSeconds(5));
}
