package io.catsteer.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.ChannelInboundHandlerAdapter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A platform without epoll, in a JVM of its own because Netty decides that once. */
class PortableTransportTest {
  @Test
  @Timeout(120)
  void connectsButRefusesAPassword() throws IOException {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dio.netty.transport.noNative=true",
                "-cp",
                System.getProperty("java.class.path"),
                PortableTransportTest.class.getName())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(jvm.getInputStream().readAllBytes(), UTF_8))
        .contains("accepted", "a password (TCP-MD5) needs Netty's native transport");
  }

  public static void main(String[] args) throws InterruptedException {
    InetAddress host = InetAddress.getLoopbackAddress();
    CountDownLatch accepted = new CountDownLatch(1);
    try (Transport transport = new Transport("test")) {
      Acceptor acceptor =
          transport.listen(
              new InetSocketAddress(host, 0),
              Map.of(host, Protection.NONE),
              channel -> accepted.countDown());
      transport.run(
          () ->
              transport.dial(
                  acceptor.address(),
                  null,
                  Protection.NONE,
                  Duration.ofSeconds(30),
                  new ChannelInboundHandlerAdapter()));
      System.out.println(accepted.await(30, SECONDS) ? "accepted" : "");
      acceptor.allow(Map.of(host, new Protection(Password.of("secret"), 0)));
    }
  }
}
