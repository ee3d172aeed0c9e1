package io.catsteer.bgp;

import static com.google.common.collect.Collections2.permutations;
import static io.catsteer.bgp.Lab.internal;
import static io.catsteer.bgp.Lab.ip;
import static io.catsteer.bgp.Lab.nlri;
import static io.catsteer.testing.BgpHex.BASICS;
import static io.catsteer.testing.BgpHex.EMPTY_AS_PATH;
import static io.catsteer.testing.BgpHex.ORIGIN;
import static io.catsteer.testing.BgpHex.id;
import static io.catsteer.testing.BgpHex.number;
import static io.catsteer.testing.BgpHex.reachPolicy;
import static io.catsteer.testing.BgpHex.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.catsteer.bgp.message.MessageDecoder;
import io.catsteer.bgp.message.MessageException;
import io.catsteer.bgp.message.Update;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BestPathTest {
  private static final String VIA_1 = "40020602010000fde9";
  private static final String VIA_2 = "40020602010000fdea";

  private static HeldRoute from(int host, boolean external, String attributes) {
    try {
      byte[] octets = HexFormat.of().parseHex(update(reachPolicy(1) + attributes));
      Update update = (Update) MessageDecoder.offline(CatsCodePoints.DEFAULT).decode(octets);
      Source source = new Source(null, internal(host).build(), ip(host), external);
      return new HeldRoute(nlri(1), ip(1), update.attributes(), source);
    } catch (MessageException e) {
      throw new AssertionError(e);
    }
  }

  private static HeldRoute from(int host, String attributes) {
    return from(host, false, attributes);
  }

  private static String med(int value) {
    return "800404" + number(4, value);
  }

  /** In each pair the winner would lose on a later step. */
  static Stream<Arguments> steps() {
    String originator = "800904" + id(7);
    return Stream.of(
        arguments("LOCAL_PREF", from(3, ORIGIN + VIA_1 + "400504ffffffff"), from(2, BASICS)),
        arguments("AS_PATH", from(3, "40010102" + EMPTY_AS_PATH), from(2, ORIGIN + VIA_1)),
        arguments(
            "a set counts as one",
            from(3, ORIGIN + "40020e01030000fde90000fdea0000fdeb"),
            from(2, ORIGIN + "40020a02020000fde90000fdea")),
        arguments("ORIGIN", from(3, BASICS + med(9)), from(2, "40010101" + EMPTY_AS_PATH)),
        arguments("MED", from(3, ORIGIN + VIA_1), from(2, true, ORIGIN + VIA_1 + med(1))),
        arguments("no MED between ASes", from(2, ORIGIN + VIA_1 + med(9)), from(3, ORIGIN + VIA_2)),
        arguments("eBGP", from(3, true, ORIGIN + VIA_1), from(2, ORIGIN + VIA_1)),
        arguments(
            "ORIGINATOR_ID", from(3, BASICS + "800a04" + id(8)), from(2, BASICS + originator)),
        arguments(
            "CLUSTER_LIST",
            from(3, BASICS + originator + "800a04" + id(8)),
            from(2, BASICS + originator + "800a08" + id(8) + id(9))),
        arguments("address", from(2, BASICS + originator), from(3, BASICS + originator)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("steps")
  void decidesStepByStep(String step, HeldRoute winner, HeldRoute loser) {
    assertThat(BestPath.among(List.of(winner, loser))).isSameAs(winner);
    assertThat(BestPath.among(List.of(loser, winner))).isSameAs(winner);
  }

  @Test
  void medDoesNotDependOnTheOrderOfArrival() {
    HeldRoute winner = from(3, ORIGIN + VIA_2);
    List<HeldRoute> routes =
        List.of(from(2, ORIGIN + VIA_1 + med(20)), winner, from(4, ORIGIN + VIA_1 + med(10)));

    assertThat(permutations(routes)).map(BestPath::among).containsOnly(winner);
  }
}
