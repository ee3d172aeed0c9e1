package io.catsteer.path;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The hops that a path must include. A branch's progress is the number that it has passed, in their
 * order, and a list's is that of its worst branch.
 */
final class Itinerary {
  static final Itinerary NONE = new Itinerary(List.of(), List.of());

  private static final int NOT_A_NODE = -1;

  /** For each hop, the index of its node or else the indexes of its links. */
  private final List<Integer> nodes;

  private final List<BitSet> links;

  private Itinerary(List<Integer> nodes, List<BitSet> links) {
    this.nodes = nodes;
    this.links = links;
  }

  /** A hop that the topology lacks can never be passed. */
  static Itinerary of(Topology topology, List<Hop> hops) {
    List<Integer> nodes = new ArrayList<>();
    List<BitSet> links = new ArrayList<>();
    for (Hop hop : hops) {
      Optional<Node> node =
          hop instanceof Hop.AtNode at ? topology.node(at.node()) : Optional.empty();
      nodes.add(node.map(found -> topology.indexOf(found.name())).orElse(NOT_A_NODE));
      links.add(hop instanceof Hop.OverLink over ? over.link().indexesIn(topology) : new BitSet());
    }
    return new Itinerary(nodes, links);
  }

  int size() {
    return nodes.size();
  }

  int atNode(int progress, int node) {
    int passed = progress;
    while (passed < size() && nodes.get(passed) == node) {
      passed++;
    }
    return passed;
  }

  int overLink(int progress, Graph graph, int link) {
    return progress == size()
        ? progress
        : atNode(links.get(progress).get(link) ? progress + 1 : progress, graph.to[link]);
  }

  /** Returns the progress of the worst branch from a router to the target of some routes. */
  int overRoutes(int progress, Graph graph, Routes routes, int router) {
    if (progress == size()) {
      return progress;
    }
    Map<Integer, Integer> least = new HashMap<>();
    int last = progress;
    for (int link : routes.linksInOrderFrom(router)) {
      int before = least.getOrDefault(graph.from[link], progress);
      last = least.merge(graph.to[link], overLink(before, graph, link), Math::min);
    }
    return last;
  }
}
