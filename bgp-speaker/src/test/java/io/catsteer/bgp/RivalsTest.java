package io.catsteer.bgp;

import static io.catsteer.bgp.Lab.eventually;
import static io.catsteer.bgp.Lab.internal;
import static io.catsteer.testing.BgpHex.KEEPALIVE;
import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.endOfRib;
import static io.catsteer.testing.BgpHex.message;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.open;
import static io.catsteer.testing.BgpHex.policy;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.testing.ScriptedPeer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both sides have dialled, and the speaker is established on the connection of the lower ID. */
class RivalsTest {
  private static final String CEASE = message(3, "0607");
  private static final String RESTART = "40060078" + V4_POLICY + "80";

  @RegisterExtension final Lab lab = new Lab();
  private ScriptedPeer established;
  private ScriptedPeer rival;

  private void collide(int id, String capability) throws IOException {
    ScriptedPeer dialled;
    lab.config.gracefulRestart(GracefulRestart.DEFAULT);
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      lab.start(internal(1).passive(false).port(server.getLocalPort()));
      dialled = ScriptedPeer.accept(server);
    }
    ScriptedPeer accepted = lab.dial(1);
    dialled.read();
    accepted.read();
    established = id > 100 ? dialled : accepted;
    rival = id > 100 ? accepted : dialled;
    String open = open(Lab.AS, 90, id, multiprotocol(V4_POLICY) + capability);
    established.send(open + KEEPALIVE);
    assertThat(established.read()).isEqualTo(KEEPALIVE);
    assertThat(established.read()).isEqualTo(endOfRib(V4_POLICY));
    rival.send(open);
  }

  @AfterEach
  void hangUp() {
    established.close();
    rival.close();
  }

  private void assertCarriesRoutes(ScriptedPeer connection) {
    connection.send(policy(1, 1));
    eventually(() -> assertThat(lab.status(1).routesReceived()).isOne());
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 150})
  void theRivalStaysIfThePeerChoseIt(int id) throws IOException {
    collide(id, "");

    rival.send(KEEPALIVE);
    established.send(CEASE);

    assertThat(rival.read()).isEqualTo(KEEPALIVE);
    assertCarriesRoutes(rival);
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 150})
  void theRivalGoesIfThePeerKeepsBoth(int id) throws IOException {
    collide(id, "");

    assertThat(rival.read()).isEqualTo(CEASE);
    assertCarriesRoutes(established);
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 150})
  void aRivalThatThePeerGivesUpIsNoRestart(int id) throws IOException {
    collide(id, RESTART);

    rival.send(CEASE);

    assertThat(rival.read()).isEmpty();
    assertCarriesRoutes(established);
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 150})
  void aRivalThatThePeerKeepsIsARestart(int id) throws IOException {
    collide(id, RESTART);

    assertThat(rival.read()).isEqualTo(KEEPALIVE);
    assertThat(established.notification()).isEmpty();
    rival.send(KEEPALIVE);
    assertCarriesRoutes(rival);
  }
}
