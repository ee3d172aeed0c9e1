package io.catsteer.path;

import java.util.ArrayList;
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

  /** A lost link, with the IGP cost to its one end from each node, and on from its other end. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record Shortcut(long[] entry, long cost, long[] exit) {}

  private final Graph graph;
  private final List<Shortcut> forwards = new ArrayList<>();
  private final List<Shortcut> backwards = new ArrayList<>();
  private final Map<Integer, BitSet> byHeadend = new HashMap<>();
  private final Map<Integer, BitSet> byEgress = new HashMap<>();

  Shortcuts(Graph graph, BitSet lost) {
    this.graph = graph;
    long[] costs = graph.metrics.igp;
    for (int link : lost.stream().toArray()) {
      long[] before = Dijkstra.run(graph.in, costs, graph.overload, graph.from[link]);
      long[] after = Dijkstra.run(graph.out, costs, graph.overload, graph.to[link]);
      forwards.add(new Shortcut(before, costs[link], after));
      backwards.add(new Shortcut(after, costs[link], before));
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

  /** Walks the tree of the fastest ways from or to a node, and returns their suspect far ends. */
  private BitSet suspects(int root, Graph.Side side, List<Shortcut> shortcuts) {
    long[] delay = Dijkstra.run(side, graph.metrics.delay, graph.overload, root);
    BitSet suspects = new BitSet(graph.size);
    for (Shortcut shortcut : shortcuts) {
      // For each node, the most by which the way to it from an earlier one exceeds that one's
      // entry.
      long[] excess = new long[graph.size];
      boolean[] met = new boolean[graph.size];
      int[] queue = new int[graph.size];
      excess[root] = -shortcut.entry()[root];
      met[root] = true;
      queue[0] = root;
      for (int head = 0, tail = 1; head < tail; head++) {
        int node = queue[head];
        for (int i = side.start[node]; i < side.start[node + 1]; i++) {
          int link = side.links[i];
          int next = side.farEnd[link];
          if (!met[next] && delay[node] + graph.metrics.delay[link] == delay[next]) {
            met[next] = true;
            queue[tail++] = next;
            excess[next] =
                Math.max(excess[node] + graph.metrics.igp[link], -shortcut.entry()[next]);
            if (suspects.get(node) || excess[next] >= shortcut.cost() + shortcut.exit()[next]) {
              suspects.set(next);
            }
          }
        }
      }
    }
    return suspects;
  }
}
