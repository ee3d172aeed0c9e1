package io.catsteer.bgp;

import static io.catsteer.bgp.Lab.eventually;
import static io.catsteer.bgp.Lab.internal;
import static io.catsteer.bgp.Lab.ip;
import static io.catsteer.bgp.Lab.route;
import static io.catsteer.testing.BgpHex.KEEPALIVE;
import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.V4_UNICAST;
import static io.catsteer.testing.BgpHex.endOfRib;
import static io.catsteer.testing.BgpHex.fourOctetAs;
import static io.catsteer.testing.BgpHex.id;
import static io.catsteer.testing.BgpHex.message;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.open;
import static io.catsteer.testing.BgpHex.policy;
import static io.catsteer.testing.BgpHex.update;
import static io.catsteer.testing.BgpHex.withdrawPolicy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.catsteer.bgp.message.Family;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.testing.ScriptedPeer;
import io.catsteer.transport.TransportException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SessionTest {
  private static final String OFFER = multiprotocol(V4_POLICY) + fourOctetAs(Lab.AS);
  private static final String OPEN = open(Lab.AS, 90, 2, OFFER);

  @RegisterExtension final Lab lab = new Lab();

  @Test
  void offersWhatIsConfigured() {
    lab.config.gracefulRestart(GracefulRestart.DEFAULT);
    lab.start(
        internal(2)
            .families(Set.of(Family.IPV4_SRPOLICY, Family.IPV4_UNICAST))
            .holdTime(Duration.ofSeconds(30))
            .edgeMetadata(true));

    assertThat(lab.dial(2).read())
        .isEqualTo(
            open(
                Lab.AS,
                30,
                100,
                multiprotocol(V4_POLICY)
                    + multiprotocol(V4_UNICAST)
                    + "0200"
                    + "0506000100010002"
                    + "0600"
                    + ("400a8078" + V4_POLICY + "80" + V4_UNICAST + "80")
                    + fourOctetAs(Lab.AS)
                    + "4e0180"));
  }

  @Test
  void endsEachSharedFamilyWithEndOfRib() {
    lab.start(internal(2));
    ScriptedPeer peer = lab.connect(2, multiprotocol(V4_UNICAST), multiprotocol("001946"));

    assertThat(List.of(peer.next(), peer.next())).containsExactly(endOfRib(V4_POLICY), update(""));
    assertThat(lab.status(2).families()).containsExactly(Family.IPV4_SRPOLICY, Family.IPV4_UNICAST);
    assertThat(lab.status(2).routerId()).isEqualTo(ip(2));
  }

  static Stream<Arguments> refusals() {
    String up = OPEN + KEEPALIVE;
    return Stream.of(
        arguments("00" + KEEPALIVE.substring(2), "0101", "marker"),
        arguments(message(4, "00"), "01020014", "cannot have 20 octets"),
        arguments("ff".repeat(16) + "001202", "01020012", "cannot have 18 octets"),
        arguments(message(9, ""), "010309", "type 9 is unknown"),
        arguments(OPEN.replace("0104fde8", "0103fde8"), "02010004", "version 3"),
        arguments(
            open(65001, 90, 2, multiprotocol(V4_POLICY)), "0202", "AS 65001, not in AS 65000"),
        arguments(open(Lab.AS, 90, 100, OFFER), "0203", "our own router ID"),
        arguments(OPEN.replace(id(2), "00000000"), "0203", "identifier is zero"),
        arguments(message(1, "04fde8005a" + id(2) + "020100"), "0204", "parameter 1"),
        arguments(open(Lab.AS, 2, 2, OFFER), "0206", "hold time 2"),
        arguments(open(Lab.AS, 90, 2, "410100"), "0200", "capability 65"),
        arguments(KEEPALIVE, "0501", "OpenSent"),
        arguments(OPEN + policy(1, 1), "0502", "OpenConfirm"),
        arguments(up + OPEN, "0503", "Established"),
        arguments(up + message(2, "00ff0000"), "0301", "withdrawn routes run past"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("refusals")
  void refusesWithTheRightNotification(String sent, String notification, String words) {
    lab.start(internal(2));
    ScriptedPeer peer = lab.dial(2);

    peer.send(sent);

    assertThat(peer.notification()).isEqualTo(notification);
    assertThat(lab.status(2).lastError()).contains(words);
  }

  @Test
  void saysThatNoFamilyIsSharedWhenItNotices() {
    lab.start(internal(2).families(Set.of(Family.IPV4_SRPOLICY)));
    ScriptedPeer peer = lab.dial(2);

    peer.send(open(Lab.AS, 90, 2, multiprotocol(V4_UNICAST)));

    assertThat(peer.notification()).isEqualTo("0207" + multiprotocol(V4_POLICY));
    assertThat(lab.status(2).lastError())
        .isEqualTo(
            "the peer shares no address family with us:"
                + " we offer [ipv4-srpolicy] and it offers [ipv4-unicast]");
  }

  @ParameterizedTest
  @CsvSource({
    "0207, the peer shares no address family with us: we offer [ipv4-srpolicy]",
    "0207010400010049, the peer shares no address family with us: we offer [ipv4-srpolicy]",
    "02070600, 'the peer sent unsupported capability (2/7), data 0600'",
    "060204610a1b62, the peer sent administrative shutdown (6/2): \"a\\u000a\\u001bb\"",
    "060202c328, 'the peer sent administrative shutdown (6/2), data 02c328'",
    "6363, the peer sent unknown error (99/99)"
  })
  void putsThePeersNotificationInWords(String notification, String words) {
    lab.start(internal(2).families(Set.of(Family.IPV4_SRPOLICY)));
    ScriptedPeer peer = lab.dial(2);

    peer.send(message(3, notification));

    assertThat(peer.notification()).isEmpty();
    assertThat(lab.status(2).lastError()).isEqualTo(words);
  }

  @Test
  void saysCeaseWithAMessageCutAtACharacter() throws IOException {
    lab.start(internal(2));
    ScriptedPeer peer = lab.connect(2);

    lab.speaker.close("é".repeat(200));

    assertThat(peer.notification()).isEqualTo("0602fe" + "c3a9".repeat(127));
    assertThat(lab.status(2).state()).isEqualTo(SessionState.IDLE);
  }

  @Test
  void keepsTheEstablishedSessionAgainstASecondConnection() {
    lab.start(internal(2));
    ScriptedPeer first = lab.connect(2);
    ScriptedPeer second = lab.dial(2);

    second.send(OPEN);

    assertThat(second.notification()).isEqualTo("0607");
    first.send(policy(1, 1));
    lab.awaitRoutes(2, 1);
  }

  @Test
  void endsTheSessionPastTheRouteLimitAndPauses() {
    lab.start(internal(2).maxRoutes(2));
    ScriptedPeer peer = lab.connect(2);
    peer.send(policy(1, 1) + policy(2, 1) + policy(2, 2) + withdrawPolicy(1) + policy(3, 1));
    eventually(() -> assertThat(lab.heard).contains("color 3 [127.0.0.2]"));

    peer.send(policy(4, 1));

    assertThat(peer.notification()).isEqualTo("0601" + V4_POLICY + "00000002");
    assertThat(lab.status(2).state()).isEqualTo(SessionState.IDLE);
    assertThat(lab.status(2).lastError()).contains("max-routes of 2");
    assertThat(lab.speaker.routes()).isEmpty();
    assertThat(lab.dial(2).read()).isEmpty();
  }

  @Test
  void refusesAnUnconfiguredAddress() {
    lab.start(internal(2));

    assertThat(lab.dial(3).read()).isEmpty();
  }

  @Test
  void dialsAgainAndKeepsTheFirstCauseInView() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      lab.start(
          internal(1)
              .passive(false)
              .port(server.getLocalPort())
              .connectRetry(Duration.ofMillis(20)));
      ScriptedPeer.accept(server).close();
      try (ScriptedPeer second = ScriptedPeer.accept(server)) {
        second.handshake(OPEN);
        server.close();
        second.send(message(3, "0604"));
        assertThat(second.notification()).isEmpty();
      }
    }

    eventually(
        () ->
            assertThat(lab.status(1).lastError())
                .isEqualTo(
                    "the peer sent administrative reset (6/4);"
                        + " since then, cannot connect: connection refused"));
  }

  @Test
  void runsOverIpv6WithExternalFourOctetPeers() {
    IpAddress host = IpAddress.parse("::1");
    lab.config.listen(new InetSocketAddress(host.toInetAddress(), 0));
    try {
      lab.start(PeerConfig.builder(host, 4_200_000_000L).passive(true));
    } catch (TransportException e) {
      abort(e.getMessage());
    }
    PeerConfig toLab =
        PeerConfig.builder(host, Lab.AS).port(lab.speaker.listenAddress().getPort()).build();

    try (BgpSpeaker other =
        BgpSpeaker.start(
            SpeakerConfig.builder(4_200_000_000L, ip(2)).addPeer(toLab).build(),
            BgpListener.NONE)) {
      other.announce(List.of(route(1, 100, 1)));

      eventually(
          () ->
              assertThat(lab.speaker.routes().map(held -> held.route().originAs()))
                  .containsExactly(4_200_000_000L));
    }
  }

  @Test
  void aListenerThatThrowsHarmsNoSession() {
    BgpListener broken =
        new BgpListener() {
          @Override
          public void peerUp(PeerConfig peer) {
            throw new IllegalStateException("a listener's own fault");
          }
        };
    lab.speaker = BgpSpeaker.start(lab.config.addPeer(internal(2).build()).build(), broken);

    lab.connect(2).send(policy(1, 1));

    lab.awaitRoutes(2, 1);
  }
}
