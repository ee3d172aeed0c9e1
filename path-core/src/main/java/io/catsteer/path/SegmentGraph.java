package io.catsteer.path;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The segments that may be used in one data plane when some links are banned. */
final class SegmentGraph {
  /** Keeps the costs towards egresses to 16 MB. */
  private static final int MOST_BOUNDS = 2_000_000;

  final Plane plane;
  final Igp igp;
  final Graph graph;
  final boolean[] allowed;

  /** For each link, whether it is allowed and has an adjacency SID. */
  final boolean[] adjacencySegments;

  private final BitSet banned;
  private final Consumer<HeadendSearch> started;
  private final @Nullable BitSet[] safeSources;
  private final Map<Metric, long[]> weights = new EnumMap<>(Metric.class);
  private final Map<Integer, long[]> boundsTo = new HashMap<>();
  private final Map<Integer, HeadendSearch> searches = new HashMap<>();

  /** Each search that it starts goes to {@code started}, which may have it forgotten later. */
  SegmentGraph(Plane plane, BitSet banned, Consumer<HeadendSearch> started) {
    this.plane = plane;
    this.banned = banned;
    this.started = started;
    igp = plane.igp;
    graph = igp.graph;
    safeSources = new BitSet[graph.size];
    allowed = new boolean[graph.from.length];
    adjacencySegments = plane.pinned.clone();
    Arrays.fill(allowed, true);
    for (int link = banned.nextSetBit(0); link >= 0; link = banned.nextSetBit(link + 1)) {
      allowed[link] = false;
      adjacencySegments[link] = false;
    }
  }

  /** Returns a graph with further links banned, for one use. */
  SegmentGraph without(BitSet links) {
    BitSet all = (BitSet) banned.clone();
    all.or(links);
    return new SegmentGraph(plane, all, search -> {});
  }

  /** Returns the routers whose way to a node is known, and allowed on every branch. */
  BitSet safeSources(int target) {
    BitSet safe = safeSources[target];
    if (safe == null) {
      safe = igp.routesTo(target).safeSources(banned);
      safeSources[target] = safe;
    }
    return safe;
  }

  /**
   * A border router may have another locator in each IGP instance, and only the main one counts.
   */
  boolean leadsToLocator(int source, int egress) {
    return Objects.equals(igp.sid(source, egress), graph.node(egress).srv6Sid());
  }

  HeadendSearch search(int headend, Metric metric) {
    HeadendSearch search = searches.get(key(headend, metric));
    if (search == null) {
      search = new HeadendSearch(this, headend, metric);
      searches.put(key(headend, metric), search);
      started.accept(search);
    }
    return search;
  }

  void forget(int headend, Metric metric) {
    searches.remove(key(headend, metric));
  }

  /** Returns the least cost from {@code source} to each node, were there no limit on segments. */
  long[] boundsFrom(int source, Metric metric) {
    return Dijkstra.run(graph.out, weights(metric), graph.overload, source);
  }

  /** Returns the least cost from each node to {@code target}, were there no limit on segments. */
  long[] boundsTo(int target, Metric metric) {
    if (boundsTo.size() > MOST_BOUNDS / graph.size) {
      boundsTo.clear();
    }
    return boundsTo.computeIfAbsent(
        key(target, metric),
        unused -> Dijkstra.run(graph.in, weights(metric), graph.overload, target));
  }

  @SuppressWarnings("EnumOrdinal")
  private int key(int node, Metric metric) {
    return node + graph.size * metric.ordinal();
  }

  private long[] weights(Metric metric) {
    return weights.computeIfAbsent(
        metric,
        unused -> {
          long[] weight = graph.metrics.of(metric).clone();
          banned.stream().forEach(link -> weight[link] = Graph.INFINITE);
          return weight;
        });
  }
}
