package io.catsteer.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Guesses which lists a failure changes without cutting them.
 *
 * <p>A list needs a segment wherever the IGP would leave its way for a shortcut. If a lost link was
 * part of that shortcut, fewer or other segments may do. So a list is suspect if, by IGP cost, some
 * stretch of the fastest way between its ends is no shorter than a way over a lost link.
 */
final class Shortcuts {
  /** So many egresses are each looked at by themselves, since headends may be far more. */
  private static final int FEW = 16;

  private final Graph graph;
  private final List<Crossing> forwards = new ArrayList<>();
  private final List<Crossing> backwards = new ArrayList<>();
  private final Map<Integer, BitSet> byHeadend = new HashMap<>();
  private final Map<Integer, BitSet> byEgress = new HashMap<>();

  Shortcuts(Graph graph, BitSet lost) {
    this.graph = graph;
    for (int link : lost.stream().toArray()) {
      Crossing shortcut = Crossing.of(graph, link, graph.metrics.igp, graph.overload);
      forwards.add(shortcut);
      backwards.add(shortcut.reversed());
    }
  }

  boolean isSuspect(int headend, int egress) {
    BitSet egresses = byHeadend.get(headend);
    if (egresses != null) {
      return egresses.get(egress);
    }
    if (byEgress.size() < FEW || byEgress.containsKey(egress)) {
      return byEgress
          .computeIfAbsent(egress, end -> suspects(end, graph.in, backwards))
          .get(headend);
    }
    return byHeadend
        .computeIfAbsent(headend, end -> suspects(end, graph.out, forwards))
        .get(egress);
  }

  /** Returns the suspect far ends of the fastest ways from or to a node. */
  private BitSet suspects(int root, Graph.Side side, List<Crossing> shortcuts) {
    int[] tree = fastestTree(root, side);
    BitSet suspects = new BitSet(graph.size);
    // For each node, the most by which a stretch that ends there costs more than the way from its
    // start to the shortcut.
    long[] excess = new long[graph.size];
    for (Crossing shortcut : shortcuts) {
      excess[root] = -shortcut.before()[root];
      for (int link : tree) {
        int next = side.farEnd[link];
        int node = next == graph.to[link] ? graph.from[link] : graph.to[link];
        excess[next] = Math.max(excess[node] + graph.metrics.igp[link], -shortcut.before()[next]);
        if (suspects.get(node) || excess[next] >= shortcut.cost() + shortcut.after()[next]) {
          suspects.set(next);
        }
      }
    }
    return suspects;
  }

  /** Returns the links of a tree of fastest ways, each after those nearer to the root. */
  private int[] fastestTree(int root, Graph.Side side) {
    long[] delay = Dijkstra.run(side, graph.metrics.delay, graph.overload, root);
    boolean[] met = new boolean[graph.size];
    met[root] = true;
    int[] links = new int[graph.size];
    int count = 0;
    for (int done = 0; done <= count; done++) {
      int node = done == 0 ? root : side.farEnd[links[done - 1]];
      for (int i = side.start[node]; i < side.start[node + 1]; i++) {
        int link = side.links[i];
        int next = side.farEnd[link];
        if (!met[next] && delay[node] + graph.metrics.delay[link] == delay[next]) {
          met[next] = true;
          links[count++] = link;
        }
      }
    }
    return Arrays.copyOf(links, count);
  }
}
