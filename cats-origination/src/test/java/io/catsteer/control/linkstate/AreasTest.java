package io.catsteer.control.linkstate;

import static io.catsteer.srpolicy.model.DataPlane.MPLS;
import static io.catsteer.srpolicy.model.DataPlane.SRV6;
import static io.catsteer.testing.FeedHex.IPV6_TOPOLOGY;
import static io.catsteer.testing.FeedHex.RED;
import static io.catsteer.testing.FeedHex.SRGB;
import static io.catsteer.testing.FeedHex.adjacencySid;
import static io.catsteer.testing.FeedHex.ipv4;
import static io.catsteer.testing.FeedHex.metric;
import static io.catsteer.testing.FeedHex.name;
import static io.catsteer.testing.FeedHex.prefixSid;
import static io.catsteer.testing.FeedHex.routerId;
import static io.catsteer.testing.FeedHex.te;
import static io.catsteer.testing.FeedHex.tlv;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.testing.FeedHex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Levels, areas, instances and topologies, from their routes to the path. */
class AreasTest {
  private static final int END = 1;

  private final FeedBench bench = new FeedBench();
  private final FeedHex feed = bench.feed;

  @Test
  void ospfPrefersAnIntraAreaRouteToTheBordersOwnSummary() {
    feed.ospfArea(1).routers(1, 2, 3).cable(1, 2, te(50, 1) + RED).cable(2, 3, te(50, 1));
    feed.ospfArea(0).routers(1, 4).cable(1, 4, te(10, 1)).cable(4, 3, te(10, 1));
    feed.node(3, SRGB).loopback(3, 3, tlv(264, "02"), prefixSid(0, 3));

    assertThat(bench.path(MPLS, "r3")).isEqualTo("16004 16003");
  }

  @Test
  void aSidThatABorderRouterPassesOnStaysItsOwners() {
    feed.level(1)
        .routers(2, 3)
        .cable(2, 3, te(10, 1))
        .endSid(2, 2, END, "", "")
        .endSid(3, 3, END, "", "");
    feed.level(2).routers(1, 2).cable(1, 2, te(10, 1)).locator(2, 2, "");
    feed.loopback(2, 3, "", prefixSid(0xe0, 3)).endSid(2, 3, END, "", tlv(1170, "40"));

    assertThat(bench.path(MPLS, "r3")).isEqualTo("16002 16003");
    assertThat(bench.path(SRV6, "r3")).isEqualTo("fc00:0:2:: fc00:0:3::");
    assertThat(bench.learn().notes()).isEmpty();
  }

  @Test
  void aPrefixThatLevel1HasWithoutItsSidGivesNoLabel() {
    feed.level(1).routers(1, 3).cable(1, 3, te(10, 1) + RED).loopback(3, 3, "", "");
    feed.level(2).routers(1, 3, 4).cable(1, 4, te(10, 1)).cable(4, 3, te(10, 1));

    assertThat(bench.path(MPLS, "r3")).isEqualTo("none");
    assertThat(bench.learn().notes()).singleElement().asString().contains("without it");
  }

  @Test
  void isisAndOspfMeetAtARouterId() {
    feed.routers(1, 2).cable(1, 2, te(10, 1));
    feed.ospfArea(0).routers(2, 3).cable(2, 3, te(10, 1));

    assertThat(bench.topology().nodes()).hasSize(3);
    assertThat(bench.path(MPLS, "r3")).isEqualTo("16002 16003");
  }

  @Test
  void aRouterWithALoopbackForEachInstanceIsKnownByItsSystemIdAndName() {
    feed.instance(1).routers(1, 2).cable(1, 2, te(10, 1));
    feed.instance(2).routers(3).cable(2, 3, te(10, 1)).node(2, name("r2") + routerId(22) + SRGB);

    assertThat(bench.node("198.51.100.22").name()).isEqualTo("r2");
    assertThat(bench.path(MPLS, "r3")).isEqualTo("16002 16003");
  }

