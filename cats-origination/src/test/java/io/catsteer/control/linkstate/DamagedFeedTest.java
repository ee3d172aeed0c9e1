package io.catsteer.control.linkstate;

import static io.catsteer.testing.FeedHex.RED;
import static io.catsteer.testing.FeedHex.SRGB;
import static io.catsteer.testing.FeedHex.adjacencySid;
import static io.catsteer.testing.FeedHex.metric;
import static io.catsteer.testing.FeedHex.name;
import static io.catsteer.testing.FeedHex.routerId;
import static io.catsteer.testing.FeedHex.sid;
import static io.catsteer.testing.FeedHex.te;
import static io.catsteer.testing.FeedHex.tlv;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.catsteer.bgp.message.Nlri;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.testing.FeedHex;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A table that cannot be read would freeze the topology, so no route may cause that. */
class DamagedFeedTest {
  private static final int[] VALUES = {0, 1, 2, 3, 0x7F, 0x80, 0xFF};

  @Test
  void wrongOctetsAnywhereStillGiveATopology() {
    Map<String, String> routes = network().routes;
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      TopologyImport reader = new TopologyImport(new AffinityMap(Map.of()));
      for (int round = 0; round < 3; round++) {
        Map<Nlri, Octets> table = new HashMap<>();
        routes.forEach(
            (nlri, attribute) ->
                table.put(Nlri.linkState(damage(nlri, 4, random)), damage(attribute, 0, random)));

        assertThatCode(() -> reader.read(table, Set.of()))
            .as("seed %s", seed)
            .doesNotThrowAnyException();
      }
    }
  }

  private static FeedHex network() {
    String structure = tlv(1252, "20100050");
    String link =
        te(10, 1)
            + RED
            + adjacencySid(24_000)
            + tlv(1099, "0000000000000007")
            + tlv(1089, "503a43b7")
            + tlv(267, "0103")
            + tlv(1106, "003400000000" + sid(1, 0xE000) + tlv(1252, "20101040"))
            + tlv(1122, "0400000040000000" + tlv(1096, "00000007") + tlv(1173, "0000000100000002"));
    FeedHex feed = new FeedHex();
    for (int level = 1; level <= 2; level++) {
      feed.level(level).routers(1, 2, 3).cable(1, 2, link).cable(2, 3, link);
      feed.node(3, name("r3") + routerId(3) + SRGB + tlv(263, "00008002") + tlv(266, "010a2c03"));
      feed.ipv6Copy(1, 2, metric(5)).endSid(1, 1, 43, structure, "").endSid(2, 2, 1, structure, "");
      for (int router = 1; router <= 3; router++) {
        feed.link(router, -1, "", link).link(-1, router, "", metric(0));
      }
    }
    return feed.ospfArea(0).routers(3, 4).cable(3, 4, link);
  }

  /** Overwrites a few octets, from an offset on, in one value of four. */
  private static Octets damage(String hex, int from, Random random) {
    byte[] octets = HexFormat.of().parseHex(hex);
    if (octets.length > from && random.nextInt(4) == 0) {
      int at = from + random.nextInt(octets.length - from);
      int end = Math.min(octets.length, at + 1 + random.nextInt(3));
      Arrays.fill(octets, at, end, (byte) VALUES[random.nextInt(VALUES.length)]);
    }
    return Octets.of(octets);
  }
}
