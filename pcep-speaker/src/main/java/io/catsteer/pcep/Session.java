package io.catsteer.pcep;

import static java.util.Objects.requireNonNull;

import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageCodec;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepFormatException;
import io.catsteer.pcep.message.PcepObject.Close;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Malformed;
import io.catsteer.pcep.message.PcepObject.Open;
import io.catsteer.pcep.message.Tlv.SetupTypeCapability;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.Timer;
import io.netty.channel.Channel;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of RFC 5440, appendix A, which is the same at both ends. RFC 8253 puts two
 * states before it.
 */
final class Session implements PcepSession {
  /** MAX-UNKNOWN-MESSAGES, in a minute (RFC 5440 §6.9). */
  private static final int MOST_UNKNOWN = 5;

  private enum State {
    START_TLS_WAIT,
    HANDSHAKE,
    OPEN_WAIT,
    KEEP_WAIT,
    UP,
    CLOSED
  }

  private final Connection connection;
  private final SessionConfig config;
  private final boolean atPce;
  private final PcepListener listener;
  private final Observer observer;
  private final MessageCodec codec;
  private final IpAddress peer;
  private final IpAddress local;
  private final Timer keepaliveTimer;
  private final Timer silenceTimer;
  private final Timer unknownTimer;
  private final SetupTypes setupTypes = new SetupTypes();
  private volatile Capabilities agreed;
  private volatile @Nullable Open theirs;
  private State state = State.OPEN_WAIT;
  private Open ours;
  private Duration peerDeadTimer = Duration.ZERO;
  private boolean renegotiated;
  private int unknownMessages;

  Session(
      Connection connection,
      SessionConfig config,
      boolean atPce,
      int id,
      PcepListener listener,
      Observer observer) {
    this.connection = connection;
    this.config = config;
    this.atPce = atPce;
    this.listener = listener;
    this.observer = observer;
    Channel channel = connection.channel();
    codec = new MessageCodec(config.codePoints());
    peer = IpAddress.of(((InetSocketAddress) channel.remoteAddress()).getAddress());
    local = IpAddress.of(((InetSocketAddress) channel.localAddress()).getAddress());
    agreed = config.capabilities();
    ours =
        new Open(
            (int) config.keepalive().toSeconds(),
            (int) config.deadTimer().toSeconds(),
            id & 0xFF,
            agreed.toTlvs(atPce));
    keepaliveTimer = new Timer(channel.eventLoop(), () -> write(Message.of(MessageType.KEEPALIVE)));
    silenceTimer = new Timer(channel.eventLoop(), this::silent);
    unknownTimer = new Timer(channel.eventLoop(), () -> unknownMessages = 0);
  }

  void start() {
    if (config.tls() == null) {
      sendOpen();
    } else {
      state = State.START_TLS_WAIT;
      write(Message.of(MessageType.START_TLS));
      silenceTimer.start(config.openWait());
    }
  }

  /** RFC 8253 §3.2. There is no falling back to the clear. */
  private void startTls(Message message) throws Violation {
    switch (message.type()) {
      case START_TLS -> {
        state = State.HANDSHAKE;
        connection.secure(
            requireNonNull(config.tls()).handler(atPce, peer, connection.channel().alloc()),
            this::secured);
      }
      case OPEN -> throw Violation.fatal(ErrorCode.INVALID_OPEN, "this end requires TLS");
      default -> throw Violation.fatal(ErrorCode.NOT_START_TLS);
    }
  }

  private void secured() {
    if (state == State.HANDSHAKE) {
      state = State.OPEN_WAIT;
      sendOpen();
    }
  }

  private void sendOpen() {
    write(Message.of(MessageType.OPEN, ours));
    silenceTimer.start(config.openWait());
  }

  boolean isClosed() {
    return state == State.CLOSED;
  }

