package io.catsteer.path;

import io.catsteer.app.input.topology.TopologyFiles;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.testing.TestFiles;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedMultigraph;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Searches on Kdl. It lives in path-core's package to reach the bare Dijkstra. */
@State(Scope.Thread)
public class PathBenchmark {
  private static final PathQuery LEAST_DELAY =
      new PathQuery(DataPlane.MPLS, Objective.DELAY, Constraints.NONE);

  private final Topology kdl =
      TopologyFiles.load(TestFiles.publicData("zoo/Kdl.graphml"), true).topology();
  private final Topology unitMetrics =
      Topology.of(
          kdl.nodes(),
          kdl.links().stream().map(link -> link.toBuilder().igpMetric(1).build()).toList());
  private final Graph graph = new Graph(kdl, DataPlane.MPLS);
  private final DirectedWeightedMultigraph<Integer, DefaultWeightedEdge> theirs =
      new DirectedWeightedMultigraph<>(DefaultWeightedEdge.class);
  private int source;

  @Setup
  public void buildAndCompare() {
    kdl.nodes().forEach(node -> theirs.addVertex(kdl.indexOf(node.name())));
    for (Link link : kdl.links()) {
      theirs.setEdgeWeight(
          theirs.addEdge(kdl.indexOf(link.from()), kdl.indexOf(link.to())),
          (double) link.igpMetric());
    }
    long[] ours = dijkstra();
    SingleSourcePaths<Integer, DefaultWeightedEdge> expected =
        new DijkstraShortestPath<>(theirs).getPaths(source);
    for (int node = 0; node < ours.length; node++) {
      if (ours[node] != (long) expected.getWeight(node)) {
        throw new IllegalStateException("the two disagree on the distance to node " + node);
      }
    }
  }

  private int nextSource() {
    source = (source + 1) % graph.size;
    return source;
  }

  @Benchmark
  public long[] dijkstra() {
    return Dijkstra.run(graph.out, graph.metrics.igp, graph.overload, nextSource());
  }

  @Benchmark
  public SingleSourcePaths<Integer, DefaultWeightedEdge> jgraphtDijkstra() {
    return new DijkstraShortestPath<>(theirs).getPaths(nextSource());
  }

  /** 100 headends to all 754 nodes, from a new engine, with IGP metrics that follow distance. */
  @Benchmark
  public int usualSearch() {
    return search(kdl, 10);
  }

  /** The same where the IGP knows nothing of delay, and there is room for few segments. */
  @Benchmark
  public int hardSearch() {
    return search(unitMetrics, 5);
  }

  private static int search(Topology topology, int msd) {
    PathEngine engine = new PathEngine(topology);
    int found = 0;
    for (int headend = 0; headend < 100; headend++) {
      PathTree tree = engine.tree(topology.nodes().get(7 * headend), LEAST_DELAY, msd - 1);
      for (Node egress : topology.nodes()) {
        found += tree.to(egress) instanceof SegmentPath ? 1 : 0;
      }
    }
    return found;
  }
}
