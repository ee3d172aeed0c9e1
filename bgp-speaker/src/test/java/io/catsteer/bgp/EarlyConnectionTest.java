package io.catsteer.bgp;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.testing.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.RepeatedTest;

class EarlyConnectionTest {
  private static final int MOST_DIALS = 1_000_000;

  /** The peer dials without pause, to come between the listening and the setting up of peers. */
  @RepeatedTest(10)
  void theFirstConnectionThatThePortTakesGetsAnOpen() throws IOException {
    InetSocketAddress address =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), Ports.free());
    SpeakerConfig config =
        SpeakerConfig.builder(65000, IpAddress.parse("198.51.100.1"))
            .listen(address)
            .addPeer(PeerConfig.builder(IpAddress.parse("127.0.0.1"), 65000).passive(true).build())
            .build();
    CompletableFuture<BgpSpeaker> speaker =
        CompletableFuture.supplyAsync(() -> BgpSpeaker.start(config, BgpListener.NONE));
    try (Socket socket = dial(address)) {
      socket.setSoTimeout(30_000);
      assertThat(socket.getInputStream().readNBytes(19)).endsWith(1);
    } finally {
      speaker.join().close();
    }
  }

  private static Socket dial(InetSocketAddress address) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return new Socket(address.getAddress(), address.getPort());
      } catch (IOException e) {
        if (attempt == MOST_DIALS) {
          throw e;
        }
      }
    }
  }
}
