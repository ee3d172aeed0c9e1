package io.catsteer.bgp;

import static com.google.common.collect.Comparators.max;
import static com.google.common.collect.Comparators.min;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import io.catsteer.bgp.message.ErrorCode;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.Message;
import io.catsteer.bgp.message.Notification;
import io.catsteer.bgp.message.Update;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.Protection;
import io.catsteer.transport.Timer;
import io.catsteer.transport.TransportException;
import io.netty.channel.Channel;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One configured peer: it dials, accepts, and ties its one established session to the RIB. */
final class Peer {
  private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
  private static final Duration LEAST_DIAL_TIMEOUT = Duration.ofSeconds(5);

  final PeerConfig config;
  final PeerHistory history;
  final Inbound inbound;
  final Rivals rivals;

  private final SpeakerConfig local;
  private final Shared shared;
  private final BooleanSupplier headendsStranded;
  private final Timer retryTimer;
  private final Timer idleTimer;
  private Duration retry = Duration.ZERO;
  private @Nullable Outbound outbound;
  private long establishedAt;
  private boolean stopped;
  private boolean refusesPathReports;

  Peer(PeerConfig config, SpeakerConfig local, Shared shared, BooleanSupplier headendsStranded) {
    this.headendsStranded = headendsStranded;
    this.config = config;
    this.local = local;
    this.shared = shared;
    history = new PeerHistory(config.name());
    inbound = new Inbound(config, local, shared, history);
    rivals = new Rivals(local, config, shared.transport.loop());
    retryTimer = new Timer(shared.transport.loop(), this::dial);
    idleTimer = new Timer(shared.transport.loop(), this::dial);
  }

  /** Returns what we send to the peer, or null while it is down. */
  @Nullable Outbound outbound() {
    return outbound;
  }

  boolean takesPathReports() {
    return config.pathReports() && !refusesPathReports;
  }

  /**
   * Learns that the peer ends a session over an UPDATE. RFC 9552 §5.2 has it pass on an NLRI type
   * that it does not know, but one that resets instead would do so again each time.
   */
  void refusedUpdate(Session session) {
    if (outbound != null && outbound.session == session && outbound.hasSentPathReport()) {
      refusesPathReports = true;
      history.refusesPathReports();
    }
  }

  boolean takesAllPolicies() {
    return outbound == null ? config.send() == PeerConfig.Send.ALL : !outbound.isOwnOnly();
  }

  /** Learns that the session is first refused a policy for being another headend's. */
  void keptFromOthersPolicies() {
    if (config.send() == PeerConfig.Send.AUTO && headendsStranded.getAsBoolean()) {
      history.mayBeReflector();
    }
  }

  /** Tells whether our next OPEN is the first since we started. */
  boolean isRestarting() {
    return history.sessions() == 0 && shared.gate.isDeferring();
  }

  void dial() {
    if (config.passive() || outbound != null || rivals.all().stream().anyMatch(s -> s.dialled)) {
      return;
    }
    Session session = new Session(this, local, shared.transport.loop(), true);
    rivals.add(session);
    IpAddress from = config.localAddress();
    shared
        .transport
        .dial(
            config.socketAddress(),
            from == null ? null : from.toInetAddress(),
            config.protection(),
            max(config.connectRetry(), LEAST_DIAL_TIMEOUT),
            session.connection)
        .addListener(
            attempt -> {
              if (attempt.isSuccess()) {
                session.connected();
              } else {
                session.drop("cannot connect: " + explain(attempt.cause()));
              }
            });
  }

  private String explain(Throwable failure) {
    String reason = TransportException.describe(failure);
    return reason.equals("no answer") && !config.protection().equals(Protection.NONE)
        ? reason + " (a wrong password or TTL looks like this)"
        : reason;
  }

  void accept(Channel channel) {
    if (stopped || idleTimer.isRunning()) {
      channel.close();
      return;
    }
    Session session = new Session(this, local, shared.transport.loop(), false);
    rivals.add(session);
    channel.pipeline().addLast(session.connection);
    session.connected();
  }

  void established(Session session) {
    establishedAt = System.nanoTime();
    retryTimer.stop();
    history.established(session.agreement());
    shared.notifier.tell(listener -> listener.peerUp(config));
    IpAddress routerId = session.agreement().routerId();
    shared.notifier.tell(listener -> listener.peerIdentified(config, routerId));
    inbound.sessionUp(session.agreement());
    outbound = new Outbound(session, local, this, shared);
    rivals.established(session);
    shared.gate.reconsider();
  }

