package io.catsteer.pcep;

import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageCodec;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject.Close;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.ThrottledLog;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A configured PCC's one connection, and its history. It belongs to the event loop. */
final class PccSlot implements Observer {
  private static final Logger LOG = LoggerFactory.getLogger(PccSlot.class);

  private final ThrottledLog warnings = new ThrottledLog(LOG);
  private final IpAddress address;
  private SessionConfig config;
  private @Nullable Session session;
  private @Nullable Long upSince;
  private int connections;
  private long sessions;
  private long errors;
  private @Nullable String lastError;

  PccSlot(IpAddress address, SessionConfig config) {
    this.address = address;
    this.config = config;
  }

  void accept(Channel channel, Executor executor, PcepListener listener) {
    if (session != null && upSince != null) {
      error("we refused a second connection");
      channel.writeAndFlush(
          Unpooled.wrappedBuffer(
              MessageCodec.DEFAULT.encode(Errors.bare(ErrorCode.SECOND_SESSION))));
      channel.close();
      // If the PCC has restarted, this draws the reset that frees the slot for its next try.
      session.send(Message.of(MessageType.KEEPALIVE));
      return;
    }
    close("the peer connected again");
    channel
        .pipeline()
        .addLast(
            new Connection(
                executor,
                connection -> {
                  session = new Session(connection, config, true, connections++, listener, this);
                  return session;
                }));
  }

  void reconfigure(SessionConfig next) {
    if (!next.equals(config)) {
      config = next;
      close("its settings changed");
    }
  }

  void close(String reason) {
    if (session != null) {
      session.close(Close.NO_EXPLANATION, reason);
    }
  }

  @Override
  public void up() {
    upSince = System.nanoTime();
    sessions++;
    LOG.info("PCC {}: the session is up", address);
  }

  @Override
  public void error(String description) {
    errors++;
    lastError = description;
    warnings.warn("PCC {}: {}", address, description);
  }

  @Override
  public void ended(String reason) {
    if (upSince != null) {
      LOG.info("PCC {}: the session is down: {}", address, reason);
    } else {
      warnings.warn("PCC {}: no session: {}", address, reason);
    }
    session = null;
    upSince = null;
    lastError = reason;
  }

  PccStatus status() {
    return new PccStatus(
        address,
        session != null,
        session == null || upSince == null ? null : session.agreed(),
        Duration.ofNanos(upSince == null ? 0 : System.nanoTime() - upSince),
        sessions,
        errors,
        lastError);
  }
}
