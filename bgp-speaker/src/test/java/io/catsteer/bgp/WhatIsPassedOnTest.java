package io.catsteer.bgp;

import static io.catsteer.bgp.Lab.client;
import static io.catsteer.bgp.Lab.external;
import static io.catsteer.testing.BgpHex.BASICS;
import static io.catsteer.testing.BgpHex.LINK_STATE;
import static io.catsteer.testing.BgpHex.NO_ADVERTISE;
import static io.catsteer.testing.BgpHex.ORIGIN;
import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.V4_UNICAST;
import static io.catsteer.testing.BgpHex.V6_POLICY;
import static io.catsteer.testing.BgpHex.V6_UNICAST;
import static io.catsteer.testing.BgpHex.attribute;
import static io.catsteer.testing.BgpHex.id;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.policy;
import static io.catsteer.testing.BgpHex.preference;
import static io.catsteer.testing.BgpHex.reach;
import static io.catsteer.testing.BgpHex.reachPolicy;
import static io.catsteer.testing.BgpHex.routeTarget;
import static io.catsteer.testing.BgpHex.tunnel;
import static io.catsteer.testing.BgpHex.unreach;
import static io.catsteer.testing.BgpHex.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.headend.Headend;
import io.catsteer.testing.ScriptedPeer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Routes and attributes that must stop at this speaker. */
class WhatIsPassedOnTest {
  private static final String ALL =
      multiprotocol(V6_POLICY)
          + multiprotocol(V4_UNICAST)
          + multiprotocol(V6_UNICAST)
          + multiprotocol(LINK_STATE);
  private static final String GRE_TUNNEL = attribute(0xC0, 23, "00020000");
  private static final String ENCAPSULATION = attribute(0xC0, 16, "030c000000000002");

  @RegisterExtension final Lab lab = new Lab();

  @ParameterizedTest
  @CsvSource({
    V4_POLICY + ", e0000001, 600000000100000001cb007101",
    V4_POLICY + ", ffffffff, 600000000100000001cb007101",
    V4_POLICY + ", ff020000000000000000000000000001, 600000000100000001cb007101",
    V4_UNICAST + ", e0000001, 18cb0071",
    V4_UNICAST + ", 00000000, 18cb0071",
    V4_UNICAST + ", c6336401, 18e00000",
    V6_UNICAST + ", 00000000000000000000ffffe0000001, 2020010db8",
    LINK_STATE + ", e0000001, 00630000"
  })
  void anAddressThatNamesNoHostIsNotReflected(String family, String nextHop, String nlri) {
    lab.start(client(2), client(3));
    ScriptedPeer reader = lab.connect(3, ALL);
    String content = BASICS + routeTarget(9) + tunnel(preference(1));
    lab.connect(2, ALL).send(update(reach(family, nextHop, nlri) + content) + policy(99, 1));
    assertThat(reader.nextRoute()).contains(reachPolicy(99));
    assertThat(lab.status(2).routesReceived()).isEqualTo(1);
  }

  @Test
  void theTwoPolicyFamiliesAloneAreResetByAnUnreadableNlri() {
    lab.start(client(2));
    ScriptedPeer peer = lab.connect(2, multiprotocol(V6_POLICY));
    peer.send(update(unreach(V4_POLICY, "600000")));
    assertThat(peer.notification()).startsWith("0309");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPrefixLosesItsTunnelsAtTheBorderUnlessTheFilterIsOff(boolean filter) {
    PeerConfig.Builder border = external(3, 65001).propagate(true);
    lab.start(client(2), filter ? border : border.filterTunnels(false));
    ScriptedPeer inside = lab.connect(2, ALL);
    ScriptedPeer outside = lab.connect(3, ALL);
    String rest = "400304" + id(1) + ENCAPSULATION + GRE_TUNNEL;
    inside.send(update("", BASICS + rest, "18cb0071"));
    outside.send(update("", ORIGIN + "40020602010000fde9" + rest, "18c63364"));
    for (String route : new String[] {outside.nextRoute(), inside.nextRoute()}) {
      assertThat(route.contains(GRE_TUNNEL)).isEqualTo(!filter);
      assertThat(route.contains(ENCAPSULATION)).isEqualTo(!filter);
    }
    inside.send(policy(1, 7));
    assertThat(outside.nextRoute()).contains(tunnel(preference(7)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c01914000220010db80000000000000000000000010000",
        "c010080002fde800000001",
        "c0100802020000fde80001"
      })
  void aRouteTargetInAnotherFormatKeepsAPathFromOurHeadend(String target) {
    lab.start(client(2));
    Headend headend = new Headend(lab.speaker.config(), false, Runnable::run, changed -> {});
    lab.speaker.addListener(headend);
    String tunnel = tunnel(preference(1));
    lab.connect(2)
        .send(
            update(reachPolicy(1) + BASICS + NO_ADVERTISE + target + tunnel)
                + update(reachPolicy(2) + BASICS + NO_ADVERTISE + tunnel));
    Lab.eventually(
        () -> assertThat(headend.policies()).map(each -> each.key().color()).containsExactly(2L));
    assertThat(lab.status(2).routesReceived()).isEqualTo(2);
  }
}
