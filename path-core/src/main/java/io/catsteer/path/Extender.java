package io.catsteer.path;

/**
 * Offers a search each safe segment that can follow a list. Before each call, {@link #total} and
 * {@link #progress} hold the figures of the longer list, at the index of the node where it ends.
 */
final class Extender {
  /** What takes the offers. */
  interface Search {
    /**
     * Tells whether a node segment could be of use that ends at this node or crosses it. It is not,
     * if a better list reaches the node: that list can take the rest of the way for no more.
     */
    boolean isPromising(Step from, int node);

    /** Tells, more quickly, whether anything of use could cross a link from where the walk is. */
    default boolean mayCross(int node, int link, int next) {
      return true;
    }

    void offer(Step from, int node, int link);
  }

  final Metrics total;
  final int[] progress;

  private final Graph graph;
  private final int[] stack;

  /** For each node of the present walk, how many of its branches are yet to arrive. */
  private final int[] waiting;

  private final long[] lastWalk;
  private long walk;

  Extender(Graph graph) {
    this.graph = graph;
    total = new Metrics(graph.size);
    progress = new int[graph.size];
    stack = new int[graph.size];
    waiting = new int[graph.size];
    lastWalk = new long[graph.size];
  }

  void nodeSegments(SegmentGraph network, Itinerary hops, Step from, Search search) {
    for (AreaGraph area : network.igp.areasOf(from.node)) {
      walk(network, hops, from, area.treeFrom(from.node), search);
    }
    for (int target : network.igp.hopByHop) {
      if (network.safeSources(target).get(from.node)) {
        followRoutes(network, hops, from, target);
        search.offer(from, target, Step.BY_NODE_SID);
      }
    }
  }

  /** Offers the way that a SID under the egress's locator would take, if that is safe. */
  void locator(SegmentGraph network, Itinerary hops, Step from, int egress, Search search) {
    if (network.safeSources(egress).get(from.node) && network.leadsToLocator(from.node, egress)) {
      followRoutes(network, hops, from, egress);
      search.offer(from, egress, Step.BY_LOCATOR);
    }
  }

  void adjacencySegments(SegmentGraph network, Itinerary hops, Step from, Search search) {
    total.set(from.node, from);
    for (int i = graph.out.start[from.node]; i < graph.out.start[from.node + 1]; i++) {
      int link = graph.out.links[i];
      int next = graph.to[link];
      if (network.adjacencySegments[link] && search.mayCross(from.node, link, next)) {
        total.set(next, from, graph.metrics, link);
        progress[next] = hops.overLink(from.progress, graph, link);
        search.offer(from, next, link);
      }
    }
  }

  private void followRoutes(SegmentGraph network, Itinerary hops, Step from, int target) {
    Routes routes = network.igp.routesTo(target);
    total.set(target, from, routes.worst, from.node);
    progress[target] = hops.overRoutes(from.progress, graph, routes, from.node);
  }

  /**
   * Walks down a tree. A node's turn comes when all its branches have arrived, so it never comes if
   * one of them crosses a banned link, or a node that is not promising.
   */
  private void walk(SegmentGraph network, Itinerary hops, Step from, IgpTree tree, Search search) {
    boolean tracksHops = from.progress < hops.size();
    walk++;
    total.set(from.node, from);
    progress[from.node] = from.progress;
    stack[0] = from.node;
    for (int top = 1; top > 0; ) {
      int node = stack[--top];
      for (int i = graph.out.start[node]; i < graph.out.start[node + 1]; i++) {
        int link = graph.out.links[i];
        int next = graph.to[link];
        if (!tree.has(link) || !network.allowed[link] || !search.mayCross(node, link, next)) {
          continue;
        }
        if (lastWalk[next] != walk) {
          enter(next, tree, hops);
        }
        total.branch(next, node, graph.metrics, link);
        if (tracksHops) {
          progress[next] = Math.min(progress[next], hops.overLink(progress[node], graph, link));
        }
        if (--waiting[next] == 0 && search.isPromising(from, next)) {
          if (network.igp.byTree[next]) {
            search.offer(from, next, Step.BY_NODE_SID);
          }
          if (!graph.overload[next]) {
            stack[top++] = next;
          }
        }
      }
    }
  }

  private void enter(int node, IgpTree tree, Itinerary hops) {
    int branches = 0;
    for (int i = graph.in.start[node]; i < graph.in.start[node + 1]; i++) {
      branches += tree.has(graph.in.links[i]) ? 1 : 0;
    }
    waiting[node] = branches;
    lastWalk[node] = walk;
    progress[node] = hops.size();
    total.clear(node);
  }
}
