package io.catsteer.path;

import io.catsteer.srpolicy.model.DataPlane;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A topology as one data plane sees it, in arrays by the indexes of its nodes and links. */
final class Graph {
  /** Stands for no way at all. It is small enough that a few can be added without overflow. */
  static final long INFINITE = Long.MAX_VALUE / 8;

  /** The links at node {@code n} are {@code links[start[n]]} up to {@code links[start[n + 1]]}. */
  static final class Side {
    final int[] start;
    final int[] links;
    final int[] farEnd;

    private Side(int size, int[] nearEnd, int[] farEnd) {
      this.farEnd = farEnd;
      start = new int[size + 1];
      for (int node : nearEnd) {
        start[node + 1]++;
      }
      for (int node = 0; node < size; node++) {
        start[node + 1] += start[node];
      }
      links = new int[nearEnd.length];
      int[] next = Arrays.copyOf(start, size);
      for (int link = 0; link < links.length; link++) {
        links[next[nearEnd[link]]++] = link;
      }
    }

    IntStream at(int node) {
      return Arrays.stream(links, start[node], start[node + 1]);
    }

    /** Returns the chosen links that can be reached from a node over chosen links. */
    BitSet reach(int root, IntPredicate chosen) {
      BitSet reached = new BitSet();
      Deque<Integer> nodes = new ArrayDeque<>(List.of(root));
      while (!nodes.isEmpty()) {
        int node = nodes.pop();
        for (int i = start[node]; i < start[node + 1]; i++) {
          if (chosen.test(links[i]) && !reached.get(links[i])) {
            reached.set(links[i]);
            nodes.push(farEnd[links[i]]);
          }
        }
      }
      return reached;
    }
  }

  final Topology topology;
  final DataPlane plane;
  final int size;
  final int[] from;
  final int[] to;
  final Side out;
  final Side in;

  /** For each node, whether it refuses transit traffic in any of its areas. */
  final boolean[] overload;

  /** Of each link. Where its IGP metric differs between areas, the highest counts. */
  final Metrics metrics;

  Graph(Topology topology, DataPlane plane) {
    this.topology = topology;
    this.plane = plane;
    size = topology.nodes().size();
    overload = new boolean[size];
    for (int node = 0; node < size; node++) {
      overload[node] = node(node).overload();
      for (Membership membership : node(node).memberships()) {
        overload[node] |= membership.overload().contains(plane);
      }
    }
    int links = topology.links().size();
    from = new int[links];
    to = new int[links];
    metrics = new Metrics(links);
    for (int i = 0; i < links; i++) {
      Link link = link(i);
      from[i] = topology.indexOf(link.from());
      to[i] = topology.indexOf(link.to());
      for (Adjacency adjacency : link.adjacenciesIn(plane)) {
        metrics.igp[i] = Math.max(metrics.igp[i], adjacency.metric());
      }
      metrics.te[i] = link.teMetric();
      metrics.delay[i] = link.delay().toNanos();
      metrics.hops[i] = 1;
    }
    out = new Side(size, from, to);
    in = new Side(size, to, from);
  }

  Node node(int index) {
    return topology.nodes().get(index);
  }

  Link link(int index) {
    return topology.links().get(index);
  }

  /** Tells whether traffic that began at {@code source} may leave {@code node}. */
  boolean forwards(int node, int source) {
    return node == source || !overload[node];
  }
}
