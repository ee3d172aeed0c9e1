package io.catsteer.pcep;

import static java.util.Objects.requireNonNull;

import io.catsteer.pcep.message.Message;
import io.catsteer.transport.Transport;
import io.catsteer.transport.TransportException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The end of a PCC: one session, whose messages one thread takes in turn. Keepalives go out
 * whatever that thread does.
 */
public final class PcepClient implements AutoCloseable {
  private final Transport transport = new Transport("pcc");
  private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();
  private final Queue<Message> inbox = new ArrayDeque<>();
  private @Nullable PcepSession session;
  private @Nullable String failure;

  private PcepClient() {}

  /**
   * Dials a PCE, and returns once the session is up.
   *
   * @param local the address to dial from, or null to let the kernel choose
   * @throws PcepException if no session comes up in time
   */
  public static PcepClient connect(
      InetSocketAddress pce, @Nullable InetAddress local, SessionConfig config, Duration timeout) {
    PcepClient client = new PcepClient();
    try {
      client.dial(pce, local, config, timeout);
      if (!client.runUntil(() -> client.session != null, timeout)) {
        throw new PcepException("no answer");
      }
      return client;
    } catch (PcepException e) {
      client.close();
      throw e;
    }
  }

  private void dial(
      InetSocketAddress pce, @Nullable InetAddress local, SessionConfig config, Duration timeout) {
    Connection connection =
        new Connection(
            events::add,
            opened -> new Session(opened, config, false, 0, new Events(), Observer.NONE));
    transport.run(
        () ->
            transport
                .dial(pce, local, config.protection(), timeout, connection)
                .addListener(
                    dialled -> {
                      if (!dialled.isSuccess()) {
                        events.add(() -> failure = TransportException.describe(dialled.cause()));
                      }
                    }));
  }

  public PcepSession session() {
    return requireNonNull(session);
  }

  /**
   * Waits for what {@link PcepListener#received} would be given next; empty if the time runs out.
   *
   * @throws PcepException if the session has ended
   */
  public Optional<Message> receive(Duration timeout) {
    runUntil(() -> !inbox.isEmpty(), timeout);
    return Optional.ofNullable(inbox.poll());
  }

  private boolean runUntil(BooleanSupplier done, Duration timeout) {
    long deadline = System.nanoTime() + timeout.toNanos();
    try {
      while (!done.getAsBoolean()) {
        if (failure != null) {
          throw new PcepException(failure);
        }
        Runnable event = events.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        if (event == null) {
          return false;
        }
        event.run();
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new PcepException("interrupted");
    }
  }

  @Override
  public void close() {
    if (session != null) {
      session.close("we closed the session");
      // The loop drops its connections before its last tasks, so wait for the Close to be out.
      transport.run(() -> {});
    }
    transport.close();
  }

  private final class Events implements PcepListener {
    @Override
    public void up(PcepSession opened) {
      session = opened;
    }

    @Override
    public void received(PcepSession from, Message message) {
      inbox.add(message);
    }

    @Override
    public void down(PcepSession ended, String reason) {
      failure = reason;
    }
  }
}
