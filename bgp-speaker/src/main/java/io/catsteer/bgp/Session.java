package io.catsteer.bgp;

import static java.util.Objects.requireNonNull;

import io.catsteer.bgp.message.ErrorCode;
import io.catsteer.bgp.message.Message;
import io.catsteer.bgp.message.MessageDecoder;
import io.catsteer.bgp.message.MessageDecoder.Sender;
import io.catsteer.bgp.message.MessageEncoder;
import io.catsteer.bgp.message.MessageException;
import io.catsteer.bgp.message.Notification;
import io.catsteer.bgp.message.Open;
import io.catsteer.transport.Timer;
import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/** The life of one connection with a peer. It carries out what {@link SessionEvent} prescribes. */
final class Session {
  /** The hold time until one is agreed (RFC 4271 §8.2.2). */
  private static final Duration OPEN_HOLD_TIME = Duration.ofMinutes(4);

  private static final String NO_SHARED_FAMILY = "the peer shares no address family with us";

  final Connection connection;
  final boolean dialled;

  private final Peer peer;
  private final SpeakerConfig local;
  private final Timer holdTimer;
  private final Timer keepaliveTimer;
  private SessionState state = SessionState.CONNECT;
  private Duration holdTime = OPEN_HOLD_TIME;
  private MessageDecoder decoder;
  private @Nullable Agreement agreement;

  // In OpenConfirm: whether we have answered the peer's OPEN, and whether it has answered ours.
  private boolean confirmed;
  private boolean confirmedByPeer;

  Session(Peer peer, SpeakerConfig local, ScheduledExecutorService loop, boolean dialled) {
    this.peer = peer;
    this.local = local;
    this.dialled = dialled;
    connection = new Connection(this, loop, peer.config.sendHoldTime());
    holdTimer = new Timer(loop, this::holdTimerExpired);
    keepaliveTimer = new Timer(loop, () -> fire(SessionEvent.KEEPALIVE_TIMER, null, ""));
    decoder = decoder(true);
  }

  SessionState state() {
    return state;
  }

  MessageDecoder decoder() {
    return decoder;
  }

  private MessageDecoder decoder(boolean fourOctetAs) {
    Sender sender = local.isExternal(peer.config) ? Sender.EXTERNAL : Sender.INTERNAL;
    return new MessageDecoder(local.codePoints(), sender, fourOctetAs, local.extendedMessages());
  }

  /** Returns what was agreed, from OpenConfirm on. */
  Agreement agreement() {
    return requireNonNull(agreement);
  }

  void connected() {
    fire(SessionEvent.CONNECTED, null, "");
  }

  /** Ends the session without a NOTIFICATION. */
  void drop(String reason) {
    fire(SessionEvent.DISCONNECTED, null, reason);
  }

  /** Ends the session with a NOTIFICATION. */
  void stop(Notification notification, String reason) {
    fire(SessionEvent.STOPPED, notification, reason);
  }

  void received(Message message) {
    holdTimer.start(holdTime);
    fire(SessionEvent.of(message), message, "");
  }

  void receivedBad(MessageException e) {
    peer.history.count(e.error().scope());
    fire(SessionEvent.BAD_MESSAGE, e.notification(), "bad message: " + e.getMessage());
  }

  void sendHoldTimerExpired() {
    fire(
        SessionEvent.SEND_HOLD_TIMER,
        Notification.of(ErrorCode.SEND_HOLD_TIMER_EXPIRED),
        "send hold timer expired: the peer has read nothing for "
            + peer.config.sendHoldTime().toSeconds()
            + " s");
  }

  private void holdTimerExpired() {
    fire(
        SessionEvent.HOLD_TIMER,
        Notification.of(ErrorCode.HOLD_TIMER_EXPIRED),
        "hold timer expired: the peer has sent nothing for " + holdTime.toSeconds() + " s");
  }

