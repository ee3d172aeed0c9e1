package io.catsteer.transport;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.net.InetAddresses;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.unix.IntegerUnixChannelOption;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransportTest {
  private static final InetAddress LOCAL = InetAddresses.forString("127.0.0.1");
  private static final InetAddress PEER = InetAddresses.forString("127.0.0.2");
  private static final Duration BRIEFLY = Duration.ofMillis(300);
  private static final Duration PATIENTLY = Duration.ofSeconds(30);

  private final Transport transport = new Transport("test");
  private final BlockingQueue<Channel> accepted = new LinkedBlockingQueue<>();

  @AfterEach
  void close() {
    transport.close();
  }

  private Acceptor listen(InetAddress on, Map<InetAddress, Protection> peers) {
    return transport.listen(new InetSocketAddress(on, 0), peers, accepted::add);
  }

  private String dial(InetSocketAddress to, InetAddress from, Protection guard, Duration timeout) {
    Future<Void> attempt =
        transport.call(
            () -> transport.dial(to, from, guard, timeout, new ChannelInboundHandlerAdapter()));
    return attempt.awaitUninterruptibly().isSuccess()
        ? "connected"
        : TransportException.describe(attempt.cause());
  }

  private static Protection password(String text) {
    return new Protection(Password.of(text), 0);
  }

  @Test
  void dialsFromTheLocalAddress() throws InterruptedException {
    Acceptor acceptor = listen(LOCAL, Map.of(PEER, Protection.NONE));

    assertThat(dial(acceptor.address(), PEER, Protection.NONE, PATIENTLY)).isEqualTo("connected");
    assertThat(accepted.poll(30, SECONDS).remoteAddress().toString()).startsWith("/127.0.0.2:");
  }

  @Test
  void refusesAnAddressThatIsNotConfigured() throws IOException {
    Acceptor acceptor = listen(LOCAL, Map.of(PEER, Protection.NONE));

    try (Socket stranger = new Socket(LOCAL, acceptor.address().getPort())) {
      assertThat(stranger.getInputStream().read()).isEqualTo(-1);
    }
    assertThat(accepted).isEmpty();
  }

  @Test
  void saysWhyItCannotListen() throws IOException {
    try (ServerSocket holder = new ServerSocket(0, 1, LOCAL)) {
      InetSocketAddress taken = new InetSocketAddress(LOCAL, holder.getLocalPort());
      assertThatThrownBy(() -> transport.listen(taken, Map.of(), accepted::add))
          .isInstanceOf(TransportException.class)
          .hasMessageStartingWith(
              "cannot listen on 127.0.0.1:" + taken.getPort() + ": the port is in use");
    }
    assertThat(
            Acceptor.cannotListen(
                new InetSocketAddress(LOCAL, 179), new SocketException("Permission denied")))
        .hasMessageContaining("a port below 1024 needs root or CAP_NET_BIND_SERVICE");
  }

  @Test
  void saysWhyItCannotConnect() {
    Acceptor acceptor = listen(LOCAL, Map.of());
    InetSocketAddress address = acceptor.address();
    acceptor.close();

    assertThat(dial(address, PEER, Protection.NONE, PATIENTLY)).isEqualTo("connection refused");
  }

  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1", "::1"})
  void onlyTheRightPasswordConnects(String text) {
    InetAddress host = InetAddresses.forString(text);
    Acceptor acceptor = listenIfPossible(host, password("right"));

    assertThat(dial(acceptor.address(), host, password("wrong"), BRIEFLY)).isEqualTo("no answer");
    assertThat(dial(acceptor.address(), host, Protection.NONE, BRIEFLY)).isEqualTo("no answer");
    assertThat(dial(acceptor.address(), host, password("right"), PATIENTLY)).isEqualTo("connected");

    acceptor.allow(Map.of(host, Protection.NONE));
    assertThat(dial(acceptor.address(), host, Protection.NONE, PATIENTLY)).isEqualTo("connected");
  }

  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1", "::1"})
  void ttlSecurityShutsOutTheUsualTtl(String text) throws IOException {
    InetAddress host = InetAddresses.forString(text);
    Protection neighbor = new Protection(null, 1);
    Acceptor acceptor = listenIfPossible(host, neighbor);

    try (Socket plain = new Socket()) {
      assertThatThrownBy(() -> plain.connect(acceptor.address(), (int) BRIEFLY.toMillis()))
          .isInstanceOf(SocketTimeoutException.class);
    }
    assertThat(dial(acceptor.address(), host, neighbor, PATIENTLY)).isEqualTo("connected");
  }

  @Test
  void eachConnectionGetsItsPeersLimit() throws InterruptedException {
    assumeTrue(Epoll.isAvailable());
    Acceptor acceptor =
        listen(LOCAL, Map.of(LOCAL, Protection.NONE, PEER, new Protection(null, 3)));

    dial(acceptor.address(), PEER, Protection.NONE, PATIENTLY);

    IntegerUnixChannelOption minimumTtl = new IntegerUnixChannelOption("IP_MINTTL", 0, 21);
    assertThat(accepted.poll(30, SECONDS).config().getOption(minimumTtl)).isEqualTo(253);
  }

  @Test
  void aPasswordIsNeverShown() {
    assertThat(password("s3cret").toString()).doesNotContain("s3cret");
    assertThatThrownBy(() -> Password.of("s3cret".repeat(14)))
        .hasMessage("a password has 1 to 80 octets");
  }

  @Test
  void answersAfterItIsClosed() {
    assertThat(transport.call(() -> transport.loop().inEventLoop())).isTrue();
    transport.close();
    assertThat(transport.call(() -> transport.loop().inEventLoop())).isFalse();
  }

  /** Skips the test on a platform without IPv6 or without this protection. */
  private Acceptor listenIfPossible(InetAddress host, Protection protection) {
    try {
      return listen(host, Map.of(host, protection));
    } catch (TransportException e) {
      return abort(e.getMessage());
    }
  }
}
