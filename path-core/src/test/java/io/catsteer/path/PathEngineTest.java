package io.catsteer.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.path.NoPath.Cause;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** On a square whose two sides from a to d have equal IGP cost: fast by b, slow by c. */
class PathEngineTest {
  private static final List<Node> NODES =
      List.of(node("a", 1), node("b", 2), node("c", 3), node("d", 4), node("island", 5));
  private static final List<Link> LINKS =
      List.of(
          link("a", "b", 1).affinities(List.of("red")).build(),
          link("b", "d", 1).build(),
          link("a", "c", 5).srlgs(List.of(7L)).build(),
          link("c", "d", 5).build());
  private static final Topology SQUARE = Topology.of(NODES, LINKS);

  @Test
  void aNodeSidHasTheDelayOfItsWorstBranch() {
    assertThat(toD(Constraints.builder(), 1))
        .isEqualTo(new SegmentPath(List.of(label(4)), List.of("d"), Duration.ofMillis(10), 20, 20));
  }

  @Test
  void aSecondSegmentPinsTheFastSide() {
    assertThat(toD(Constraints.builder(), 9))
        .isEqualTo(
            new SegmentPath(
                List.of(label(2), label(4)), List.of("b", "d"), Duration.ofMillis(2), 20, 20));
  }

  @Test
  void namesTheMsdWhenOnlyALongerListIsSafe() {
    assertThat(toD(Constraints.builder().excludeSrlgs(List.of(7L)), 1))
        .isEqualTo(
            new NoPath(
                Cause.MSD, "the path from a to d needs 2 segments, and the MSD leaves room for 1"));
  }

  @Test
  void namesTheLeastDelayPossible() {
    assertThat(toD(Constraints.builder().maxDelay(Duration.ofNanos(1_500_000)), 9))
        .isEqualTo(
            new NoPath(
                Cause.MAX_DELAY, "the least delay from a to d is 2 ms, above max-delay 1.5 ms"));
    assertThat(((NoPath) toD(Constraints.builder().maxDelay(Duration.ofMillis(3)), 1)).reason())
        .contains("is 10 ms", "the links allow 2 ms");
  }

  @Test
  void namesOnlyTheConstraintsThatCutThePath() {
    Constraints.Builder noRed = Constraints.builder().excludeAffinity(List.of("red"));
    assertThat(toD(noRed.minBandwidth(40_000_000_000L), 9))
        .isEqualTo(
            new NoPath(Cause.BANDWIDTH, "no path from a to d meets min-bandwidth 40 Gbit/s"));
    assertThat(toD(noRed.minBandwidth(0).excludeSrlgs(List.of(7L)), 9))
        .isEqualTo(
            new NoPath(
                Cause.AFFINITY,
                "no path from a to d meets exclude-affinity [red] together with exclude-srlg [7]"));
  }

  @Test
  void tellsTheOtherCausesApart() {
    PathEngine engine = new PathEngine(SQUARE);
    assertThat(
            List.of(
                toD(Constraints.builder().excludeNodes(List.of("b", "c")), 9),
                toD(Constraints.builder().excludeNodes(List.of("d")), 9),
                engine
                    .tree(NODES.get(0), query(Constraints.builder().excludeSrlgs(List.of(7L))), 9)
                    .to(NODES.get(2)),
                engine.tree(NODES.get(0), query(Constraints.builder()), 9).to(NODES.get(4)),
                engine.tree(NODES.get(0), query(Constraints.builder()), -1).to(NODES.get(0)),
                engine
                    .tree(
                        NODES.get(0),
                        new PathQuery(DataPlane.SRV6, Objective.TE, Constraints.NONE),
                        9)
                    .to(NODES.get(3))))
        .extracting(result -> ((NoPath) result).cause())
        .containsExactly(
            Cause.EXCLUDED_NODE,
            Cause.EXCLUDED_NODE,
            Cause.SRLG,
            Cause.UNREACHABLE,
            Cause.MSD,
            Cause.MISSING_SID);
  }

