package io.catsteer.path;

import static java.util.Objects.requireNonNull;

import io.catsteer.path.Link.Attribute;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Sid;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The routers and links of one area in one data plane, and the shortest paths inside it. */
final class AreaGraph {
  final Area area;

  private final Graph graph;
  private final long[] weight;
  private final boolean[] overload;
  private final @Nullable Membership[] members;
  private final @Nullable IgpTree[] trees;

  /** The lowest index that some router's SRGB has no label for. */
  private long indexes = Long.MAX_VALUE;

  /** Whether all routers have the same SRGB, and so read every node SID alike. */
  private boolean oneSrgb = true;

  private @Nullable Membership lastJoined;
  private long leastMetric = Long.MAX_VALUE;
  private long mostMetric;

  AreaGraph(Graph graph, Area area) {
    this.graph = graph;
    this.area = area;
    weight = new long[graph.from.length];
    Arrays.fill(weight, Graph.INFINITE);
    overload = new boolean[graph.size];
    members = new Membership[graph.size];
    trees = new IgpTree[graph.size];
  }

  /**
   * An unknown metric counts as the least there is, so that no path that might use it is missed.
   */
  void add(int link, long metric) {
    boolean unknown = graph.link(link).unknown().contains(Attribute.IGP_METRIC);
    weight[link] = Math.min(weight[link], unknown ? 1 : metric);
    leastMetric = Math.min(leastMetric, weight[link]);
    mostMetric = Math.max(mostMetric, weight[link]);
    join(graph.from[link]);
    join(graph.to[link]);
  }

  private void join(int node) {
    if (members[node] == null) {
      Membership member = graph.node(node).in(area);
      members[node] = member;
      oneSrgb &= lastJoined == null || Objects.equals(lastJoined.srgb(), member.srgb());
      lastJoined = member;
      overload[node] = graph.node(node).overload() || member.overload().contains(graph.plane);
      if (member.srgb() != null) {
        indexes = Math.min(indexes, member.srgb().size());
      }
    }
  }

  boolean has(int node) {
    return members[node] != null;
  }

  Membership member(int node) {
    return requireNonNull(members[node]);
  }

  /** Returns the node SID of {@code target} as {@code router} reads it, if it can. */
  @Nullable Sid sid(int router, int target) {
    return oneSrgb
        ? member(target).sid(graph.plane)
        : member(router).sidTo(member(target), graph.plane);
  }

  /** Tells whether some router's SRGB is too small for a node's SID. */
  boolean overflows(int node) {
    return graph.plane == DataPlane.MPLS && member(node).index() >= indexes;
  }

  IgpTree treeFrom(int source) {
    IgpTree tree = trees[source];
    if (tree == null) {
      long[] distance =
          leastMetric == mostMetric
              ? Dijkstra.breadthFirst(graph.out, weight, overload, source)
              : Dijkstra.run(graph.out, weight, overload, source);
      tree = new IgpTree(graph, weight, overload, source, distance);
      trees[source] = tree;
    }
    return tree;
  }

  long[] distancesTo(int target) {
    return Dijkstra.run(graph.in, weight, overload, target);
  }

  /** Tells whether a link is the first of a shortest path to the node that is at distance 0. */
  boolean leadsOn(int link, long[] distance) {
    int next = graph.to[link];
    return weight[link] != Graph.INFINITE
        && distance[graph.from[link]] == weight[link] + distance[next]
        && (distance[next] == 0 || !overload[next]);
  }

  /** Takes over the trees of an earlier topology, if nothing changed that the IGP looks at. */
  void inherit(AreaGraph old) {
    if (Arrays.equals(graph.from, old.graph.from)
        && Arrays.equals(graph.to, old.graph.to)
        && Arrays.equals(weight, old.weight)
        && Arrays.equals(overload, old.overload)) {
      System.arraycopy(old.trees, 0, trees, 0, trees.length);
    }
  }
}