  void received(byte[] octets) throws PcepFormatException {
    Message message = codec.decode(octets);
    MessageType type = message.type();
    try {
      if (type == MessageType.CLOSE) {
        end(
            "the peer sent Close: "
                + message.first(Close.class).map(Close::meaning).orElse("no explanation"));
      } else if (state == State.UP) {
        silenceTimer.start(peerDeadTimer);
        whileUp(message);
      } else if (type == MessageType.ERROR) {
        openRefused(message);
      } else if (state == State.START_TLS_WAIT) {
        startTls(message);
      } else if (type == MessageType.START_TLS) {
        throw config.tls() == null
            ? Violation.fatal(ErrorCode.INVALID_OPEN, "this end has no TLS")
            : Violation.fatal(ErrorCode.LATE_START_TLS);
      } else if (state == State.OPEN_WAIT && type == MessageType.OPEN) {
        opened(message);
      } else if (state == State.KEEP_WAIT && type == MessageType.KEEPALIVE) {
        comeUp();
      } else {
        throw Violation.fatal(ErrorCode.INVALID_OPEN);
      }
    } catch (Violation violation) {
      answer(message, violation);
    }
  }

  private void opened(Message message) throws Violation {
    ErrorCode fault =
        message.first(Malformed.class).map(Malformed::error).orElse(ErrorCode.INVALID_OPEN);
    Open open = message.first(Open.class).orElseThrow(() -> Violation.fatal(fault));
    boolean lax = config.quirks().contains(SessionConfig.Quirk.UNSTATED_DEPTH) || open.isJunipers();
    agreed = config.capabilities().and(new OpenReader(open, atPce, lax).read());
    theirs = open;
    // Of a peer that lists no setup types, RFC 8408 §5 lets us assume more than RSVP-TE.
    List<Integer> types =
        open.tlv(SetupTypeCapability.class).map(SetupTypeCapability::types).orElse(List.of());
    boolean bothRsvp =
        config.capabilities().depths().isEmpty() && types.contains(SetupTypes.RSVP_TE);
    if (agreed.depths().isEmpty() && !types.isEmpty() && !bothRsvp) {
      throw Violation.fatal(ErrorCode.MISMATCHED_SETUP_TYPE);
    }
    peerDeadTimer = Duration.ofSeconds(open.keepalive() == 0 ? 0 : open.deadTimer());
    state = State.KEEP_WAIT;
    write(Message.of(MessageType.KEEPALIVE));
    silenceTimer.start(config.openWait());
  }

  /** A peer may propose other timers, once (RFC 5440 §6.2). */
  private void openRefused(Message message) throws Violation {
    Open proposal = message.first(Open.class).orElse(null);
    if (proposal == null
        || state == State.START_TLS_WAIT
        || message.all(ErrorObject.class).stream()
            .noneMatch(error -> error.code().equals(ErrorCode.NEGOTIABLE))) {
      end("the peer sent " + Errors.describe(message));
    } else if (renegotiated) {
      throw Violation.fatal(ErrorCode.BAD_PROPOSAL);
    } else {
      renegotiated = true;
      ours = new Open(proposal.keepalive(), proposal.deadTimer(), ours.sessionId(), ours.tlvs());
      sendOpen();
    }
  }

  private void comeUp() {
    state = State.UP;
    keepaliveTimer.start(Duration.ofSeconds(ours.keepalive()));
    silenceTimer.start(peerDeadTimer);
    observer.up();
    connection.deliver(() -> listener.up(this));
  }

  private void whileUp(Message message) throws Violation {
    switch (message.type()) {
      case KEEPALIVE -> {}
      case OPEN -> throw Violation.of(ErrorCode.SECOND_SESSION);
      case START_TLS -> throw Violation.fatal(ErrorCode.LATE_START_TLS);
      case UNKNOWN -> unknown();
      case NOTIFICATION -> deliver(message);
      case ERROR -> {
        observer.error("the peer sent " + Errors.describe(message));
        deliver(message);
      }
      default -> message.split().forEach(this::checkAndDeliver);
    }
  }

