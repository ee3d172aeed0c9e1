package io.catsteer.app.input.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.path.Constraints;
import io.catsteer.path.Link;
import io.catsteer.path.NoPath;
import io.catsteer.path.Node;
import io.catsteer.path.Objective;
import io.catsteer.path.PathEngine;
import io.catsteer.path.PathQuery;
import io.catsteer.path.PathTree;
import io.catsteer.path.SegmentPath;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.testing.TestFiles;
import java.util.function.ToLongFunction;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicTopologiesTest {
  @ParameterizedTest
  @CsvSource({
    "Abilene, 11, 14", "Geant2009, 34, 52", "Geant2012, 40, 61", "Cogentco, 197, 245",
    "Kdl, 754, 899", "Ntt, 47, 216", "DialtelecomCz, 193, 151", "Interoute, 110, 156",
    "Opteglobe, 93, 106", "Arpanet19728, 29, 32", "Janetbackbone, 29, 45", "Uninett2010, 74, 101"
  })
  void theZooLoadsAlikeFromBothFormats(String name, int nodes, int links) {
    Topology topology = load("zoo/" + name + ".graphml").topology();

    assertThat(topology.nodes()).hasSize(nodes);
    assertThat(topology.links()).hasSize(2 * links);
    assertThat(load("zoo/" + name + ".gml").topology()).isEqualTo(topology);
    assertPathsMatchJGraphT(topology);
  }

  @ParameterizedTest
  @CsvSource({"TataNld, 143, 181", "gabriel-500, 500, 982"})
  void topoHubLoads(String name, int nodes, int links) {
    Topology topology = load("topohub/" + name + ".json").topology();

    assertThat(topology.nodes()).hasSize(nodes);
    assertThat(topology.links()).hasSize(2 * links);
    assertPathsMatchJGraphT(topology);
  }

  @Test
  void delaysComeFromCoordinatesAndBandwidthFromTheLinkSpeed() {
    Topology geant = load("zoo/Geant2009.gml").topology();
    Link amsterdamToBrussels = geant.links().get(0);

    assertThat(geant.node("BE").orElseThrow().name()).isEqualTo(amsterdamToBrussels.to());
    assertThat(amsterdamToBrussels.delay().toNanos()).isBetween(172 * 5000L, 175 * 5000L);
    assertThat(amsterdamToBrussels.bandwidth()).isEqualTo(10_000_000_000L);
  }

  @Test
  void eachKindOfGuessIsSaidOnce() {
    assertThat(load("zoo/Geant2012.graphml").notes())
        .hasSize(4)
        .anyMatch(note -> note.contains("3 links with no delay, length or coordinates"));
  }

  private static void assertPathsMatchJGraphT(Topology topology) {
    assertLeast(topology, Objective.IGP, 1, Link::igpMetric, SegmentPath::igpCost);
    assertLeast(topology, Objective.DELAY, 9, l -> l.delay().toNanos(), p -> p.delay().toNanos());
    // With unit metrics the IGP strays from the fastest path, and it takes many segments to follow.
    Topology byHops =
        Topology.of(
            topology.nodes(),
            topology.links().stream().map(link -> link.toBuilder().igpMetric(1).build()).toList());
    assertLeast(byHops, Objective.DELAY, 99, l -> l.delay().toNanos(), p -> p.delay().toNanos());
  }

  private static void assertLeast(
      Topology topology,
      Objective objective,
      int room,
      ToLongFunction<Link> weight,
      ToLongFunction<SegmentPath> cost) {
    var graph =
        new DirectedWeightedPseudograph<String, DefaultWeightedEdge>(DefaultWeightedEdge.class);
    topology.nodes().forEach(node -> graph.addVertex(node.name()));
    for (Link link : topology.links()) {
      graph.setEdgeWeight(graph.addEdge(link.from(), link.to()), (double) weight.applyAsLong(link));
    }
    PathEngine engine = new PathEngine(topology);
    PathQuery query = new PathQuery(DataPlane.MPLS, objective, Constraints.NONE);
    for (int i = 0; i < topology.nodes().size(); i += 1 + topology.nodes().size() / 8) {
      Node headend = topology.nodes().get(i);
      var expected = new DijkstraShortestPath<>(graph).getPaths(headend.name());
      PathTree tree = engine.tree(headend, query, room);
      for (Node egress : topology.nodes()) {
        if (tree.to(egress) instanceof SegmentPath path) {
          assertThat((double) cost.applyAsLong(path)).isEqualTo(expected.getWeight(egress.name()));
        } else {
          assertThat(expected.getWeight(egress.name())).isInfinite();
          assertThat(((NoPath) tree.to(egress)).cause()).isEqualTo(NoPath.Cause.UNREACHABLE);
        }
      }
    }
  }

  private static LoadedTopology load(String name) {
    return TopologyFiles.load(TestFiles.publicData(name), true);
  }
}
