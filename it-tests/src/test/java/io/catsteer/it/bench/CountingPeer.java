package io.catsteer.it.bench;

import static org.awaitility.Awaitility.await;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.catsteer.testing.BgpHex;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A BGP peer that only tallies what it gets, so that it leaves the cores to what is measured. */
final class CountingPeer implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final int HEADER = 19;
  private static final ThreadFactory DAEMONS = new ThreadFactoryBuilder().setDaemon(true).build();

  final RouteTally tally;
  private final Socket socket;
  private final ScheduledExecutorService keepalives =
      Executors.newSingleThreadScheduledExecutor(DAEMONS);
  private volatile boolean established;
  private volatile boolean ended;
  private volatile long firstRouteAt;
  private volatile long lastRouteAt;
  private volatile int routes;

  /** Dials from 127.0.0.{@code host} until the port answers, and offers the given hold time. */
  CountingPeer(int host, int port, int holdTime) throws IOException {
    this(host, port, holdTime, BgpHex.V4_POLICY, new RouteTally());
  }

  CountingPeer(int host, int port, int holdTime, String family, RouteTally tally)
      throws IOException {
    this.tally = tally;
    socket =
        await()
            .atMost(PATIENCE)
            .pollInterval(Duration.ofMillis(10))
            .ignoreExceptions()
            .until(() -> dial(host, port), s -> true);
    String capabilities = BgpHex.multiprotocol(family) + BgpHex.fourOctetAs(65000);
    send(
        HexFormat.of()
            .parseHex(BgpHex.open(65000, holdTime, host, capabilities) + BgpHex.KEEPALIVE));
    DAEMONS.newThread(this::read).start();
    keepalives.scheduleAtFixedRate(
        () -> send(HexFormat.of().parseHex(BgpHex.KEEPALIVE)), 1, 1, TimeUnit.SECONDS);
    awaitThat(() -> established);
    socket.setSoTimeout(1000 * holdTime);
  }

  private static Socket dial(int host, int port) throws IOException {
    Socket socket = new Socket();
    try {
      socket.bind(
          new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) host}), 0));
      socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      return socket;
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  synchronized void send(byte[] messages) {
    try {
      socket.getOutputStream().write(messages);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int routes() {
    return routes;
  }

  /** Waits for so many announcements and withdrawals in all, and returns when the last came. */
  long awaitRoutes(int count) {
    awaitThat(() -> routes >= count);
    return lastRouteAt;
  }

  void startCounting() {
    firstRouteAt = 0;
  }

  /** Returns when the first route came since {@link #startCounting}. */
  long firstRouteAt() {
    return firstRouteAt;
  }

  void awaitSilence(Duration silence) {
    long start = System.nanoTime();
    awaitThat(() -> System.nanoTime() - Math.max(start, lastRouteAt) > silence.toNanos());
  }

  void requireSession() {
    if (ended) {
      throw new IllegalStateException("the session dropped");
    }
  }

  private void awaitThat(BooleanSupplier condition) {
    await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(10))
        .until(() -> ended || condition.getAsBoolean());
    requireSession();
  }

  private void read() {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 20);
    try (InputStream in = socket.getInputStream()) {
      for (int n; (n = in.read(buffer.array(), buffer.position(), buffer.remaining())) > 0; ) {
        buffer.position(buffer.position() + n).flip();
        while (buffer.remaining() >= HEADER
            && buffer.remaining() >= buffer.getChar(buffer.position() + 16)) {
          established |= buffer.get(buffer.position() + 18) == 4;
          tally.add(buffer, buffer.position());
          buffer.position(buffer.position() + buffer.getChar(buffer.position() + 16));
        }
        buffer.compact();
        if (tally.routes != routes) {
          lastRouteAt = System.nanoTime();
          firstRouteAt = firstRouteAt == 0 ? lastRouteAt : firstRouteAt;
          routes = tally.routes;
        }
      }
    } catch (IOException e) {
      // Whoever waits for this peer is told that its session has ended.
    }
    ended = true;
  }

  @Override
  public void close() throws IOException {
    keepalives.shutdownNow();
    socket.close();
  }
}
