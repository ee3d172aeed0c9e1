package io.catsteer.bgp;

import static io.catsteer.bgp.Lab.client;
import static io.catsteer.bgp.Lab.eventually;
import static io.catsteer.bgp.Lab.internal;
import static io.catsteer.bgp.Lab.route;
import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.endOfRib;
import static io.catsteer.testing.BgpHex.message;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.open;
import static io.catsteer.testing.BgpHex.policy;
import static io.catsteer.testing.BgpHex.policyNlri;
import static io.catsteer.testing.BgpHex.preference;
import static io.catsteer.testing.BgpHex.sized;
import static io.catsteer.testing.BgpHex.withdrawPolicy;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.message.Family;
import io.catsteer.testing.ScriptedPeer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GracefulRestartTest {
  private static final String PRESERVING = "40060078" + V4_POLICY + "80";

  @RegisterExtension final Lab lab = new Lab();

  private ScriptedPeer headend;

  /** Returns a controller whose colors 1 and 2 have reached the headend. */
  private ScriptedPeer start(GracefulRestart restart, String capability) {
    lab.config.gracefulRestart(restart);
    lab.start(client(2), client(3));
    headend = lab.connect(3);
    ScriptedPeer controller = lab.connect(2, capability);
    controller.send(policy(1, 1) + policy(2, 1) + endOfRib(V4_POLICY));
    assertThat(List.of(headend.next(), headend.next(), headend.next()))
        .contains(endOfRib(V4_POLICY));
    return controller;
  }

  private void lose(ScriptedPeer controller) {
    controller.close();
    eventually(() -> assertThat(lab.status(2).isEstablished()).isFalse());
  }

  private void assertBothAreWithdrawn() {
    assertThat(List.of(headend.next(), headend.next()))
        .containsExactly(withdrawPolicy(1), withdrawPolicy(2));
  }

  @Test
  void keepsRoutesUntilEndOfRibAndSendsOnlyWhatChanged() {
    lose(start(GracefulRestart.DEFAULT, PRESERVING));
    assertThat(lab.speaker.routes().map(RouteStatus::stale)).containsExactly(true, true);

    lab.connect(2, PRESERVING).send(policy(1, 1) + endOfRib(V4_POLICY));

    assertThat(headend.next()).isEqualTo(withdrawPolicy(2));
    assertThat(lab.speaker.routes().map(RouteStatus::stale)).containsExactly(false);
    eventually(
        () -> assertThat(lab.heard).endsWith("up 127.0.0.2", "color 2 []", "end of ipv4-srpolicy"));
  }

  @Test
  void takesANewOpenAsARestart() {
    ScriptedPeer old = start(GracefulRestart.DEFAULT, PRESERVING);

    lab.connect(2, PRESERVING);

    assertThat(old.notification()).isEmpty();
    assertThat(lab.speaker.routes().map(RouteStatus::stale)).containsExactly(true, true);
  }

  @Test
  void dropsRoutesAfterANotification() {
    start(GracefulRestart.DEFAULT, PRESERVING).send(message(3, "0602"));
    assertBothAreWithdrawn();
  }

  @Test
  void dropsRoutesIfWeDidNotOfferIt() {
    lose(start(null, PRESERVING));
    assertBothAreWithdrawn();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "no capability, ''",
    "no family, 40020078",
    "a restart time of 0, 4006000000014980",
    "a restart time that runs out, 4006000100014980"
  })
  void dropsRoutesWith(String name, String capability) {
    lose(start(GracefulRestart.DEFAULT, capability));
    assertBothAreWithdrawn();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "40020078", "4006807800014900"})
  void dropsRoutesThatTheNewOpenDoesNotVouchFor(String capability) {
    lose(start(GracefulRestart.DEFAULT, PRESERVING));
    lab.connect(2, capability);
    assertBothAreWithdrawn();
  }

  @Test
  void dropsRoutesIfEndOfRibNeverComes() {
    lose(start(new GracefulRestart(Duration.ofMinutes(2), Duration.ofSeconds(1)), PRESERVING));
    lab.connect(2, PRESERVING);
    assertBothAreWithdrawn();
  }

  @Test
  void dropsWhatIsStillStaleAtASecondLoss() {
    lose(start(GracefulRestart.DEFAULT, PRESERVING));
    ScriptedPeer again = lab.connect(2, PRESERVING);
    again.send(policy(1, 5));
    assertThat(headend.next()).endsWith(preference(5));

    lose(again);

    assertThat(headend.next()).isEqualTo(withdrawPolicy(2));
    assertThat(lab.status(2).routesReceived()).isOne();
  }

  @Test
  void setsTheRestartBitInItsFirstSessionOnly() {
    lab.config.gracefulRestart(GracefulRestart.DEFAULT);
    lab.start(internal(2).families(Set.of(Family.IPV4_SRPOLICY)));
    assertThat(lab.dial(2).read()).contains("40068078" + V4_POLICY + "80");

    lose(lab.connect(2));

    assertThat(lab.dial(2).read()).contains(PRESERVING);
  }

  @Test
  void holdsBackEndOfRibUntilItsOwnRoutesAreIn() {
    lab.config.awaitInitialRoutes(true);
    lab.start(internal(2));
    ScriptedPeer peer = lab.connect(2);
    lab.speaker.announce(List.of(route(1, 9, 1)));
    assertThat(peer.next()).contains(policyNlri(1));

    lab.speaker.announce(List.of(route(2, 9, 1)));
    lab.speaker.initialRoutesAnnounced();

    assertThat(peer.next()).contains(policyNlri(2));
    assertThat(peer.next()).isEqualTo(endOfRib(V4_POLICY));
  }

  @Test
  void aReflectorHoldsBackEndOfRibUntilItsClientsHaveSpoken() {
    lab.config.gracefulRestart(GracefulRestart.DEFAULT);
    lab.start(client(2), client(3));
    headend = lab.connect(3, PRESERVING);
    ScriptedPeer controller = lab.connect(2, PRESERVING);
    controller.send(policy(1, 1));
    assertThat(headend.next()).contains(policyNlri(1));

    controller.send(policy(2, 1) + endOfRib(V4_POLICY));

    assertThat(headend.next()).contains(policyNlri(2));
    assertThat(headend.next()).isEqualTo(endOfRib(V4_POLICY));
  }

  @Test
  void aReflectorWaitsTooForAClientThatPromisesNoEndOfRib() {
    lab.config.gracefulRestart(GracefulRestart.DEFAULT);
    lab.start(client(2), client(3));
    headend = lab.connect(3, PRESERVING);

    lab.connect(2).send(policy(1, 1));

    assertThat(headend.next()).contains(policyNlri(1));
    assertThat(headend.next()).isEqualTo(endOfRib(V4_POLICY));
  }

  @Test
  void keepsStaleRoutesThroughASessionThatLosesACollision() {
    lose(start(GracefulRestart.DEFAULT, PRESERVING));

    ScriptedPeer loser = lab.connect(2, PRESERVING);
    loser.send(message(3, "0607"));
    assertThat(loser.notification()).isEmpty();

    assertThat(lab.speaker.routes().map(RouteStatus::stale)).containsExactly(true, true);
  }

  /** With a pause that doubles, the fifth attempt would come after the peer's 20 seconds. */
  @Test
  void doesNotBackOffFromAPeerThatIsRestarting() throws IOException {
    lab.config.gracefulRestart(GracefulRestart.DEFAULT);
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      lab.start(internal(1).passive(false).port(server.getLocalPort()));
      try (ScriptedPeer peer = ScriptedPeer.accept(server)) {
        peer.handshake(
            open(Lab.AS, 90, 1, multiprotocol(V4_POLICY) + "40060014" + V4_POLICY + "80"));
        peer.send(policy(1, 1));
        lab.awaitRoutes(1, 1);
      }

      for (int attempt = 0; attempt < 5; attempt++) {
        ScriptedPeer.accept(server).close();
      }

      assertThat(lab.status(1).routesReceived()).isOne();
    }
  }

  @Test
  void waitsForAnAbsentClientNoLongerThanTheRestartTime() {
    lab.config.gracefulRestart(new GracefulRestart(Duration.ofSeconds(1), Duration.ofMinutes(1)));
    lab.start(client(2), client(3));

    assertThat(lab.connect(3, PRESERVING).next()).isEqualTo(endOfRib(V4_POLICY));
  }

  @Test
  void aPlannedRestartSaysCeaseOnlyWhereRoutesWouldGoAnyway() {
    ScriptedPeer helper = start(GracefulRestart.DEFAULT, PRESERVING);

    lab.speaker.closeForRestart();

    assertThat(helper.notification()).isEmpty();
    assertThat(headend.next())
        .isEqualTo(
            message(3, "0602" + sized(1, HexFormat.of().formatHex("restarting".getBytes(UTF_8)))));
  }
}
