package io.catsteer.control.linkstate;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.linkstate.LinkIds;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.LinkStateNlri.Kind;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The attributes are written in hex from the RFCs' figures, not by our encoder. */
class TopologyImportTest {
  private static final String A = "000000000001";
  private static final String B = "000000000002";
  private static final String C = "000000000003";
  private static final String METRIC_5 = "0447 0003 000005 ";
  private static final String DELAY_7 = "045a 0004 80000007 ";

  /** 100 labels from 16000, then 100 from 20000. */
  private static final String SRGB = "040a 0016 8000 000064 04890003 003e80 000064 04890003 004e20";

  private final SortedMap<Nlri, Octets> table = new TreeMap<>();
  private int protocol = LinkStateNlri.ISIS_LEVEL_2;

  TopologyImportTest() {
    add(Kind.NODE, A, "0402 0001 61 0404 0004 c6336401" + SRGB);
    add(Kind.NODE, B, "0402 0002 620a 0400 0001 80" + SRGB);
    add(Kind.NODE, C, "0402 0001 63");
  }

  @Test
  void aNodeLabelIsTheIndexOfItsOwnLoopbackInTheSrgb() {
    prefix(A, "20 c6336401", "0486 0008 40 80 0000 00000009  0486 0008 40 00 0000 00000065");
    prefix(B, "20 c6336401", "0486 0008 c0 00 0000 00000065");
    prefix(B, "18 c63364", "0486 0008 40 00 0000 00000002");

    assertThat(node("a").label()).isEqualTo(MplsLabel.of(20_001));
    assertThat(node("a").routerId()).hasToString("198.51.100.1");
    assertThat(node("b").label()).isNull();
    assertThat(node("b").overload()).isTrue();
  }

  @Test
  void anAnycastSidIsNoNodesOwn() {
    prefix(A, "20 cb007101", "0486 0008 40 00 0000 00000007");
    prefix(B, "20 cb007101", "0486 0008 40 00 0000 00000007");

    assertThat(learn().topology().nodes()).allMatch(node -> node.label() == null);
    assertThat(learn().notes()).singleElement().asString().contains("another router has it too");
  }

  @Test
  void eachParallelLinkNeedsItsOwnWayBack() {
    link(A, B, METRIC_5 + DELAY_7, ids(1, 11));
    link(B, A, METRIC_5 + DELAY_7, ids(11, 0));
    link(A, B, METRIC_5 + DELAY_7, ids(2, 12));

    assertThat(learn().topology().links()).hasSize(2);
    assertThat(learn().notes())
        .containsExactly("link left out, as it is known in one direction only: a to b");
  }

  @Test
  void valuesForSrPolicyComeFirstAndOnlySidsThatPinTheLinkCount() {
    link(
        A,
        B,
        METRIC_5
            + DELAY_7
            + """
            0440 0004 00000005  0441 0004 503a43b7  0444 0004 00000001  0448 0008 00000007 ffffffff
            0462 0010 04000000 10000000 0444 0004 00000002
            0462 0014 00000000 0444 0004 00000003 045a 0004 00000009
            0462 0010 04000000 40000000 0444 0004 00000004
            044b 0007 38000000 005dc0  044b 0007 70000000 005dc1  044b 0007 30000000 005dc2
            0452 0016 0005 00 80 0000 fc000000000000000000000000000080
            0452 0016 0005 00 00 0000 fc000000000000000000000000000001
            """);
    link(B, A, METRIC_5 + DELAY_7);

    assertThat(learn().topology().links().get(0))
        .isEqualTo(
            Link.builder("a", "b")
                .igpMetric(5)
                .teMetric(4)
                .delay(Duration.ofNanos(7_000))
                .bandwidth(100_000_000_000L)
                .affinities(List.of("red", "bit-2"))
                .srlgs(List.of(7L, 0xFFFF_FFFFL))
                .labels(List.of(MplsLabel.of(24_001), MplsLabel.of(24_002)))
                .srv6Sids(List.of(Srv6Sid.parse("fc00::1")))
                .build());
  }

  @Test
  void valuesForAnyApplicationCountOnlyWhereSrPolicyHasNoneOfItsOwn() {
    String redForAny = "0462 000c 00000000 0440 0004 00000001 ";
    link(A, B, METRIC_5 + redForAny + "0462 0010 04000000 40000000 0444 0004 00000004");
    link(B, A, METRIC_5 + redForAny + "0462 0010 04000000 10000000 0444 0004 00000004");

    assertThat(learn().topology().links())
        .map(link -> link.from() + link.to() + " " + link.affinities())
        .containsExactly("ab []", "ba [red]");
  }

