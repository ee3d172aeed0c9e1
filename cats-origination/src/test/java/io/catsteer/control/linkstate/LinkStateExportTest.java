package io.catsteer.control.linkstate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.bgp.message.Nlri;
import io.catsteer.path.Link;
import io.catsteer.path.MicroSids;
import io.catsteer.path.Node;
import io.catsteer.path.Srgb;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LinkStateExportTest {
  private static final AffinityMap BITS = new AffinityMap(Map.of("red", 1, "far", 40));
  private static final Srgb SRGB = new Srgb(List.of(new Srgb.Range(16_000, 8_000)));
  private static final List<Node> NODES =
      List.of(
          node("a", 1).srv6Sid(micro("fc00:0:1::", MicroSids.END, 0)).msd(5).srv6Msd(3).build(),
          node("b", 2).overload(true).build());
  private static final Link FIRST =
      Link.builder("a", "b")
          .delay(Duration.ofMillis(2))
          .bandwidth(10_000_000_000L)
          .affinities(List.of("red"))
          .labels(List.of(MplsLabel.of(24_012)))
          .build();
  private static final Link SECOND =
      Link.builder("a", "b")
          .igpMetric(70_000)
          .teMetric(0xFFFF_FFFFL)
          .bandwidth(400_000_000_000L)
          .affinities(List.of("far", "bit-31"))
          .srlgs(List.of(1L, 2L))
          .srv6Sids(
              List.of(
                  Srv6Sid.parse("fc00:0:1:e::1"), micro("fc00:0:1:e002::", MicroSids.END_X, 16)))
          .build();

  @Test
  void aLinkIsLaidOutAsInTheRfcs() {
    String nlri =
        """
        0002 0041 02 0000000000000000
        0100 0012 0200 0004 0000fde8 0203 0006 0000c6336401
        0101 0012 0200 0004 0000fde8 0203 0006 0000c6336402
        0102 0008 c6336402 c6336401
        """;
    String attribute =
        """
        0440 0004 00000002  0441 0004 4e9502f9  0444 0004 0000000a  0447 0003 00000a
        044b 0007 30000000 005dcc  045a 0004 000007d0
        """;

    assertThat(
            routes(FIRST).entrySet().stream().map(it -> it.getKey().octets() + "" + it.getValue()))
        .contains((nlri + attribute).replaceAll("\\s", ""));
  }

  @Test
  void whatIsExportedIsLearntAgain() {
    Link[] links = {FIRST, FIRST.reversed(), SECOND, SECOND.reversed()};

    assertThat(LearntTopology.of(routes(links), BITS))
        .isEqualTo(new LearntTopology(Topology.of(NODES, List.of(links)), List.of()));
  }

  @Test
  void whatBgpLsCannotCarryIsRefused() {
    assertThatThrownBy(() -> routes(FIRST.toBuilder().affinities(List.of("blue")).build()))
        .hasMessageContaining("a bit for the affinity 'blue'");
    assertThatThrownBy(() -> routes(FIRST.toBuilder().igpMetric(1 << 24).build()))
        .hasMessageContaining("igp-metric 16777216 of the link from a to b");
  }

  private static Map<Nlri, Octets> routes(Link... links) {
    return LinkStateExport.routes(Topology.of(NODES, List.of(links)), 65_000, BITS, true);
  }

  private static Srv6Sid micro(String address, int behavior, int function) {
    return new Srv6Sid(
        IpAddress.parse(address), new SidStructure(behavior, 32, 16, function, 80 - function));
  }

  private static Node.Builder node(String name, int number) {
    return Node.builder(name, IpAddress.parse("198.51.100." + number))
        .label(MplsLabel.of(16_000 + number))
        .otherNames(List.of("0000.c633.640" + number))
        .srgb(SRGB);
  }
}