  /** Takes a message about routes from the established session. */
  void received(Message message) {
    Outbound out = requireNonNull(outbound);
    if (message instanceof Update update) {
      inbound.update(update, out.session);
    } else if (message instanceof Message.EndOfRib end) {
      Family family = end.family().family();
      if (family != null) {
        inbound.endOfRib(family);
      }
    } else if (message instanceof Message.RouteRefresh refresh && refresh.subtype() == 0) {
      Family family = refresh.family().family();
      if (family != null) {
        out.resend(family);
      }
    }
  }

  /** Learns that a session has ended, with or without a NOTIFICATION from either side. */
  void ended(Session session, SessionState reached, @Nullable Notification cause, String reason) {
    rivals.remove(session);
    if (reached == SessionState.ESTABLISHED) {
      sessionLost(session, cause, reason);
    } else if (!stopped && outbound == null && (cause == null || !cause.is(ErrorCode.COLLISION))) {
      if (reached == SessionState.CONNECT) {
        history.dialFailed(reason);
      } else {
        history.failed(reason);
      }
    }
    if (stopped || outbound != null || retryTimer.isRunning()) {
      return;
    }
    if (cause != null && cause.is(ErrorCode.TOO_MANY_ROUTES)) {
      // RFC 4486 §4: to come straight back would only pass the limit again.
      idleTimer.start(config.connectRetry());
    } else if (cause == null && reached != SessionState.ESTABLISHED && inbound.hasStale()) {
      // The peer is restarting. A long pause could outlast the time for which either side waits.
      retryTimer.startWithJitter(min(FIRST_RETRY, config.connectRetry()));
    } else {
      retry = min(max(retry.multipliedBy(2), FIRST_RETRY), config.connectRetry());
      retryTimer.startWithJitter(retry);
    }
  }

  private void sessionLost(Session session, @Nullable Notification cause, String reason) {
    // A session that flaps goes on backing off.
    if (uptime().compareTo(retry) > 0) {
      retry = Duration.ZERO;
    }
    requireNonNull(outbound).close();
    outbound = null;
    shared.notifier.tell(listener -> listener.peerDown(config, reason));
    if (stopped) {
      history.stopped(reason);
    } else {
      history.sessionLost(reason);
      inbound.sessionDown(session.agreement(), cause);
      rivals.settle();
    }
  }

  /** Ends all sessions, drops what graceful restart has kept, and forgives earlier failures. */
  void reset() {
    retryTimer.stop();
    idleTimer.stop();
    retry = Duration.ZERO;
    refusesPathReports = false;
    List<Session> sessions = new ArrayList<>(rivals.all());
    // A rival would take the place of the established session, so that one goes last.
    sessions.sort(comparing(Session::state));
    Notification notification = Notification.of(ErrorCode.ADMINISTRATIVE_RESET);
    sessions.forEach(session -> session.stop(notification, "we sent " + notification));
    inbound.clear();
    if (sessions.isEmpty()) {
      dial();
    }
  }

  /**
   * Ends all sessions for good, and leaves the peer's routes to the caller.
   *
   * @param restarting whether to leave out the NOTIFICATION where the peer would keep our routes
   * @return when each socket is closed
   */
  List<Future<?>> stop(Notification notification, boolean restarting) {
    stopped = true;
    retryTimer.stop();
    idleTimer.stop();
    List<Future<?>> closed = new ArrayList<>();
    for (Session session : rivals.all()) {
      closed.add(session.connection.closeFuture());
      boolean keepsRoutes =
          session.state() != SessionState.ESTABLISHED || session.agreement().restart() != null;
      if (restarting && keepsRoutes) {
        session.drop("we are restarting");
      } else {
        session.stop(notification, "we sent " + notification);
      }
    }
    return closed;
  }

  PeerStatus status() {
    SessionState state = stopped || idleTimer.isRunning() ? SessionState.IDLE : SessionState.ACTIVE;
    for (Session session : rivals.all()) {
      state = max(state, session.state());
    }
    Outbound out = outbound;
    return new PeerStatus(
        config,
        state,
        out == null ? null : out.session.agreement().routerId(),
        uptime(),
        out == null ? Set.of() : inbound.families(),
        inbound.routes(),
        out == null ? 0 : out.routesSent(),
        out == null ? 0 : out.routesWithheld(),
        history.sessions(),
        history.errors(),
        history.lastError(),
        out != null && out.isOwnOnly());
  }

  private Duration uptime() {
    return outbound == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - establishedAt);
  }
}
