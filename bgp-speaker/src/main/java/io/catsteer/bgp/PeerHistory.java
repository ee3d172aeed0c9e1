package io.catsteer.bgp;

import io.catsteer.bgp.message.MessageError.Scope;
import io.catsteer.transport.ThrottledLog;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What has gone wrong with one peer: it counts, remembers and logs, but does not repeat itself. */
final class PeerHistory {
  private static final Logger log = LoggerFactory.getLogger(BgpSpeaker.class);

  private final String peer;
  private final ThrottledLog sessionLog = new ThrottledLog(log);
  private final ThrottledLog routeLog = new ThrottledLog(log);
  private final Map<Scope, Long> errors = new EnumMap<>(Scope.class);
  private long sessions;
  private @Nullable String sessionError;
  private @Nullable String dialError;

  PeerHistory(String peer) {
    this.peer = peer;
    for (Scope scope : Scope.values()) {
      errors.put(scope, 0L);
    }
  }

  void established(Agreement agreement) {
    sessions++;
    dialError = null;
    log.info("peer {} is up: router ID {}, {}", peer, agreement.routerId(), agreement.families());
  }

  /** Notes an end that we wanted. */
  void stopped(String reason) {
    log.info("peer {} is down: {}", peer, reason);
  }

  void sessionLost(String reason) {
    sessionLog.warn("peer {} is down: {}", peer, reason);
    sessionError = reason;
  }

  /** Notes a failure that left a session up, or kept one from coming up. */
  void failed(String reason) {
    if (!reason.equals(sessionError)) {
      sessionLog.warn("peer {}: {}", peer, reason);
    }
    sessionError = reason;
    dialError = null;
  }

  void dialFailed(String reason) {
    if (!reason.equals(dialError)) {
      sessionLog.warn("peer {}: {}", peer, reason);
    }
    dialError = reason;
  }

  void mayBeReflector() {
    sessionLog.warn(
        "peer {} has a headend's router ID, so it gets only its own policies, and other headends have no session; if it is their route reflector, give it `send = all`",
        peer);
  }

  void refusesPathReports() {
    sessionLog.warn(
        "peer {} refused an UPDATE after reports on candidate paths (RFC 9857), so it gets no more of them until it is reset; `path-reports = off` spares it the first",
        peer);
  }

  void count(Scope scope) {
    errors.merge(scope, 1L, Long::sum);
  }

  void routeProblem(Object route, Object problem) {
    routeLog.warn("peer {}: {}: {}", peer, route, problem);
  }

  long sessions() {
    return sessions;
  }

  Map<Scope, Long> errors() {
    return Collections.unmodifiableMap(new EnumMap<>(errors));
  }

  /** Keeps the reason for which a session ended in view, while dialling again fails. */
  @Nullable String lastError() {
    if (sessionError == null || dialError == null) {
      return sessionError != null ? sessionError : dialError;
    }
    return sessionError + "; since then, " + dialError;
  }
}
