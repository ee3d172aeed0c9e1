package io.catsteer.bgp.message;

import static io.catsteer.testing.BgpHex.BASICS;
import static io.catsteer.testing.BgpHex.LINK_STATE;
import static io.catsteer.testing.BgpHex.LOCAL_PREF;
import static io.catsteer.testing.BgpHex.NO_ADVERTISE;
import static io.catsteer.testing.BgpHex.ORIGIN;
import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.V6_UNICAST;
import static io.catsteer.testing.BgpHex.attribute;
import static io.catsteer.testing.BgpHex.fourOctetAs;
import static io.catsteer.testing.BgpHex.id;
import static io.catsteer.testing.BgpHex.message;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.open;
import static io.catsteer.testing.BgpHex.policy;
import static io.catsteer.testing.BgpHex.reach;
import static io.catsteer.testing.BgpHex.reachPolicy;
import static io.catsteer.testing.BgpHex.routeTarget;
import static io.catsteer.testing.BgpHex.sized;
import static io.catsteer.testing.BgpHex.tunnel;
import static io.catsteer.testing.BgpHex.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.message.MessageDecoder.Sender;
import io.catsteer.bgp.message.MessageError.Scope;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import io.catsteer.testing.TestFiles;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageDecoderTest {
  private static final MessageDecoder DECODER = MessageDecoder.offline(CatsCodePoints.DEFAULT);

  private static Message decode(String hex) throws MessageException {
    return DECODER.decode(HexFormat.of().parseHex(hex));
  }

  @ParameterizedTest
  @CsvSource({
    "cats-figure-1.hex, ipv4-srpolicy ipv6-srpolicy",
    "srpolicy-exabgp-generated.hex, ipv4-srpolicy ipv6-srpolicy",
    "bgpls-exabgp.hex, link-state",
    "bgpls-netgauze-junos.hex, link-state",
    "bgpls-yabgp.hex, link-state"
  })
  void findsTheRoutesOfPublicSamples(String file, String families) throws MessageException {
    for (byte[] sample : TestFiles.wireSample(file)) {
      Message message = DECODER.decode(sample);
      if (message instanceof Message.EndOfRib end) {
        assertThat(families).contains(end.family().toString());
        continue;
      }
      Update update = (Update) message;
      assertThat(update.announced())
          .isNotEmpty()
          .allMatch(route -> families.contains(route.nlri().family().toString()));
      // ExaBGP's policies are addressed to nobody.
      assertThat(update.errors())
          .allMatch(error -> file.contains("generated") && error.reason().contains("Route Target"));
    }
  }

  @Test
  void readsEveryPartOfAnUpdate() throws MessageException {
    String attributes =
        reach(
                V6_UNICAST,
                "20010db8" + "00".repeat(11) + "01" + "fe80" + "00".repeat(14),
                "1f20010db9")
            + "40010101"
            + "40021002020000fde9fa56ea0001010000fdeb"
            + ("400304" + id(1) + "80040400000005" + "400504000000c8" + NO_ADVERTISE)
            + ("800904" + id(2) + "800a08" + id(3) + id(4))
            + attribute(
                0xC0, 16, "0102" + id(5) + "0007" + "0103" + id(6) + "0000030b8000ffffffff");

    Update update = (Update) decode(update("00", attributes, "19cb0071ff"));

    PathAttributes read = update.attributes();
    assertThat(update.errors()).isEmpty();
    assertThat(update.withdrawn()).containsExactly(Nlri.of(Prefix.parse("0.0.0.0/0")));
    assertThat(update.announced())
        .map(route -> route.nlri() + " via " + route.nextHop())
        .containsExactly("203.0.113.128/25 via 198.51.100.1", "2001:db8::/31 via 2001:db8::1");
    assertThat(read.asPath()).hasToString("65001 4200000000 {65003}");
    assertThat(List.of((long) read.origin(), read.med(), read.localPref()))
        .containsExactly(1L, 5L, 200L);
    assertThat(read.originatorId()).hasToString("198.51.100.2");
    assertThat(read.clusterList()).hasToString("[198.51.100.3, 198.51.100.4]");
    assertThat(read.communities().noAdvertise()).isTrue();
    assertThat(read.communities().routeTargets()).hasToString("[198.51.100.5]");
    assertThat(read.communities().routeOrigin()).hasToString("198.51.100.6");
    assertThat(read.communities().colors()).containsExactly(new ColorCommunity(0xFFFFFFFFL, 2));
    assertThat(read.list()).map(Attribute::code).containsExactly(1, 2, 4, 5, 8, 9, 10, 16);
  }

  @Test
  void readsAnOpenWithExtendedParameters() throws MessageException {
    String capabilities = fourOctetAs(4_200_000_000L) + "4901aa";

    Message open =
        decode(message(1, "045ba0005a" + id(2) + "ffff" + sized(2, "02" + sized(2, capabilities))));

    assertThat(open)
        .isEqualTo(
            new Open(
                4_200_000_000L,
                90,
                IpAddress.parse("198.51.100.2"),
                List.of(
                    new Capability.FourOctetAs(4_200_000_000L),
                    new Capability.Unknown(73, Octets.ofHex("aa")))));
    assertThat(((Open) open).families()).containsExactly(Family.IPV4_UNICAST.code());
  }

  @Test
  void pointsAtTheOctetInTheWholeMessage() throws MessageException {
    String bad = "0c010000000001";
    String hex = update(reachPolicy(1) + BASICS + routeTarget(9) + tunnel(bad));

    assertThat(((Update) decode(hex)).errors())
        .singleElement()
        .satisfies(
            error ->
                assertThat(2 * error.offset()).isBetween(hex.indexOf(bad), hex.indexOf(bad) + 2));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "TLVs that do not fill, 0001000d020000000000000000 01000001, SKIP_NLRI, 1",
    "no room for the header, 0001000102, SKIP_NLRI, 1",
    "a length past the field, 00010fff, DISABLE_FAMILY, 0"
  })
  void givesABadLinkStateNlriItsScope(String name, String bad, Scope scope, int left)
      throws MessageException {
    String unknownType = "0063000101";

    Update update =
        (Update)
            decode(update(reach(LINK_STATE, id(1), bad.replace(" ", "") + unknownType) + BASICS));

    assertThat(update.errors()).map(MessageError::scope).containsExactly(scope);
    assertThat(update.announced()).hasSize(left);
  }

  /** Whatever survives decoding must also survive all that a reflector does to it. */
  @Test
  void mutatedMessagesGiveOnlyTypedErrorsAndSoundRoutes() {
    String paths = "4002060202fde95ba0" + "c011060201fa56ea00" + "c007065ba0" + id(7);
    List<String> seeds =
        List.of(
            policy(1, 1),
            update("18cb0071", ORIGIN + paths + LOCAL_PREF + "400304" + id(1) + "c0f00100", "00"),
            update(
                reach(LINK_STATE, id(1), "0001000902" + "00".repeat(8))
                    + BASICS
                    + "801d0404020000"),
            open(
                1,
                90,
                2,
                multiprotocol(V4_POLICY) + "40060078000149804e04010001010506000100010002"));
    Random random = new Random(7606);
    int passedOn = 0;
    for (int i = 0; i < 20_000; i++) {
      byte[] octets = HexFormat.of().parseHex(seeds.get(i % seeds.size()));
      for (int changes = random.nextInt(3); changes >= 0; changes--) {
        octets[random.nextInt(18, octets.length)] =
            (byte) random.nextInt(random.nextBoolean() ? 20 : 256);
      }
      Sender sender = List.of(Sender.values()).get(random.nextInt(3));
      try {
        Message message =
            new MessageDecoder(CatsCodePoints.DEFAULT, sender, random.nextBoolean(), true)
                .decode(octets);
        if (message instanceof Update update && !update.treatAsWithdraw()) {
          update.announced().forEach(route -> assertPassesOnSoundly(route, update.attributes()));
          passedOn += update.announced().size();
        }
      } catch (MessageException e) {
        assertThat(e.error().offset()).isBetween(0, octets.length);
      }
    }
    assertThat(passedOn).isGreaterThan(1000);
  }

  private static void assertPassesOnSoundly(Update.Announcement route, PathAttributes attributes) {
    IpAddress id = IpAddress.ipv4(1);
    for (PathAttributes sent :
        List.of(Propagation.reflect(attributes, id, id), Propagation.leaveAs(attributes, 70_000))) {
      for (boolean wide : List.of(true, false)) {
        byte[] octets = MessageEncoder.announce(route.nlri(), route.nextHop(), sent, wide);
        try {
          Update again =
              (Update)
                  new MessageDecoder(CatsCodePoints.DEFAULT, Sender.UNKNOWN, wide, true)
                      .decode(octets);
          assertThat(again.errors()).isEmpty();
          assertThat(again.announced()).containsExactly(route);
        } catch (MessageException e) {
          throw new AssertionError(HexFormat.of().formatHex(octets), e);
        }
      }
    }
  }
}
