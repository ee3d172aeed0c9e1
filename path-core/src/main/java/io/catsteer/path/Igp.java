package io.catsteer.path;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The IGP tree of every router, each computed when it is first needed. */
final class Igp {
  final Graph graph;
  private final @Nullable IgpTree[] trees;

  Igp(Topology topology) {
    graph = new Graph(topology);
    trees = new IgpTree[graph.size];
  }

  IgpTree from(int source) {
    IgpTree tree = trees[source];
    if (tree == null) {
      tree = new IgpTree(graph, source);
      trees[source] = tree;
    }
    return tree;
  }

  /** Returns the IGP of a changed topology, with the trees that the change leaves as they are. */
  Igp update(Topology topology) {
    Igp next = new Igp(topology);
    if (!names(graph).equals(names(next.graph))
        || !Arrays.equals(graph.overload, next.graph.overload)) {
      return next;
    }
    int[] removed = onlyIn(graph, next.graph);
    int[] added = onlyIn(next.graph, graph);
    for (int source = 0; source < graph.size; source++) {
      IgpTree tree = trees[source];
      if (tree != null && !usesAny(tree, graph, removed) && !usesAny(tree, next.graph, added)) {
        next.trees[source] = tree;
      }
    }
    return next;
  }

  private static List<String> names(Graph graph) {
    return graph.topology.nodes().stream().map(Node::name).toList();
  }

  private static boolean usesAny(IgpTree tree, Graph graph, int[] links) {
    return Arrays.stream(links).anyMatch(link -> tree.uses(graph, link));
  }

  private static int[] onlyIn(Graph graph, Graph other) {
    Set<List<Object>> others = new HashSet<>();
    other.topology.links().forEach(link -> others.add(seenByTrees(link)));
    return IntStream.range(0, graph.topology.links().size())
        .filter(link -> !others.contains(seenByTrees(graph.link(link))))
        .toArray();
  }

  private static List<Object> seenByTrees(Link link) {
    return List.of(link.from(), link.to(), link.igpMetric(), link.teMetric(), link.delay());
  }
}
