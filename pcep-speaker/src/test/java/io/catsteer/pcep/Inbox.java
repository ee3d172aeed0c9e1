package io.catsteer.pcep;

import static java.util.Objects.requireNonNull;

import io.catsteer.pcep.message.Message;
import io.catsteer.srpolicy.model.IpAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Keeps what a server's sessions deliver. */
final class Inbox implements PcepListener {
  private final BlockingQueue<PcepSession> sessions = new LinkedBlockingQueue<>();
  private final BlockingQueue<Message> messages = new LinkedBlockingQueue<>();

  /** Starts a PCE on loopback, for a PCC there. */
  PcepServer listen(SessionConfig config) {
    IpAddress loopback = IpAddress.parse("127.0.0.1");
    return PcepServer.start(
        new InetSocketAddress(loopback.toInetAddress(), 0),
        Map.of(loopback, config),
        Runnable::run,
        this);
  }

  PcepSession session() throws InterruptedException {
    return requireNonNull(sessions.poll(30, TimeUnit.SECONDS), "no session came up");
  }

  Message message() throws InterruptedException {
    return requireNonNull(messages.poll(30, TimeUnit.SECONDS), "no message came");
  }

  @Override
  public void up(PcepSession session) {
    sessions.add(session);
  }

  @Override
  public void received(PcepSession session, Message message) {
    messages.add(message);
  }

  @Override
  public void down(PcepSession session, String reason) {}
}
