package io.catsteer.bgp;

import static io.catsteer.bgp.Lab.client;
import static io.catsteer.bgp.Lab.eventually;
import static io.catsteer.bgp.Lab.external;
import static io.catsteer.testing.BgpHex.BASICS;
import static io.catsteer.testing.BgpHex.EMPTY_AS_PATH;
import static io.catsteer.testing.BgpHex.LOCAL_PREF;
import static io.catsteer.testing.BgpHex.NO_ADVERTISE;
import static io.catsteer.testing.BgpHex.ORIGIN;
import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.V4_UNICAST;
import static io.catsteer.testing.BgpHex.attribute;
import static io.catsteer.testing.BgpHex.id;
import static io.catsteer.testing.BgpHex.message;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.open;
import static io.catsteer.testing.BgpHex.policy;
import static io.catsteer.testing.BgpHex.policyNlri;
import static io.catsteer.testing.BgpHex.preference;
import static io.catsteer.testing.BgpHex.reach;
import static io.catsteer.testing.BgpHex.reachPolicy;
import static io.catsteer.testing.BgpHex.routeTarget;
import static io.catsteer.testing.BgpHex.tunnel;
import static io.catsteer.testing.BgpHex.unreach;
import static io.catsteer.testing.BgpHex.update;
import static io.catsteer.testing.BgpHex.withdrawPolicy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.MessageError.Scope;
import io.catsteer.testing.ScriptedPeer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 7606 and RFC 9830 §5, as a peer and a client downstream see them. */
class ErrorScopeTest {
  private static final String REACH = reachPolicy(1);
  private static final String TARGET = routeTarget(9);
  private static final String TUNNEL = tunnel(preference(2));
  private static final String CONTENT = TARGET + TUNNEL;
  private static final String SOUND = REACH + BASICS + CONTENT;
  private static final String POLICY_TLV = "000f0008" + preference(2);

  @RegisterExtension final Lab lab = new Lab();

  private ScriptedPeer origin;
  private ScriptedPeer headend;

  /** Leaves color 1 with both, on a session that has these further capabilities. */
  private void start(String... capabilities) {
    lab.start(client(2), client(3));
    origin = lab.connect(2, capabilities);
    headend = lab.connect(3);
    origin.send(policy(1, 1));
    assertThat(headend.nextRoute()).contains(REACH);
  }

  private void assertSessionGoesOn() {
    origin.send(policy(99, 1));
    assertThat(headend.nextRoute()).contains(reachPolicy(99));
  }

  private List<Scope> counted() {
    Map<Scope, Long> errors = lab.status(2).errors();
    return errors.keySet().stream().filter(scope -> errors.get(scope) > 0).toList();
  }

  private static String withTunnel(String tunnel) {
    return REACH + BASICS + TARGET + tunnel;
  }