  /** Acts on an event; {@code message} is the one received, or the NOTIFICATION to send. */
  private void fire(SessionEvent event, @Nullable Message message, String reason) {
    switch (event.actionIn(state)) {
      case NOTHING -> {}
      case SEND_OPEN -> sendOpen();
      case CHECK_OPEN -> checkOpen((Open) requireNonNull(message));
      case ESTABLISH -> {
        confirmedByPeer = true;
        establishIfConfirmed();
      }
      case SEND_KEEPALIVE -> sendKeepalive();
      case PASS_ON -> peer.received(requireNonNull(message));
      case NOTIFY -> notifyAndEnd((Notification) requireNonNull(message), reason);
      case PROTEST -> protest(event);
      case HEED -> heed((Notification) requireNonNull(message));
      case DROP -> end(null, null, reason);
    }
  }

  private void sendOpen() {
    state = SessionState.OPEN_SENT;
    holdTimer.start(holdTime);
    connection.send(MessageEncoder.open(Agreement.offer(local, peer.config, peer.isRestarting())));
  }

  private void checkOpen(Open open) {
    PeerConfig config = peer.config;
    Agreement agreed = Agreement.of(local, config, open);
    if (open.as() != config.as()) {
      notifyAndEnd(
          Notification.of(ErrorCode.BAD_PEER_AS),
          "the peer is in AS " + open.as() + ", not in AS " + config.as() + " as configured");
    } else if (open.routerId().equals(local.routerId()) && !local.isExternal(config)) {
      notifyAndEnd(
          Notification.of(ErrorCode.BAD_IDENTIFIER),
          "the peer has our own router ID, " + open.routerId());
    } else if (agreed.families().isEmpty()) {
      notifyAndEnd(
          Notification.missingFamilies(config.families()),
          NO_SHARED_FAMILY
              + ": we offer "
              + config.families()
              + " and it offers "
              + open.families());
    } else {
      agreement = agreed;
      state = SessionState.OPEN_CONFIRM;
      decoder = decoder(agreed.fourOctetAs());
      holdTime = agreed.holdTime();
      holdTimer.start(holdTime);
      peer.rivals.opened(this);
    }
  }

  /** Answers the peer's OPEN, now that no rival stands in the way. */
  void confirm() {
    if (!confirmed) {
      confirmed = true;
      sendKeepalive();
      establishIfConfirmed();
    }
  }

  private void establishIfConfirmed() {
    if (state == SessionState.OPEN_CONFIRM && confirmed && confirmedByPeer) {
      state = SessionState.ESTABLISHED;
      peer.established(this);
    }
  }

  private void sendKeepalive() {
    keepaliveTimer.startWithJitter(holdTime.dividedBy(3));
    // Behind a backlog it would say nothing new, and make the backlog grow without end.
    if (connection.isWritable()) {
      connection.send(MessageEncoder.keepalive());
    }
  }

  private void protest(SessionEvent event) {
    ErrorCode code =
        switch (state) {
          case OPEN_SENT -> ErrorCode.UNEXPECTED_IN_OPEN_SENT;
          case OPEN_CONFIRM -> ErrorCode.UNEXPECTED_IN_OPEN_CONFIRM;
          default -> ErrorCode.UNEXPECTED_IN_ESTABLISHED;
        };
    notifyAndEnd(Notification.of(code), code + ": " + event);
  }

  private void heed(Notification notification) {
    if (notification.refusesUpdate()) {
      peer.refusedUpdate(this);
    }
    end(
        notification,
        null,
        notification.refusesFamilies()
            ? NO_SHARED_FAMILY + ": we offer " + peer.config.families()
            : "the peer sent " + notification);
  }

  private void notifyAndEnd(Notification notification, String reason) {
    end(notification, MessageEncoder.notification(notification), reason);
  }

  private void end(@Nullable Notification cause, byte @Nullable [] lastWords, String reason) {
    SessionState reached = state;
    state = SessionState.IDLE;
    holdTimer.stop();
    keepaliveTimer.stop();
    connection.close(lastWords);
    peer.ended(this, reached, cause, reason);
  }
}
