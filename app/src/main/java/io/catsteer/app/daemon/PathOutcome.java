package io.catsteer.app.daemon;

import io.catsteer.bgp.pathstate.Confirmation;

/**
 * What has become of a path that we send.
 *
 * @param reporting whether its headend is known to report, so that silence is a fault
 */
public record PathOutcome(Confirmation confirmation, boolean reporting) {
  boolean isFault() {
    return reporting && !confirmation.isTaken();
  }

  PathOutcome withReason(String reason) {
    return new PathOutcome(new Confirmation(confirmation.state(), reason), reporting);
  }
}
