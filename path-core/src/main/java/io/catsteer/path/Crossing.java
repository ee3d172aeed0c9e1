package io.catsteer.path;

/** A link, with the least cost to it from each node, and from it to each node. */
@SuppressWarnings("ArrayRecordComponent") // Crossings are never compared.
record Crossing(long[] before, long cost, long[] after) {
  static Crossing of(Graph graph, int link, long[] costs, boolean[] overload) {
    return new Crossing(
        Dijkstra.run(graph.in, costs, overload, graph.from[link]),
        costs[link],
        Dijkstra.run(graph.out, costs, overload, graph.to[link]));
  }

  /** Returns it as a walk against the direction of the links meets it. */
  Crossing reversed() {
    return new Crossing(after, cost, before);
  }
}
