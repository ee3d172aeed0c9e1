package io.catsteer.bgp;

import io.catsteer.bgp.message.ErrorCode;
import io.catsteer.bgp.message.Notification;
import io.catsteer.transport.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The connections with one peer, of which exactly one is to stay (RFC 4271 §6.8).
 *
 * <p>Each side hears the two connections in its own order. One may be established on the connection
 * that the other, still in OpenConfirm, is giving up; if it then closed the rival at once, both
 * would be lost. So a rival from the other direction gets a moment, in which the peer's choice
 * shows.
 */
final class Rivals {
  private static final Duration GRACE = Duration.ofSeconds(1);
  private static final Notification COLLISION = Notification.of(ErrorCode.COLLISION);
  private static final String TAKEN = "a session is already established";

  private final SpeakerConfig local;
  private final PeerConfig peer;
  private final Timer grace;
  private final List<Session> sessions = new ArrayList<>();

  Rivals(SpeakerConfig local, PeerConfig peer, ScheduledExecutorService loop) {
    this.local = local;
    this.peer = peer;
    this.grace = new Timer(loop, this::graceOver);
  }

  /** Returns a copy, so that a caller may end sessions as it goes. */
  List<Session> all() {
    return List.copyOf(sessions);
  }

  void add(Session session) {
    // A side dials again only when it has given up its last attempt.
    dismiss(other -> other.dialled == session.dialled, "a newer connection replaces it");
    sessions.add(session);
  }

  void remove(Session session) {
    sessions.remove(session);
  }

  /** Takes a session whose peer's OPEN will do, and confirms it, ends it or lets it wait. */
  void opened(Session session) {
    boolean oursStays = oursStays(session);
    if (sessions.stream().filter(s -> s.state() == SessionState.OPEN_CONFIRM).count() > 1) {
      dismiss(other -> other.dialled != oursStays, "both sides dialled");
    }
    Session up = in(SessionState.ESTABLISHED);
    if (up != null && up.dialled != session.dialled) {
      grace.start(GRACE);
    } else {
      settle();
    }
  }

  /** Ends the rivals of a new session, but for one that the peer may yet prefer. */
  void established(Session session) {
    boolean oursStays = oursStays(session);
    dismiss(other -> other.dialled != oursStays || other.state() == SessionState.CONNECT, TAKEN);
    if (sessions.size() > 1) {
      grace.start(GRACE);
    }
  }

  /** Decides on the session in OpenConfirm, if there is one. */
  void settle() {
    Session newcomer = in(SessionState.OPEN_CONFIRM);
    if (newcomer == null) {
      return;
    }
    Session up = in(SessionState.ESTABLISHED);
    if (up == null) {
      newcomer.confirm();
    } else if (up.agreement().restart() == null) {
      newcomer.stop(COLLISION, TAKEN);
    } else {
      // RFC 4724 §4.2: we had not noticed the loss. The end of that session brings us back here.
      up.drop("the peer has restarted");
    }
  }

  private void graceOver() {
    settle();
    if (in(SessionState.ESTABLISHED) != null) {
      // Left unanswered, it would keep us from dialling after a loss.
      dismiss(other -> other.dialled, TAKEN);
    }
  }

  /** The connection stays that the higher ID dialled, or the higher AS (RFC 6286 §2.3). */
  private boolean oursStays(Session session) {
    int order = local.routerId().compareTo(session.agreement().routerId());
    return order != 0 ? order > 0 : local.as() > peer.as();
  }

  /** Ends the sessions that match, unless they are established. */
  private void dismiss(Predicate<Session> which, String reason) {
    for (Session session : all()) {
      if (session.state() != SessionState.ESTABLISHED && which.test(session)) {
        session.stop(COLLISION, reason);
      }
    }
  }

  private @Nullable Session in(SessionState state) {
    return sessions.stream().filter(session -> session.state() == state).findFirst().orElse(null);
  }
}
