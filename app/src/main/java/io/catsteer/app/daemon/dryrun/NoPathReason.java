package io.catsteer.app.daemon.dryrun;

import io.catsteer.control.ControlLoop;
import java.util.stream.Collectors;

/** Says in one line why a headend has no path for a service. */
public final class NoPathReason {
  private NoPathReason() {}

  public static String of(ControlLoop loop, String service, String headend) {
    return loop.explain(service, headend).verdicts().stream()
        .map(verdict -> verdict.status().instance().name() + ": " + verdict.reason())
        .collect(Collectors.joining("; "));
  }
}
