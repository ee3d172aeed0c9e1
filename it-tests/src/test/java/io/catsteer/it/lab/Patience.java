package io.catsteer.it.lab;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** How long to wait on an emulated processor that others share. */
final class Patience {
  static final Duration LIMIT = Duration.ofMinutes(5);

  private Patience() {}

  static ConditionFactory eventually(String what) {
    return Awaitility.await(what)
        .atMost(LIMIT)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(500))
        .pollInSameThread()
        .dontCatchUncaughtExceptions();
  }
}
