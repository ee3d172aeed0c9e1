package io.catsteer.bgp;

import static io.catsteer.bgp.Lab.eventually;
import static io.catsteer.bgp.Lab.internal;
import static io.catsteer.bgp.Lab.ip;
import static io.catsteer.bgp.Lab.nlri;
import static io.catsteer.bgp.Lab.route;
import static io.catsteer.testing.BgpHex.BASICS;
import static io.catsteer.testing.BgpHex.EMPTY_AS_PATH;
import static io.catsteer.testing.BgpHex.LINK_STATE;
import static io.catsteer.testing.BgpHex.LOCAL_PREF;
import static io.catsteer.testing.BgpHex.NO_ADVERTISE;
import static io.catsteer.testing.BgpHex.ORIGIN;
import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.V4_UNICAST;
import static io.catsteer.testing.BgpHex.V6_UNICAST;
import static io.catsteer.testing.BgpHex.endOfRib;
import static io.catsteer.testing.BgpHex.id;
import static io.catsteer.testing.BgpHex.message;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.policyNlri;
import static io.catsteer.testing.BgpHex.preference;
import static io.catsteer.testing.BgpHex.reach;
import static io.catsteer.testing.BgpHex.routeTarget;
import static io.catsteer.testing.BgpHex.tunnel;
import static io.catsteer.testing.BgpHex.update;
import static io.catsteer.testing.BgpHex.withdrawPolicy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.bgp.Delivery.Outcome;
import io.catsteer.bgp.message.AttributeType;
import io.catsteer.bgp.message.ColorCommunity;
import io.catsteer.bgp.message.MessageDecoder;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.bgp.message.Update;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import io.catsteer.testing.ScriptedPeer;
import io.catsteer.testing.TestFiles;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class OriginationTest {
  private static final String V6_ADDRESS = "20010db8000000000000000000000001";

  @RegisterExtension final Lab lab = new Lab();

  private static String own(int color, int headend, int preference) {
    return update(
        reach(V4_POLICY, id(100), policyNlri(color))
            + BASICS
            + routeTarget(headend)
            + tunnel(preference(preference)));
  }

  private static PolicyRoute large(int color, int octets) {
    CandidatePath path = CandidatePath.builder().policyName("x".repeat(octets)).build();
    return PolicyRoute.to(ip(2), nlri(color).srPolicy(), path);
  }

  @Test
  void writesFigureOneOctetForOctet() throws Exception {
    for (byte[] sample : TestFiles.wireSample("cats-figure-1.hex")) {
      Update update = (Update) MessageDecoder.offline(CatsCodePoints.DEFAULT).decode(sample);
      CandidatePath path =
          TunnelAttributeCodec.DEFAULT.decode(
              update.attributes().bytes(AttributeType.TUNNEL_ENCAPSULATION));
      Route route = PolicyRoute.to(ip(1), update.announced().get(0).nlri().srPolicy(), path);

      assertThat(route.toUpdate(ip(100), CatsCodePoints.DEFAULT)).isEqualTo(sample);
    }
  }

  @Test
  void sendsOnlyDifferences() {
    lab.start(internal(2));
    lab.speaker.announce(List.of(route(1, 9, 10), route(2, 9, 10)));
    ScriptedPeer peer = lab.connect(2);
    assertThat(List.of(peer.next(), peer.next(), peer.next()))
        .containsExactly(own(1, 9, 10), own(2, 9, 10), endOfRib(V4_POLICY));

    lab.speaker.announce(List.of(route(1, 9, 10), route(2, 9, 20)));
    assertThat(peer.next()).isEqualTo(own(2, 9, 20));

    lab.speaker.withdraw(List.of(nlri(1), nlri(2), nlri(3)));
    assertThat(List.of(peer.next(), peer.next()))
        .containsExactly(withdrawPolicy(1), withdrawPolicy(2));
    assertThat(lab.status(2).routesSent()).isZero();
  }

  @Test
  void answersRouteRefresh() {
    lab.start(internal(2));
    lab.speaker.announce(List.of(route(1, 9, 10)));
    ScriptedPeer peer = lab.connect(2);
    peer.nextRoute();

    peer.send(message(5, "00010049"));

    assertThat(peer.nextRoute()).isEqualTo(own(1, 9, 10));
  }

  @Test
  void aHeadendGetsItsOwnPathsUnlessSendOverrides() {
    lab.start(
        internal(2),
        internal(3).send(PeerConfig.Send.ALL),
        internal(4),
        internal(5).send(PeerConfig.Send.OWN),
        internal(6));
    lab.speaker.setHeadends(Set.of(ip(2), ip(3)));
    ScriptedPeer headend = lab.connect(2);
    List.of(3, 4, 5).forEach(lab::connect);

    lab.speaker.announce(List.of(route(1, 9, 1), route(2, 2, 1)));

    assertThat(headend.nextRoute()).isEqualTo(own(2, 2, 1));
    eventually(
        () ->
            assertThat(lab.outcomes(nlri(1)))
                .containsExactly(
                    Outcome.OTHER_HEADEND,
                    Outcome.SENT,
                    Outcome.SENT,
                    Outcome.OTHER_HEADEND,
                    Outcome.PEER_DOWN));
    lab.speaker.setHeadends(Set.of());
    assertThat(headend.nextRoute()).isEqualTo(own(1, 9, 1));
    lab.speaker.setHeadends(Set.of(ip(2)));
    assertThat(headend.nextRoute()).isEqualTo(withdrawPolicy(1));
  }

  @Test
  void sendsNoAdvertiseInPlaceOfATargetAndAnotherNextHop() {
    lab.start(internal(2).send(PeerConfig.Send.OWN).nextHop(IpAddress.parse("2001:db8::1")));
    PolicyRoute plain = route(1, 9, 5);

    lab.speaker.announce(List.of(new PolicyRoute(plain.policy(), plain.path(), List.of(), true)));

    assertThat(lab.connect(2).nextRoute())
        .isEqualTo(
            update(
                reach(V4_POLICY, V6_ADDRESS, policyNlri(1))
                    + BASICS
                    + NO_ADVERTISE
                    + tunnel(preference(5))));
  }

  @Test
  void withholdsWhatIsTooLargeAndWithdrawsTheOldVersion() {
    lab.start(internal(2), internal(3));
    ScriptedPeer plain = lab.connect(2);
    ScriptedPeer extended = lab.connect(3, "0600");
    int fits = 4096 - (large(1, 1000).toUpdate(ip(100), CatsCodePoints.DEFAULT).length - 1000);
    lab.speaker.announce(List.of(large(1, fits)));
    assertThat(List.of(plain.nextRoute(), extended.nextRoute())).allMatch(m -> m.length() == 8192);

    lab.speaker.announce(List.of(large(1, fits + 1)));

    assertThat(plain.nextRoute()).isEqualTo(withdrawPolicy(1));
    assertThat(extended.nextRoute()).hasSize(2 * 4097);
    assertThat(lab.outcomes(nlri(1))).containsExactly(Outcome.TOO_LARGE, Outcome.SENT);
    assertThat(lab.status(2).routesWithheld()).isOne();
    lab.speaker.withdraw(List.of(nlri(1)));
    assertThat(lab.status(2).routesWithheld()).isZero();
  }

  @Test
  void announcesNothingOfABatchThatCannotBeEncoded() {
    lab.start();

    assertThatThrownBy(() -> lab.speaker.announce(List.of(route(1, 9, 1), large(2, 70_000))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("color 2 ");
    assertThat(lab.speaker.routes()).isEmpty();
  }

  @Test
  void sendsAServiceRouteWithMetadataOnlyWhereAgreed() {
    lab.start(internal(2).edgeMetadata(true), internal(3).edgeMetadata(true), internal(4));
    String unicast = multiprotocol(V4_UNICAST);
    lab.speaker.announce(
        List.of(
            new UnicastRoute(
                Prefix.parse("203.0.113.0/25"),
                ip(7),
                new ColorCommunity(100, 1),
                Octets.ofHex("0001050000000009"))));
    String attributes =
        ORIGIN + EMPTY_AS_PATH + "400304" + id(7) + LOCAL_PREF + "c01008030b400000000064";
    String without = update("", attributes, "19cb007100");

    assertThat(lab.connect(2, unicast, "4e0401" + V4_UNICAST).nextRoute())
        .isEqualTo(update("", attributes + "802a080001050000000009", "19cb007100"));
    assertThat(lab.connect(3, unicast).nextRoute()).isEqualTo(without);
    ScriptedPeer last = lab.connect(4, unicast, "4e0180");
    assertThat(last.nextRoute()).isEqualTo(without);

    lab.speaker.withdraw(List.of(Nlri.of(Prefix.parse("203.0.113.0/25"))));
    assertThat(last.nextRoute()).isEqualTo(update("19cb007100", "", ""));
  }

  @Test
  void crossesAddressFamiliesInTheNextHop() {
    lab.start(internal(2), internal(3));
    Route v4 =
        new UnicastRoute(Prefix.parse("203.0.113.1"), IpAddress.parse("2001:db8::1"), null, null);
    lab.speaker.announce(
        List.of(v4, new UnicastRoute(Prefix.parse("2001:db8::/32"), ip(7), null, null)));

    assertThat(lab.connect(2, multiprotocol(V4_UNICAST), "0506000100010002").nextRoute())
        .isEqualTo(update(reach(V4_UNICAST, V6_ADDRESS, "20cb007101") + BASICS));
    assertThat(lab.connect(3, multiprotocol(V4_UNICAST), multiprotocol(V6_UNICAST)).nextRoute())
        .isEqualTo(
            update(reach(V6_UNICAST, "00".repeat(10) + "ffff" + id(7), "2020010db8") + BASICS));
    assertThat(lab.outcomes(v4.nlri())).containsExactly(Outcome.SENT, Outcome.IPV6_NEXT_HOP);
  }

  @Test
  void carriesLinkStateAsOctets() {
    lab.start(internal(2), internal(3));
    String node = "0001000d" + "02" + "00".repeat(8) + "01000000";
    Route route =
        new LinkStateRoute(Nlri.linkState(Octets.ofHex(node)), Octets.ofHex("0402000161"));
    lab.speaker.announce(List.of(route));
    lab.connect(3);

    assertThat(lab.connect(2, multiprotocol(LINK_STATE)).nextRoute())
        .isEqualTo(update(reach(LINK_STATE, id(100), node) + BASICS + "801d050402000161"));
    assertThat(lab.outcomes(route.nlri())).containsExactly(Outcome.SENT, Outcome.FAMILY_NOT_SHARED);
  }

  @Test
  void pagesThroughALargeTable() {
    lab.start();
    lab.speaker.announce(IntStream.rangeClosed(1, 20_000).mapToObj(i -> route(i, 9, 1)).toList());

    assertThat(lab.speaker.routes().count()).isEqualTo(20_000);
    assertThat(lab.speaker.routes().skip(8191).limit(2).map(held -> held.route().nlri()))
        .containsExactly(nlri(8192), nlri(8193));
  }
}