  static Stream<Arguments> withdrawn() {
    String noOrigin = REACH + EMPTY_AS_PATH + LOCAL_PREF + CONTENT;
    String noPath = REACH + ORIGIN + LOCAL_PREF + CONTENT;
    String noPreference = REACH + ORIGIN + EMPTY_AS_PATH + CONTENT;
    return Stream.of(
        arguments("another tunnel type", withTunnel(attribute(0xC0, 23, "00080000"))),
        arguments("two SR Policy TLVs", withTunnel(attribute(0xC0, 23, POLICY_TLV + POLICY_TLV))),
        arguments("a sub-TLV of the wrong length", withTunnel(tunnel("0c050000000001"))),
        arguments("a segment of the wrong length", withTunnel(tunnel("800006000103000000"))),
        arguments("a CS-ID of neither width", withTunnel(tunnel("7e03000001"))),
        arguments("sub-TLVs that do not fill", withTunnel(tunnel(preference(2) + "0c"))),
        arguments("attribute 23 not transitive", withTunnel(attribute(0x80, 23, POLICY_TLV))),
        arguments("no attribute 23", withTunnel("")),
        arguments("no Route Target", REACH + BASICS + TUNNEL),
        arguments(
            "a Route Target in AS format", REACH + BASICS + "c010080002fde800000001" + TUNNEL),
        arguments("an optional ORIGIN", noOrigin + "c0010100"),
        arguments("no ORIGIN", noOrigin),
        arguments("no AS_PATH", noPath),
        arguments("the last attribute overruns", SOUND + "c0f009aa"),
        arguments("the last header is cut", SOUND + "d0f000"),
        arguments("ORIGIN 3", noOrigin + "40010103"),
        arguments("a long ORIGIN", noOrigin + "4001020000"),
        arguments("an AS_PATH that overruns", noPath + "40020602020000fde9"),
        arguments("an empty AS_PATH segment", noPath + "4002020200"),
        arguments("an unknown AS_PATH segment", noPath + "40020605010000fde9"),
        arguments("AS 0", noPath + "400206020100000000"),
        arguments("a short MED", SOUND + "800403000000"),
        arguments("empty communities", SOUND + "c00800"),
        arguments(
            "cut extended communities", REACH + BASICS + NO_ADVERTISE + "c0100401020304" + TUNNEL),
        arguments("cut large communities", SOUND + "c0200401020304"),
        arguments("a short LOCAL_PREF", noPreference + "4005020064"),
        arguments("a short ORIGINATOR_ID", SOUND + "800903010203"),
        arguments("a cut CLUSTER_LIST", SOUND + "800a050102030405"),
        arguments("the harsher of two errors", SOUND + "40060100" + "c00800"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("withdrawn")
  void withdrawsTheRouteAndKeepsTheSession(String name, String attributes) {
    start();

    origin.send(update(attributes));

    assertThat(headend.nextRoute()).isEqualTo(withdrawPolicy(1));
    assertThat(counted()).endsWith(Scope.WITHDRAW);
    assertSessionGoesOn();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "400303010203", "40030401020304c01703000800"})
  void withdrawsAPrefixWithABadNextHopOrTunnel(String attributes) {
    start(multiprotocol(V4_UNICAST));
    origin.send(update("", BASICS + "400304" + id(1), "18cb0071"));
    lab.awaitRoutes(2, 2);

    origin.send(update("", BASICS + attributes, "18cb0071"));

    lab.awaitRoutes(2, 1);
    assertSessionGoesOn();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "weight 0, 800011000906000000000000 0106000003e820ff",
    "a reserved label, 80000900 0106000000003000",
    "MPLS with SRv6, 80001d00 0106000003e820ff 0d120000fc000000000000000000000000000001",
    "an empty list, 80000100",
    "a zero CS-ID, 7e06000000000000"
  })
  void reflectsABadValue(String name, String subTlvs) {
    start();
    String tunnel = tunnel(subTlvs.replace(" ", ""));

    origin.send(update(withTunnel(tunnel)));

    assertThat(headend.nextRoute()).endsWith(tunnel);
    assertThat(counted()).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a short AGGREGATOR, c00703010203",
    "an ATOMIC_AGGREGATE with a value, 40060100",
    "a second LOCAL_PREF, 40050400000007",
    "a second attribute 23, c01701ff",
    "AS4_PATH from a four-octet peer, c0110602010000fde9",
    "a link-state attribute that its TLVs do not fill, 801d050402000961"
  })
  void discardsTheAttributeAlone(String name, String attribute) {
    start();

    origin.send(update(SOUND + attribute));

    assertThat(headend.nextRoute())
        .isEqualTo(update(REACH + BASICS + "800904" + id(2) + "800a04" + id(100) + CONTENT));
    assertThat(counted()).containsExactly(Scope.DISCARD_ATTRIBUTE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"4005020064", "800904c6336464", "800a04c6336464", "800a0101"})
  void discardsInternalAttributesFromAnExternalPeer(String attribute) {
    lab.start(external(2, 65001), client(3));
    String start = REACH + ORIGIN + "40020602010000fde9";

    lab.connect(2).send(update(start + attribute + CONTENT));

    assertThat(lab.connect(3).nextRoute()).isEqualTo(update(start + LOCAL_PREF + CONTENT));
    assertThat(counted()).containsExactly(Scope.DISCARD_ATTRIBUTE);
  }

  @Test
  void fillsInAMissingLocalPref() {
    start();

    origin.send(update(REACH + ORIGIN + EMPTY_AS_PATH + CONTENT));

    assertThat(headend.nextRoute())
        .isEqualTo(update(REACH + BASICS + "800904" + id(2) + "800a04" + id(100) + CONTENT));
    assertThat(counted()).isEmpty();
  }

