package io.catsteer.bgp;

import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.MessageError;
import io.catsteer.srpolicy.model.IpAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A peer at one moment.
 *
 * @param routerId its BGP identifier, while the session is established
 * @param uptime the age of the session, or zero without one
 * @param families those in use: offered by both sides, and not disabled by an error
 * @param routesReceived those held now, stale ones included
 * @param routesWithheld those that are meant for the peer but that it cannot take
 * @param sessions how many times a session has been established
 * @param errors how many errors its messages have had, for every scope
 * @param lastError why the last session or attempt failed, in words that are safe to log
 * @param ownPoliciesOnly whether the session is kept from the SR Policies of other headends
 */
public record PeerStatus(
    PeerConfig peer,
    SessionState state,
    @Nullable IpAddress routerId,
    Duration uptime,
    Set<Family> families,
    int routesReceived,
    int routesSent,
    int routesWithheld,
    long sessions,
    Map<MessageError.Scope, Long> errors,
    @Nullable String lastError,
    boolean ownPoliciesOnly) {

  /** Makes the status of a peer that gets every policy. */
  public PeerStatus(
      PeerConfig peer,
      SessionState state,
      @Nullable IpAddress routerId,
      Duration uptime,
      Set<Family> families,
      int routesReceived,
      int routesSent,
      int routesWithheld,
      long sessions,
      Map<MessageError.Scope, Long> errors,
      @Nullable String lastError) {
    this(
        peer,
        state,
        routerId,
        uptime,
        families,
        routesReceived,
        routesSent,
        routesWithheld,
        sessions,
        errors,
        lastError,
        false);
  }

  public boolean isEstablished() {
    return state == SessionState.ESTABLISHED;
  }
}
