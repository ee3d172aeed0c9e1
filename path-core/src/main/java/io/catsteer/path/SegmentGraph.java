package io.catsteer.path;

import io.catsteer.srpolicy.model.DataPlane;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The segments that may be used in one data plane when some links are banned, and the searches over
 * them. Queries that ban the same links share one, however their constraints are worded.
 */
final class SegmentGraph {
  final Igp igp;
  final Graph graph;
  final DataPlane plane;

  /** For each link, whether it is allowed and has an adjacency SID. */
  final boolean[] adjacencySegments;

  private final BitSet banned;
  private final Node[] nodes;
  private final boolean[] @Nullable [] safeTargets;
  private final boolean[] @Nullable [] nodeSegments;
  private final Map<Objective, long[]> weights = new EnumMap<>(Objective.class);
  private final Map<Integer, long[]> boundsTo = new HashMap<>();
  private final Map<Integer, LayeredSearch> searches = new HashMap<>();

  SegmentGraph(Igp igp, DataPlane plane, BitSet banned) {
    this.igp = igp;
    this.plane = plane;
    this.banned = banned;
    graph = igp.graph;
    nodes = graph.topology.nodes().toArray(new Node[0]);
    safeTargets = new boolean[graph.size][];
    nodeSegments = new boolean[graph.size][];
    adjacencySegments = new boolean[graph.topology.links().size()];
    for (int link = 0; link < adjacencySegments.length; link++) {
      adjacencySegments[link] = !banned.get(link) && graph.link(link).sid(plane) != null;
    }
  }

  /** Returns, for each node, whether the IGP's paths to it from {@code source} are all allowed. */
  boolean[] safeTargets(int source) {
    boolean[] safe = safeTargets[source];
    if (safe == null) {
      safe = igp.from(source).safeTargets(graph, banned);
      safeTargets[source] = safe;
    }
    return safe;
  }

  /** Returns, for each node, whether its node SID may be used at {@code source}. */
  boolean[] nodeSegments(int source) {
    boolean[] usable = nodeSegments[source];
    if (usable == null) {
      usable = safeTargets(source).clone();
      for (int target = 0; target < usable.length; target++) {
        usable[target] &= nodes[source].sidTo(nodes[target], plane) != null;
      }
      usable[source] = false;
      nodeSegments[source] = usable;
    }
    return usable;
  }

  LayeredSearch search(int headend, Objective objective) {
    return searches.computeIfAbsent(
        key(headend, objective), unused -> new LayeredSearch(this, headend, objective));
  }

  /** Returns the least cost from {@code source} to each node, were there no limit on segments. */
  long[] boundsFrom(int source, Objective objective) {
    return Dijkstra.run(graph, graph.out, weights(objective), source).distance;
  }

  /** Returns the least cost from each node to {@code target}, were there no limit on segments. */
  long[] boundsTo(int target, Objective objective) {
    return boundsTo.computeIfAbsent(
        key(target, objective),
        unused -> Dijkstra.run(graph, graph.in, weights(objective), target).distance);
  }

  private int key(int node, Objective objective) {
    return node
        + graph.size
            * switch (objective) {
              case DELAY -> 0;
              case IGP -> 1;
              case TE -> 2;
            };
  }

  private long[] weights(Objective objective) {
    return weights.computeIfAbsent(
        objective,
        unused -> {
          long[] weight = graph.metrics.of(objective).clone();
          banned.stream().forEach(link -> weight[link] = Graph.INFINITE);
          return weight;
        });
  }
}