  @Test
  void saysWhatIsUnknownOrOutOfService() {
    Constraints.Builder noRed = Constraints.builder().excludeAffinity(List.of("red"));
    assertThat(withLinkToC(link -> link.unknown(List.of(Link.Attribute.AFFINITY)), noRed))
        .isEqualTo(
            "no path from a to d meets exclude-affinity [red] together with the need to know each"
                + " link's affinity");
    assertThat(withLinkToC(link -> link.shutdown(true), noRed))
        .endsWith("together with the need to avoid links in graceful shutdown");
    Adjacency onlyIpv6 = new Adjacency(Area.DEFAULT, DataPlane.SRV6, 10);
    assertThat(withLinkToC(link -> link.adjacencies(List.of(onlyIpv6)), noRed))
        .endsWith("together with the need for nodes and links that forward MPLS");
  }

  @Test
  void namesTheBoundOrHopThatNoListKeeps() {
    assertThat(toD(Constraints.builder().maxHops(1L), 9))
        .isEqualTo(
            new NoPath(Cause.MAX_HOPS, "the least hop count from a to d is 2, above the bound 1"));
    List<Hop> both = List.of(new Hop.AtNode("b"), new Hop.AtNode("c"));
    assertThat(toD(Constraints.builder().includeHops(both), 9))
        .isEqualTo(
            new NoPath(
                Cause.INCLUDED_HOP,
                "no list from a to d that fits the MSD passes [b, c] on every branch"));
  }

  private static String withLinkToC(
      UnaryOperator<Link.Builder> change, Constraints.Builder constraints) {
    List<Link> links = new ArrayList<>(LINKS);
    links.set(2, change.apply(links.get(2).toBuilder()).build());
    PathEngine engine = new PathEngine(Topology.of(NODES, links));
    return ((NoPath) engine.tree(NODES.get(0), query(constraints), 9).to(NODES.get(3))).reason();
  }

  @Test
  void aLabelComesFromTheBlockOfTheRouterThatReadsIt() {
    Srgb usual = new Srgb(List.of(new Srgb.Range(16_000, 100)));
    Srgb split = new Srgb(List.of(new Srgb.Range(500, 3), new Srgb.Range(900, 100)));
    Node a = node("a", 1).toBuilder().srgb(usual).build();
    Node b = node("b", 2).toBuilder().srgb(split).label(MplsLabel.of(502)).build();
    Node d = node("d", 4).toBuilder().srgb(usual).build();
    PathEngine engine = new PathEngine(Topology.of(List.of(a, b, NODES.get(2), d), LINKS));

    assertThat(((SegmentPath) engine.tree(a, query(Constraints.builder()), 9).to(d)).sids())
        .containsExactly(label(2), MplsLabel.of(901));
  }

  @Test
  void aTopologyRefusesWhatIsAmbiguous() {
    assertThatThrownBy(() -> Topology.of(List.of(node("a", 1), node("a", 2)), List.of()))
        .hasMessage("two nodes are named a");
    assertThatThrownBy(() -> Topology.of(List.of(node("a", 1), node("b", 1)), List.of()))
        .hasMessage("two nodes have the router ID 198.51.100.1");
    assertThatThrownBy(() -> Topology.of(List.of(node("a", 1)), LINKS))
        .hasMessage("a link ends at the unknown node b");
  }

  private static PathResult toD(Constraints.Builder constraints, int room) {
    return new PathEngine(SQUARE).tree(NODES.get(0), query(constraints), room).to(NODES.get(3));
  }

  private static PathQuery query(Constraints.Builder constraints) {
    return new PathQuery(DataPlane.MPLS, Objective.DELAY, constraints.build());
  }

  private static Node node(String name, int number) {
    return Node.builder(name, IpAddress.parse("198.51.100." + number)).label(label(number)).build();
  }

  private static MplsLabel label(int number) {
    return MplsLabel.of(16_000 + number);
  }

  private static Link.Builder link(String from, String to, int millis) {
    return Link.builder(from, to).delay(Duration.ofMillis(millis)).bandwidth(10_000_000_000L);
  }
}
