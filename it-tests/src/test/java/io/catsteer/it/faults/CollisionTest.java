package io.catsteer.it.faults;

import static io.catsteer.it.faults.SpeakerMesh.AS;
import static io.catsteer.it.faults.SpeakerMesh.CONTROLLER;
import static io.catsteer.it.faults.SpeakerMesh.HEADEND;
import static io.catsteer.it.faults.SpeakerMesh.client;
import static io.catsteer.it.faults.SpeakerMesh.dialling;
import static io.catsteer.it.faults.SpeakerMesh.eventually;
import static io.catsteer.it.faults.SpeakerMesh.ip;
import static io.catsteer.it.faults.SpeakerMesh.listening;
import static io.catsteer.it.faults.SpeakerMesh.loopback;
import static io.catsteer.it.faults.SpeakerMesh.route;
import static io.catsteer.it.faults.SpeakerMesh.status;
import static io.catsteer.testing.BgpHex.KEEPALIVE;
import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.open;
import static io.catsteer.testing.BgpHex.policy;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.SpeakerConfig;
import io.catsteer.testing.ScriptedPeer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both sides dial at once (RFC 4271 §6.8). */
class CollisionTest {
  @RegisterExtension final SpeakerMesh network = new SpeakerMesh();
  @RegisterExtension final SpeakerLog log = new SpeakerLog();

  @ParameterizedTest(name = "peer ID {0}, the speaker's own connection first: {1}")
  @CsvSource({"50, true", "50, false", "150, true", "150, false"})
  void theConnectionStaysThatTheHigherIdDialled(int id, boolean dialledFirst) throws IOException {
    ServerSocket server = network.own(new ServerSocket(0, 1, loopback(CONTROLLER).toInetAddress()));
    BgpSpeaker speaker =
        network.start(listening(0, client(CONTROLLER).passive(false).port(server.getLocalPort())));
    ScriptedPeer dialled = network.own(ScriptedPeer.accept(server));
    ScriptedPeer accepted = network.own(ScriptedPeer.dial(CONTROLLER, speaker.listenAddress()));
    dialled.read();
    accepted.read();
    String open = open(AS, 90, id, multiprotocol(V4_POLICY));

    (dialledFirst ? dialled : accepted).send(open);
    assertThat((dialledFirst ? dialled : accepted).read()).isEqualTo(KEEPALIVE);
    (dialledFirst ? accepted : dialled).send(open);

    boolean speakerWins = SpeakerMesh.REFLECTOR > id;
    assertThat((speakerWins ? accepted : dialled).notification()).isEqualTo("0607");
    (speakerWins ? dialled : accepted).send(KEEPALIVE + policy(1, 1));
    eventually(() -> assertThat(status(speaker).routesReceived()).isOne());
    assertThat(status(speaker).lastError()).isNull();
  }

  @Test
  void twoSpeakersThatDialEachOtherSettleOnOneSession() {
    BgpSpeaker left = network.start(alone(CONTROLLER));
    BgpSpeaker right = network.start(alone(HEADEND));
    left.announce(List.of(route(1, "left")));
    right.announce(List.of(route(2, "right")));

    for (int round = 0; round < 50; round++) {
      CompletableFuture<Void> other = CompletableFuture.runAsync(() -> aim(left, right));
      aim(right, left);
      other.join();

      eventually(
          () ->
              assertThat(List.of(status(left), status(right)))
                  .allMatch(peer -> peer.routesReceived() == 1));
      left.reconfigure(left.config().withPeers(List.of()));
      right.reconfigure(right.config().withPeers(List.of()));
    }
    assertThat(log.lines()).noneMatch(line -> line.startsWith("ERROR"));
  }

  private static SpeakerConfig.Builder alone(int host) {
    return SpeakerConfig.builder(AS, ip(host))
        .listen(new InetSocketAddress(loopback(host).toInetAddress(), 0));
  }

  private static void aim(BgpSpeaker from, BgpSpeaker to) {
    int host = from.config().routerId().toByteArray()[3];
    from.reconfigure(from.config().withPeers(dialling(host, to.listenAddress()).build().peers()));
  }
}
