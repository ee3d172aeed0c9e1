package io.catsteer.app.input.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.catsteer.app.input.BadInputException;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Queuing;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyFilesTest {
  private static final String GML =
      """
      # two routers
      graph [
        node [ id "a" label "Z&#252;rich &amp; Co" router_id "198.51.100.1" mpls_label 16001 msd 4 ]
        node [ id "b" label 16002 RouterId "198.51.100.2" srv6_sid "fc00:0:2::" overload 1 ]
        edge [ source "a" target "b" igp_metric 7 delay "2 ms" bandwidth "10G" labels 24012
          labels 24021 affinity "red, blue" srlg 7 detnet [ rate "100M" latency "20us" ] ]
      ]
      """;
  private static final String JSON =
      """
      {"nodes": [
        {"id": "a", "name": "Zürich & Co", "router-id": "198.51.100.1", "label": 16001, "msd": 4},
        {"id": "b", "label": 16002, "router-id": "198.51.100.2", "srv6-sid": "fc00:0:2::",
         "overload": true, "latitude": NaN}],
       "links": [{"source": "a", "target": "b", "igp-metric": 7.0, "delay": "2ms",
         "bandwidth": 1e10, "labels": [24012, 24021], "affinity": ["red", "blue"], "srlg": [7],
         "detnet": {"rate": "100M", "latency": "20us"}}]}
      """;
  private static final String GRAPHML =
      """

      <?xml version="1.0" encoding="UTF-16"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="d0" for="node" attr.name="label" attr.type="int"/>
        <key id="d1" for="edge" attr.name="igp-metric"><default>7</default></key>
        <graph edgedefault="undirected">
          <node id="a"><data key="name"><![CDATA[Zürich & Co]]></data><data key="msd">4</data>
            <data key="router-id">198.51.100.1</data><data key="d0">16001</data></node>
          <node id="b"><data key="router-id">198.51.100.2</data><data key="d0">16002</data>
            <data key="srv6-sid">fc00:0:2::</data><data key="overload">True</data></node>
          <edge source="a" target="b"><data key="delay">2000 us</data><data key="srlg">7</data>
            <data key="bandwidth">10 Gbps</data><data key="labels">[24012, 24021]</data>
            <data key="affinity">red blue</data><data key="detnet-rate">100M</data>
            <data key="detnet-latency">20us</data></edge>
        </graph>
      </graphml>
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {GML, JSON, GRAPHML})
  void everyFormatCarriesEveryAttribute(String text) throws IOException {
    Node.Builder a = Node.builder("a", IpAddress.parse("198.51.100.1")).alias("Zürich & Co").msd(4);
    Node.Builder b = Node.builder("b", IpAddress.parse("198.51.100.2")).overload(true);
    Link link =
        Link.builder("a", "b")
            .igpMetric(7)
            .delay(Duration.ofMillis(2))
            .bandwidth(10_000_000_000L)
            .affinities(List.of("red", "blue"))
            .srlgs(List.of(7L))
            .labels(List.of(MplsLabel.of(24012)))
            .queuing(new Queuing.RateLatency(100_000_000, Duration.ofNanos(20_000), 0, 0))
            .build();
    Topology expected =
        Topology.builder()
            .node(a.label(MplsLabel.of(16001)).build())
            .node(b.label(MplsLabel.of(16002)).srv6Sid(Srv6Sid.parse("fc00:0:2::")).build())
            .link(link)
            .link(link.reversed().toBuilder().labels(List.of(MplsLabel.of(24021))).build())
            .build();

    assertThat(load(text, false)).isEqualTo(new LoadedTopology(expected, List.of()));
  }

  @Test
  void aDirectedEdgeIsOneWayAndOwnsAllItsSids() throws IOException {
    Topology topology = load(GML.replace("graph [", "graph [ directed 1"), false).topology();

    assertThat(topology.links())
        .singleElement()
        .extracting(Link::labels)
        .isEqualTo(List.of(MplsLabel.of(24012), MplsLabel.of(24021)));
  }

  @Test
  void namesMatchHoweverTheyAreSpelled() throws IOException {
    Topology topology =
        load("{\"nodes\": [{\"id\": 1.0, \"name\": \"Ko\u0308ln\"}]}", true).topology();

    assertThat(List.of("1", "Köln", "Ko\u0308ln"))
        .allMatch(name -> topology.node(name).isPresent());
  }

  @Test
  void anUnquotedWordInGmlIsText() throws IOException {
    Topology topology =
        load("graph [ node [ id 1 label Oslo router_id 203.0.113.0 ] ]", false).topology();

    assertThat(topology.node("Oslo").orElseThrow().routerId()).hasToString("203.0.113.0");
  }

  @Test
  void madeUpSidsAvoidThoseThatAreGiven() throws IOException {
    Topology topology =
        load(
                """
                graph [ node [ id 10 mpls_label 16001 ] node [ id 9 label 17 ]
                        edge [ source 9 target 10 ] ]
                """,
                true)
            .topology();

    Node nine = topology.node("17").orElseThrow();
    assertThat(List.of(nine.routerId(), nine.label(), nine.srv6Sid()))
        .hasToString("[198.18.0.1, 16002, fc00:0:1::]");
    assertThat(topology.links().stream().map(link -> link.labels() + " " + link.srv6Sids()))
        .containsExactly("[100001] [fc00:0:2:0:e::1]", "[100002] [fc00:0:1:0:e::1]");
  }

  @Test
  void everyMistakeIsListedWithItsLine() {
    assertThat(
            problems(
                """
                graph [
                  node [ id 1 router_id "198.51.100.1" mpls_label 3 ]
                  node [ id 2 router_id "198.51.100.1" ]
                  node [ id 2 ]
                  edge [ source 1 target 7 ]
                  edge [ source 1 target 2
                    delay 5
                    igp_metric 0 labels 24001 ]
                ]
                """))
        .satisfiesExactly(
            p ->
                assertThat(p)
                    .isEqualTo(":2: mpls-label = 3: out of range: must be from 16 to 1048575"),
            p ->
                assertThat(p).isEqualTo(":3: router-id = 198.51.100.1: repeats router-id (line 2)"),
            p -> assertThat(p).isEqualTo(":4: id = 2: repeats id (line 3)"),
            p -> assertThat(p).startsWith(":4: no router-id on 1 node").contains("assign-sids"),
            p -> assertThat(p).startsWith(":5: target = 7: unknown node"),
            p -> assertThat(p).startsWith(":7: delay = 5: '5' has no unit"),
            p -> assertThat(p).startsWith(":8: igp-metric = 0: out of range: must be from 1"),
            p -> assertThat(p).startsWith(":8: labels: expected a pair"));
  }

  @ParameterizedTest
  @ValueSource(strings = {GML, JSON, GRAPHML})
  void aFileCutShortAnywhereIsRefusedInWords(String text) {
    for (int length = 0; length < text.strip().length(); length++) {
      assertThat(problems(text.substring(0, length))).isNotEmpty();
    }
  }

  @Test
  void anEntityOpensNoOtherFile() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "content");
    String text =
        """
        <!DOCTYPE graphml [<!ENTITY e SYSTEM "%s">]>
        <graphml><graph><node id="a"><data key="label">&e;</data></node></graph></graphml>
        """;

    assertThat(problems(text.formatted(other.toUri())))
        .singleElement()
        .asString()
        .startsWith(":2: not well-formed XML");
  }

  @Test
  void aDtdIsNotLoaded() throws IOException {
    Path broken = Files.writeString(folder.resolve("broken.dtd"), "<!not a DTD");
    String text = "<!DOCTYPE graphml SYSTEM '%s'><graphml><graph><node id='a'/></graph></graphml>";

    assertThat(load(text.formatted(broken.toUri()), true).topology().nodes()).hasSize(1);
  }

  @Test
  void sizeAndNestingHaveLimits() {
    for (String text :
        List.of(
            "graph [" + " a [".repeat(50_000),
            "{\"a\":" + "[".repeat(50_000),
            "<graphml><data>" + "<a>".repeat(50_000))) {
      assertThat(problems(text)).containsExactly(":1: nested deeper than the limit of 32");
    }
    assertThat(problems("graph [" + "node [ ]".repeat(10_001)))
        .containsExactly(":1: more nodes than the limit of 10000");
  }

  private LoadedTopology load(String text, boolean assignSids) throws IOException {
    return TopologyFiles.load(Files.writeString(folder.resolve("net"), text), assignSids);
  }

  private List<String> problems(String text) {
    return catchThrowableOfType(BadInputException.class, () -> load(text, false))
        .problems()
        .stream()
        .map(problem -> problem.replace(folder.resolve("net").toString(), ""))
        .toList();
  }
}
