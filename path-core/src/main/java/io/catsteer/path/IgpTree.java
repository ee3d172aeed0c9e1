package io.catsteer.path;

import java.util.BitSet;

/**
 * The links of one router's equal-cost shortest paths to every node of an area. The IGP knows
 * nothing of constraints, so all queries share this. It takes a bit for each link.
 */
final class IgpTree {
  private final long[] words;

  IgpTree(Graph graph, long[] weight, boolean[] overload, int source, long[] distance) {
    words = new long[weight.length / Long.SIZE + 1];
    for (int link = 0; link < weight.length; link++) {
      int from = graph.from[link];
      if (distance[from] + weight[link] == distance[graph.to[link]]
          && weight[link] != Graph.INFINITE
          && (from == source || !overload[from])) {
        words[link >> 6] |= 1L << link;
      }
    }
  }

  boolean has(int link) {
    return (words[link >> 6] & 1L << link) != 0;
  }

  /** Returns the links of every branch to {@code target}. */
  BitSet linksTo(Graph graph, int target) {
    return graph.in.reach(target, this::has);
  }
}