  @Test
  void aLanBecomesAMeshWithEachNeighborsSid() {
    String lan = A + "01";
    link(A, lan, METRIC_5 + "044c 000d 30000000" + B + "005dc2 044c 000d 30000000" + C + "005dc3");
    for (String router : List.of(B, C)) {
      link(router, lan, "0447 0003 000009");
    }
    for (String router : List.of(A, B, C)) {
      link(lan, router, "0447 0003 000000");
    }

    assertThat(links())
        .containsExactly(
            "ab 5 [24002]", "ac 5 [24003]", "ba 9 []", "bc 9 []", "ca 9 []", "cb 9 []");
  }

  @Test
  void onAnOspfLanThePlainSidLeadsToTheDesignatedRouter() {
    table.clear();
    protocol = 3;
    String lan = "c6336402 cb007102";
    for (int i = 1; i <= 3; i++) {
      add(Kind.NODE, "c633640" + i, "0402 0001 6" + i);
      link(lan, "c633640" + i, "");
      link("c633640" + i, lan, "0447 0002 0005");
    }
    link(
        "c6336401",
        lan,
        "0447 0002 0005 044b 0007 60000000 005dc2 044c 000b 60000000 c6336403 005dc3");

    assertThat(links()).startsWith("ab 5 [24002]", "ac 5 [24003]");
    assertThat(node("c").routerId()).hasToString("198.51.100.3");
  }

  @Test
  void eachPlaneHasItsMsdAndALinksOverridesTheNodes() {
    add(Kind.NODE, C, "0402 0001 63 010a 0004 0108 2c03");
    link(C, A, "010b 0002 0106");
    link(C, B, "");

    assertThat(node("c").msd(DataPlane.MPLS)).isEqualTo(6);
    assertThat(node("c").msd(DataPlane.SRV6)).isEqualTo(3);
    assertThat(node("a").msd(DataPlane.SRV6)).isEqualTo(1);
  }

  @Test
  void oddInputCostsOnlyItselfAndIsNoted() {
    link(A, B, METRIC_5 + "045a 0003 000007 ffff 0001 00");
    link(B, A, "0447 0003 ffffff");
    add(Kind.NODE, C, "0402 0009 63");
    add(Kind.NODE, "000000000004", "0402 0001 61 0404 0004 c6336401");
    table.put(Nlri.linkState(hex("00ff 0001 00")), hex(""));

    assertThat(links()).containsExactly("198.51.100.1b 5 []");
    assertThat(learn().topology().nodes()).hasSize(4);
    assertThat(learn().notes())
        .map(note -> note.substring(0, note.indexOf(':')))
        .containsExactly(
            "TLV 1114 ignored, as it is malformed",
            "attribute discarded, as a TLV overruns it",
            "host name not used, as another router claims it",
            "link has no delay, so it counts as 1 ms and meets no max-delay",
            "link left out, as it has the maximum metric",
            "route ignored, as NLRI type 255 is unknown",
            "router ID ignored, as another router has it");
  }

  private LearntTopology learn() {
    return LearntTopology.of(table, new AffinityMap(Map.of("red", 0)));
  }

  private Node node(String name) {
    return learn().topology().node(name).orElseThrow();
  }

  private List<String> links() {
    return learn().topology().links().stream()
        .map(link -> link.from() + link.to() + " " + link.igpMetric() + " " + link.labels())
        .toList();
  }

  private void prefix(String router, String prefix, String attribute) {
    add(Kind.IPV4_PREFIX, router, attribute, TlvTypes.REACHABILITY.of(hex(prefix)));
  }

  private void link(String from, String to, String attribute, Tlv... ids) {
    Tlvs rest = Tlvs.of(TlvTypes.REMOTE_NODE.of(router(to))).followedBy(Tlvs.of(ids));
    add(Kind.LINK, from, attribute, rest.list().toArray(Tlv[]::new));
  }

  private void add(Kind kind, String router, String attribute, Tlv... rest) {
    Tlvs descriptors = Tlvs.of(TlvTypes.LOCAL_NODE.of(router(router))).followedBy(Tlvs.of(rest));
    table.put(new LinkStateNlri(kind, protocol, 0, descriptors).encode(), hex(attribute));
  }

  private static Tlv ids(int local, int remote) {
    return TlvTypes.LINK_IDS.of(new LinkIds(local, remote));
  }

  private static Tlvs router(String id) {
    return Tlvs.of(TlvTypes.IGP_ROUTER_ID.of(hex(id)));
  }

  private static Octets hex(String text) {
    return Octets.ofHex(text.replaceAll("\\s", ""));
  }
}
