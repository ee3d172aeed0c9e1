package io.catsteer.bgp;

import static io.catsteer.bgp.Lab.client;
import static io.catsteer.bgp.Lab.eventually;
import static io.catsteer.bgp.Lab.external;
import static io.catsteer.bgp.Lab.internal;
import static io.catsteer.bgp.Lab.ip;
import static io.catsteer.bgp.Lab.nlri;
import static io.catsteer.bgp.Lab.route;
import static io.catsteer.testing.BgpHex.BASICS;
import static io.catsteer.testing.BgpHex.LOCAL_PREF;
import static io.catsteer.testing.BgpHex.NO_ADVERTISE;
import static io.catsteer.testing.BgpHex.ORIGIN;
import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.attribute;
import static io.catsteer.testing.BgpHex.id;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.number;
import static io.catsteer.testing.BgpHex.open;
import static io.catsteer.testing.BgpHex.policy;
import static io.catsteer.testing.BgpHex.policyNlri;
import static io.catsteer.testing.BgpHex.preference;
import static io.catsteer.testing.BgpHex.reach;
import static io.catsteer.testing.BgpHex.reachPolicy;
import static io.catsteer.testing.BgpHex.routeTarget;
import static io.catsteer.testing.BgpHex.tunnel;
import static io.catsteer.testing.BgpHex.update;
import static io.catsteer.testing.BgpHex.withdrawPolicy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.catsteer.bgp.Delivery.Outcome;
import io.catsteer.testing.ScriptedPeer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReflectorTest {
  private static final String CONTENT = routeTarget(9) + tunnel(preference(1));

  @RegisterExtension final Lab lab = new Lab();

  private static String reflectedBy(int originator, String clusters) {
    return attribute(0x80, 9, id(originator)) + attribute(0x80, 10, clusters);
  }

  /** Returns {@code policy(color, 1)} as we reflect it from a peer. */
  private static String reflected(int color, int from) {
    return update(reachPolicy(color) + BASICS + reflectedBy(from, id(100)) + CONTENT);
  }

  @Test
  void passesOnTheOctetsThatItReceived() {
    lab.start(client(2), client(3));
    ScriptedPeer origin = lab.connect(2);
    String odd = routeTarget(9) + tunnel("7703aabbcc" + "fe0002ddee" + "0c06ffff00000001");

    origin.send(update(reachPolicy(1) + BASICS + odd + "c0f002abcd" + "80f101ff"));

    // RFC 4271 §5: an unknown transitive attribute is marked partial, and the other is dropped.
    assertThat(lab.connect(3).nextRoute())
        .isEqualTo(update(reachPolicy(1) + BASICS + reflectedBy(2, id(100)) + odd + "e0f002abcd"));
  }

  @Test
  void passesOnALongUnknownAttributeAndClearsUnusedFlags() {
    lab.start(client(2), client(3));
    String value = "0123456789".repeat(60);

    lab.connect(2)
        .send(
            update(
                reachPolicy(1)
                    + "4f010100"
                    + "400200"
                    + LOCAL_PREF
                    + CONTENT
                    + attribute(0xC3, 240, value)));

    assertThat(lab.connect(3).nextRoute())
        .isEqualTo(
            update(
                reachPolicy(1) + BASICS + reflectedBy(2, id(100)) + CONTENT + "f0f0012c" + value));
  }

  @Test
  void keepsTheOriginatorAndPrependsItsCluster() {
    lab.config.clusterId(ip(200));
    lab.start(client(2), client(3));

    lab.connect(2).send(update(reachPolicy(1) + BASICS + reflectedBy(7, id(8)) + CONTENT));

    assertThat(lab.connect(3).nextRoute())
        .isEqualTo(update(reachPolicy(1) + BASICS + reflectedBy(7, id(200) + id(8)) + CONTENT));
  }

  @Test
  void clientsReachEveryoneAndOthersReachClients() {
    lab.start(client(2), client(3), internal(4), internal(5), external(6, 65001));
    List.of(3, 5, 6).forEach(lab::connect);

    lab.connect(2).send(policy(1, 1));
    lab.connect(4).send(policy(2, 1));

    eventually(
        () -> {
          assertThat(lab.outcomes(nlri(1)))
              .containsExactly(
                  Outcome.CAME_FROM_PEER,
                  Outcome.SENT,
                  Outcome.SENT,
                  Outcome.SENT,
                  Outcome.NOT_PROPAGATED);
          assertThat(lab.outcomes(nlri(2)))
              .containsExactly(
                  Outcome.SENT,
                  Outcome.SENT,
                  Outcome.CAME_FROM_PEER,
                  Outcome.NOT_REFLECTED,
                  Outcome.NOT_PROPAGATED);
          assertThat(lab.speaker.peers())
              .map(PeerStatus::routesSent)
              .containsExactly(1, 2, 1, 1, 0);
        });
  }

  static Stream<Arguments> notToBePassedOn() {
    return Stream.of(
        arguments("NO_ADVERTISE", BASICS + NO_ADVERTISE, 1),
        arguments("our router ID", BASICS + reflectedBy(100, id(8)), 0),
        arguments("our cluster", BASICS + reflectedBy(7, id(8) + id(100)), 0),
        arguments("our AS", ORIGIN + "40020a02020000fde90000fde8" + LOCAL_PREF, 0),
        arguments("malformed", BASICS + "c0080100", 0));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("notToBePassedOn")
  void withdrawsWhatIsReplacedByARouteThatMustStay(String name, String attributes, int held) {
    lab.start(client(2), client(3));
    ScriptedPeer origin = lab.connect(2);
    ScriptedPeer headend = lab.connect(3);
    origin.send(policy(1, 1));
    assertThat(headend.nextRoute()).isEqualTo(reflected(1, 2));

    origin.send(update(reachPolicy(1) + attributes + CONTENT));

    assertThat(headend.nextRoute()).isEqualTo(withdrawPolicy(1));
    assertThat(lab.status(2).routesReceived()).isEqualTo(held);
  }

  @Test
  void fallsBackToTheNextBestAndTellsTheListenerOfAll() {
    lab.start(client(2), client(3), client(4));
    ScriptedPeer better = lab.connect(2);
    ScriptedPeer worse = lab.connect(3);
    ScriptedPeer headend = lab.connect(4);
    worse.send(policy(1, 1));
    assertThat(List.of(headend.nextRoute(), better.nextRoute())).containsOnly(reflected(1, 3));

    better.send(policy(1, 1) + policy(1, 1));
    assertThat(List.of(headend.nextRoute(), worse.nextRoute())).containsOnly(reflected(1, 2));
    assertThat(better.nextRoute()).isEqualTo(withdrawPolicy(1));
    assertThat(lab.speaker.routes().map(RouteStatus::best)).containsExactly(true, false);

    better.close();
    assertThat(headend.nextRoute()).isEqualTo(reflected(1, 3));
    worse.send(withdrawPolicy(1));
    assertThat(headend.nextRoute()).isEqualTo(withdrawPolicy(1));
    eventually(
        () ->
            assertThat(lab.heard.stream().skip(3))
                .containsExactly(
                    "color 1 [127.0.0.3]",
                    "color 1 [127.0.0.2, 127.0.0.3]",
                    "down 127.0.0.2",
                    "color 1 [127.0.0.3] lost",
                    "color 1 []"));
  }

  @Test
  void ourOwnRouteWinsButHidesNothingFromTheListener() {
    lab.start(client(2), client(3));
    lab.speaker.announce(List.of(route(1, 9, 7)));
    ScriptedPeer headend = lab.connect(3);
    assertThat(headend.nextRoute()).endsWith(preference(7));

    lab.connect(2).send(policy(1, 1));
    eventually(() -> assertThat(lab.heard).contains("color 1 [127.0.0.2]"));
    lab.speaker.withdraw(List.of(nlri(1)));

    assertThat(headend.nextRoute()).isEqualTo(reflected(1, 2));
  }

  @Test
  void leavesTheAsWithoutWhatIsInternal() {
    lab.start(internal(2), external(3, 65001).propagate(true));
    String communities = attribute(0xC0, 16, "0102" + id(9) + "0000" + "4300000000000001");
    String internal = BASICS + "80040400000005" + reflectedBy(7, id(8));
    ScriptedPeer outside = lab.connect(3);

    lab.connect(2)
        .send(
            update(reachPolicy(1) + BASICS + "c00804ffffff01" + CONTENT)
                + update(reachPolicy(2) + internal + communities + tunnel(preference(1))));

    assertThat(outside.nextRoute())
        .isEqualTo(
            update(
                reach(V4_POLICY, id(100), policyNlri(2))
                    + ORIGIN
                    + "40020602010000fde8"
                    + CONTENT));
    assertThat(lab.outcomes(nlri(1))).endsWith(Outcome.NO_EXPORT);
  }

  @Test
  void entersTheAsWithOurLocalPref() {
    lab.start(external(2, 65001), internal(3));
    String start = reachPolicy(1) + ORIGIN + "40020602010000fde9";

    lab.connect(2).send(update(start + "400504000003e8" + CONTENT));

    assertThat(lab.connect(3).nextRoute()).isEqualTo(update(start + LOCAL_PREF + CONTENT));
  }

  @Test
  void translatesForAPeerWithTwoOctetAsNumbers() {
    lab.start(client(2), client(3));
    ScriptedPeer old = lab.connectWith(2, open(Lab.AS, 90, 2, multiprotocol(V4_POLICY)));
    ScriptedPeer modern = lab.connect(3);
    // 65001 4200000000, aggregated in the latter.
    String narrow = ORIGIN + "4002060202fde95ba0" + LOCAL_PREF + "c007065ba0" + id(7);
    String wide = ORIGIN + "40020a02020000fde9fa56ea00" + LOCAL_PREF + "c00708fa56ea00" + id(7);
    String aggregator = "c01208fa56ea00" + id(7);

    old.send(update(reachPolicy(1) + narrow + CONTENT + "c011060201fa56ea00" + aggregator));
    assertThat(modern.nextRoute())
        .contains("40020c02010000fde90201fa56ea00", "c00708fa56ea00")
        .endsWith(CONTENT);

    modern.send(update(reachPolicy(2) + wide + CONTENT));
    assertThat(old.nextRoute())
        .isEqualTo(
            update(
                reachPolicy(2)
                    + narrow
                    + reflectedBy(3, id(100))
                    + routeTarget(9)
                    + "c0110a02020000fde9fa56ea00"
                    + aggregator
                    + tunnel(preference(1))));
  }

  @Test
  void takesExtendedMessagesOnlyIfItOfferedThem() {
    String large =
        update(reachPolicy(1) + BASICS + CONTENT + attribute(0xC0, 240, "00".repeat(5000)));
    lab.start(client(2));
    lab.connect(2, "0600").send(large);
    lab.awaitRoutes(2, 1);

    lab.speaker.reconfigure(lab.config.extendedMessages(false).build());
    ScriptedPeer peer = lab.connect(2, "0600");
    peer.send(large);

    assertThat(peer.notification()).isEqualTo("0102" + number(2, large.length() / 2));
  }
}
