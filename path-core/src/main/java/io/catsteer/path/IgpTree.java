package io.catsteer.path;

import java.util.BitSet;

/**
 * What the IGP does with a node SID at one router: its equal-cost shortest paths to every node. The
 * IGP knows nothing of constraints, so all queries share this. It holds no link index, so it
 * outlives a change that does not touch those paths.
 */
final class IgpTree {
  /** For each node, the figures of the worst branch to it. */
  final Metrics worst;

  private final int source;
  private final int[] order;

  IgpTree(Graph graph, int source) {
    this.source = source;
    Dijkstra shortest = Dijkstra.run(graph, graph.out, graph.metrics.igp, source);
    order = shortest.order;
    worst = new Metrics(shortest.distance);
    // IGP metrics are positive, so every branch to a node is known before the node's turn comes.
    for (int node : order) {
      for (int i = graph.out.start[node]; i < graph.out.start[node + 1]; i++) {
        int link = graph.out.links[i];
        if (uses(graph, link)) {
          int next = graph.out.farEnd[link];
          worst.te[next] = Math.max(worst.te[next], worst.te[node] + graph.metrics.te[link]);
          worst.delay[next] =
              Math.max(worst.delay[next], worst.delay[node] + graph.metrics.delay[link]);
        }
      }
    }
  }

  /** Tells whether a link is on a shortest path, or would be if it were added. */
  boolean uses(Graph graph, int link) {
    int from = graph.in.farEnd[link];
    return worst.igp[from] + graph.metrics.igp[link] <= worst.igp[graph.out.farEnd[link]]
        && graph.forwards(from, source);
  }

  /** Returns, for each node, whether it is reached and no branch to it crosses a banned link. */
  boolean[] safeTargets(Graph graph, BitSet banned) {
    boolean[] safe = new boolean[graph.size];
    for (int node : order) {
      safe[node] = true;
    }
    if (banned.isEmpty()) {
      return safe;
    }
    for (int node : order) {
      for (int i = graph.out.start[node]; i < graph.out.start[node + 1]; i++) {
        int link = graph.out.links[i];
        if ((!safe[node] || banned.get(link)) && uses(graph, link)) {
          safe[graph.out.farEnd[link]] = false;
        }
      }
    }
    return safe;
  }

  /** Returns the links of every branch to {@code target}. */
  BitSet linksTo(Graph graph, int target) {
    BitSet links = new BitSet();
    boolean[] onTheWay = new boolean[graph.size];
    onTheWay[target] = true;
    for (int rank = order.length - 1; rank > 0; rank--) {
      int node = order[rank];
      for (int i = graph.in.start[node]; onTheWay[node] && i < graph.in.start[node + 1]; i++) {
        int link = graph.in.links[i];
        if (uses(graph, link)) {
          links.set(link);
          onTheWay[graph.in.farEnd[link]] = true;
        }
      }
    }
    return links;
  }
}