  private void checkAndDeliver(Message item) {
    try {
      setupTypes.received(item);
      new Grammar(agreed, requireNonNull(theirs), config.codePoints(), atPce).check(item);
      deliver(item);
    } catch (Violation violation) {
      answer(item, violation);
    }
  }

  private void deliver(Message message) {
    if (state == State.UP) {
      connection.deliver(() -> listener.received(this, message));
    }
  }

  private void unknown() throws Violation {
    if (unknownMessages++ == 0) {
      unknownTimer.start(Duration.ofMinutes(1));
    }
    if (unknownMessages < MOST_UNKNOWN) {
      throw Violation.of(ErrorCode.UNSUPPORTED_CAPABILITY);
    }
    close(Close.UNKNOWN_MESSAGES, "the peer sent too many unknown messages");
  }

  private void answer(Message cause, Violation violation) {
    if (isClosed()) {
      return;
    }
    write(
        Errors.about(
            cause, violation.error, config.quirks().contains(SessionConfig.Quirk.ERROR_FIRST)));
    String description =
        "we answered its "
            + cause.type()
            + " with "
            + violation.getMessage()
            + cause.first(Malformed.class).map(malformed -> ": " + malformed.reason()).orElse("");
    if (violation.endsSession) {
      close(Close.NO_EXPLANATION, description);
    } else {
      observer.error(description);
    }
  }

  void malformed(PcepFormatException e) {
    if (state != State.UP) {
      write(
          Errors.bare(
              state == State.START_TLS_WAIT ? ErrorCode.NOT_START_TLS : ErrorCode.INVALID_OPEN));
    }
    close(Close.MALFORMED_MESSAGE, "the peer sent a malformed message: " + e.reason());
  }

  private void silent() {
    if (state == State.UP) {
      close(
          Close.DEAD_TIMER,
          "the peer was silent for its dead timer, " + peerDeadTimer.toSeconds() + " s");
    } else if (state == State.START_TLS_WAIT) {
      write(Errors.bare(ErrorCode.NO_START_TLS));
      end("the peer sent no StartTLS in time");
    } else if (state == State.HANDSHAKE) {
      end("the TLS handshake took too long");
    } else {
      boolean noOpen = state == State.OPEN_WAIT;
      write(Errors.bare(noOpen ? ErrorCode.NO_OPEN : ErrorCode.NO_KEEPALIVE));
      end("the peer sent no " + (noOpen ? "Open" : "Keepalive") + " in time");
    }
  }

  /** Only a session that is up is sent a Close. */
  void close(int code, String reason) {
    if (state == State.UP) {
      write(Message.of(MessageType.CLOSE, new Close(code, List.of())));
    }
    end(reason);
  }

  void end(String reason) {
    if (!isClosed()) {
      state = State.CLOSED;
      List.of(keepaliveTimer, silenceTimer, unknownTimer).forEach(Timer::stop);
      connection.channel().close();
      observer.ended(reason);
      connection.deliver(() -> listener.down(this, reason));
    }
  }

  private void write(Message message) {
    write(codec.encode(message));
  }

  private void write(byte[] message) {
    connection.write(message);
    if (state == State.UP) {
      keepaliveTimer.start(Duration.ofSeconds(ours.keepalive()));
    }
  }

  @Override
  public IpAddress peer() {
    return peer;
  }

  @Override
  public IpAddress local() {
    return local;
  }

  @Override
  public Capabilities agreed() {
    return agreed;
  }

  @Override
  public Optional<Open> peerOpen() {
    return Optional.ofNullable(theirs);
  }

  @Override
  public void send(Message message) {
    byte[] octets = codec.encode(message);
    connection.onLoop(
        () -> {
          setupTypes.sent(message);
          write(octets);
        });
  }

  @Override
  public void refuse(Message cause, ErrorCode error) {
    connection.onLoop(() -> answer(cause, Violation.of(error)));
  }

  @Override
  public void close(String reason) {
    connection.onLoop(() -> close(Close.NO_EXPLANATION, reason));
  }
}