  @Test
  void twoAutonomousSystemsMayUseOneRouterId() {
    feed.as(1).routers(1, 2).cable(1, 2, te(10, 1));
    feed.as(2).routers(3).cable(4, 3, te(10, 1)).node(4, name("r4") + routerId(2) + SRGB);

    assertThat(bench.topology().nodes()).hasSize(4);
    assertThat(bench.path(MPLS, "r3")).isEqualTo("none");
  }

  @ParameterizedTest
  @CsvSource({"65001, 0", "65000, 7"})
  void twoFeedsOfOneIgpGiveWhatOneDoes(int as, int instance) {
    feed.as(65_000).routers(1, 2, 3).cable(1, 2, te(10, 1)).cable(2, 3, te(10, 1));
    LearntTopology one = bench.learn();
    feed.as(as).instance(instance).routers(1, 2, 3).cable(1, 2, te(10, 1)).cable(2, 3, te(10, 1));

    assertThat(bench.learn()).isEqualTo(one);
  }

  @Test
  void aLostFeedKeepsOnlyWhatNoOtherTellsOf() {
    feed.as(1).level(1).routers(3, 4).cable(3, 4, te(10, 1));
    feed.level(2).routers(1, 2, 3).cable(1, 2, te(10, 1)).cable(2, 3, te(10, 1));
    bench.lose();
    feed.as(2).routers(1, 2, 3).cable(1, 2, te(10, 1));

    assertThat(bench.topology().links())
        .map(link -> link.from() + link.to())
        .containsExactly("r1r2", "r2r1", "r3r4", "r4r3");
  }

  @Test
  void eachDataPlaneFollowsItsOwnTopologysMetrics() {
    triangle();
    feed.ipv6Copy(1, 3, metric(100));

    assertThat(bench.path(MPLS, "r3")).isEqualTo("16002 16003");
    assertThat(bench.path(SRV6, "r3")).isEqualTo("fc00:0:3::");
  }

  @Test
  void overloadInTheIpv6TopologyLeavesLabelsAlone() {
    triangle();
    feed.ipv6Copy(1, 3, metric(10)).node(2, name("r2") + SRGB + tlv(263, "00008002"));

    assertThat(bench.path(MPLS, "r3")).isEqualTo("16002 16003");
    assertThat(bench.path(SRV6, "r3")).isEqualTo("none");
  }

  @Test
  void aRouterWithAdjacencySidsAloneIsCrossedByThem() {
    feed.routers(1, 3).node(2, name("r2")).cable(1, 2, te(10, 1) + adjacencySid(24_012));
    feed.cable(2, 3, te(10, 1)).link(2, 3, ipv4(2, 3, 0), te(10, 1) + adjacencySid(24_023));

    assertThat(bench.path(MPLS, "r3")).isEqualTo("24012 24023");
  }

  @Test
  void aLansPseudonodeServesEveryTopology() {
    feed.routers(1, 2, 3).endSid(2, 2, END, "", "").endSid(3, 3, END, "", "");
    for (int n = 1; n <= 3; n++) {
      feed.link(-1, n, "", metric(0)).link(n, -1, "", te(10, 1));
    }
    feed.link(1, -1, IPV6_TOPOLOGY, metric(10)).link(2, -1, IPV6_TOPOLOGY, metric(10));

    assertThat(bench.topology().links()).hasSize(6);
    assertThat(bench.path(SRV6, "r2")).isEqualTo("fc00:0:2::");
    assertThat(bench.path(SRV6, "r3")).isEqualTo("none");
  }

  private void triangle() {
    feed.routers(1, 2, 3).endSid(2, 2, END, "", "").endSid(3, 3, END, "", "");
    feed.cable(1, 2, te(10, 1)).cable(2, 3, te(10, 1)).cable(1, 3, te(10, 1) + RED);
    feed.ipv6Copy(1, 2, metric(10)).ipv6Copy(2, 3, metric(10));
  }
}