  @Test
  void withdrawsARouteWhosePathWouldOverflowWhenWidened() {
    lab.start(client(2), client(3));
    origin = lab.connectWith(2, open(Lab.AS, 90, 2, multiprotocol(V4_POLICY) + "0600"));
    headend = lab.connect(3);
    String path = attribute(0x40, 2, ("02ff" + "fde9".repeat(255)).repeat(70));

    origin.send(update(REACH + ORIGIN + path + LOCAL_PREF + CONTENT));

    assertSessionGoesOn();
    assertThat(counted()).containsExactly(Scope.WITHDRAW);
  }

  @Test
  void skipsABadNlriAndTakesTheNext() {
    start();
    String ipv6InIpv4 = "c0" + "01".repeat(24);

    origin.send(update(reach(V4_POLICY, id(1), ipv6InIpv4 + policyNlri(2)) + BASICS + CONTENT));

    assertThat(headend.nextRoute()).contains(reachPolicy(2));
    assertThat(lab.status(2).routesReceived()).isEqualTo(2);
    assertThat(counted()).containsExactly(Scope.SKIP_NLRI);
  }

  @Test
  void ignoresAFamilyThatWasNotAgreed() {
    start();

    origin.send(update(reach("001946", id(1), "0102") + BASICS));
    origin.send(update("", BASICS + "400304" + id(1), "18cb0071"));

    assertSessionGoesOn();
    assertThat(lab.status(2).routesReceived()).isEqualTo(2);
  }

  static Stream<Arguments> unreadable() {
    return Stream.of(
        arguments("an NLRI that overruns", reach(V4_POLICY, id(1), "600000") + BASICS + CONTENT),
        arguments("a withdrawal that overruns", unreach(V4_POLICY, "600000")),
        arguments(
            "a next hop of 5", reach(V4_POLICY, id(1) + "00", policyNlri(1)) + BASICS + CONTENT),
        arguments("MP_REACH_NLRI of 4", attribute(0x80, 14, V4_POLICY + "00") + BASICS + CONTENT),
        arguments("transitive MP_REACH_NLRI", "c0" + SOUND.substring(2)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("unreadable")
  void disablesTheFamilyIfThereIsAnother(String name, String attributes) {
    start(multiprotocol(V4_UNICAST));

    origin.send(update(attributes) + policy(2, 1));
    origin.send(update("", BASICS + "400304" + id(1), "18cb0071"));

    assertThat(headend.nextRoute()).isEqualTo(withdrawPolicy(1));
    eventually(
        () ->
            assertThat(lab.speaker.routes().map(held -> held.route().nlri().toString()))
                .containsExactly("203.0.113.0/24"));
    assertThat(lab.status(2).families()).containsExactly(Family.IPV4_UNICAST);
    assertThat(lab.status(2).lastError()).startsWith("ipv4-srpolicy is disabled");
    assertThat(counted()).containsExactly(Scope.DISABLE_FAMILY);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("unreadable")
  void resetsIfThereIsNoOtherFamily(String name, String attributes) {
    resets(name, update(attributes), "0309");
  }

  static Stream<Arguments> fatal() {
    String withdrawal = unreach(V4_POLICY, policyNlri(1));
    return Stream.of(
        arguments("withdrawn routes overrun", message(2, "00090000"), "0301"),
        arguments("attributes overrun", message(2, "00000009" + ORIGIN), "0301"),
        arguments("MP_REACH_NLRI twice", update(REACH + SOUND), "0301"),
        arguments("MP_UNREACH_NLRI twice", update(withdrawal + withdrawal), "0301"),
        arguments("MP_REACH_NLRI overruns", update(BASICS + "800e09" + V4_POLICY), "0301"),
        arguments("MP_UNREACH_NLRI of 2", update("800f020001"), "0309"),
        arguments("a bad attribute and no route", update(withdrawal + "40010103"), "0301"),
        arguments("an unknown well-known attribute", update(SOUND + "40f001aa"), "030240f001aa"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("fatal")
  void resets(String name, String message, String notification) {
    start();

    origin.send(message);

    assertThat(origin.notification()).isEqualTo(notification);
    assertThat(headend.nextRoute()).isEqualTo(withdrawPolicy(1));
    assertThat(counted()).containsExactly(Scope.RESET);
  }
}
