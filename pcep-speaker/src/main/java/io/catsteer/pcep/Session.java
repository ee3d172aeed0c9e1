package io.catsteer.pcep;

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

/** The state machine of RFC 5440, appendix A, which is the same at both ends. */
final class Session implements PcepSession {
  /** MAX-UNKNOWN-MESSAGES, in a minute (RFC 5440 §6.9). */
  private static final int MOST_UNKNOWN = 5;

  private enum State {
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
  private volatile Capabilities agreed;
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
            agreed.toTlvs());
    keepaliveTimer = new Timer(channel.eventLoop(), () -> write(Message.of(MessageType.KEEPALIVE)));
    silenceTimer = new Timer(channel.eventLoop(), this::silent);
    unknownTimer = new Timer(channel.eventLoop(), () -> unknownMessages = 0);
  }

  void start() {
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
    Open open =
        message.first(Open.class).orElseThrow(() -> Violation.fatal(ErrorCode.INVALID_OPEN));
    agreed = config.capabilities().and(Capabilities.of(open, atPce));
    if (agreed.depths().isEmpty() && open.tlv(SetupTypeCapability.class).isPresent()) {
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
        || message.all(ErrorObject.class).stream()
            .noneMatch(error -> error.code().equals(ErrorCode.NEGOTIABLE))) {
      end("the peer sent " + Errors.describe(message));
    } else if (renegotiated) {
      throw Violation.fatal(ErrorCode.BAD_PROPOSAL);
    } else {
      renegotiated = true;
      ours = new Open(proposal.keepalive(), proposal.deadTimer(), ours.sessionId(), ours.tlvs());
      start();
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
      new Grammar(agreed, config.codePoints(), atPce).check(item);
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
    write(Errors.about(cause, violation.error));
    String description =
        "we answered its "
            + cause.type()
            + " with "
            + violation.error
            + cause.first(Malformed.class).map(malformed -> ": " + malformed.reason()).orElse("");
    if (violation.endsSession) {
      close(Close.NO_EXPLANATION, description);
    } else {
      observer.error(description);
    }
  }

  void malformed(PcepFormatException e) {
    if (state != State.UP) {
      write(Errors.bare(ErrorCode.INVALID_OPEN));
    }
    close(Close.MALFORMED_MESSAGE, "the peer sent a malformed message: " + e.reason());
  }

  private void silent() {
    if (state == State.UP) {
      close(
          Close.DEAD_TIMER,
          "the peer was silent for its dead timer, " + peerDeadTimer.toSeconds() + " s");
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
  public void send(Message message) {
    byte[] octets = codec.encode(message);
    connection.onLoop(() -> write(octets));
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
