package io.catsteer.path;

import java.util.Arrays;
import java.util.List;

/** A topology as arrays, by the indexes of its nodes and links. */
final class Graph {
  /** Stands for no way at all. It is small enough that a few can be added without overflow. */
  static final long INFINITE = Long.MAX_VALUE / 8;

  /** The links at node {@code n} are {@code links[start[n]]} up to {@code links[start[n + 1]]}. */
  static final class Adjacency {
    final int[] start;
    final int[] links;
    final int[] farEnd;

    private Adjacency(int size, int[] nearEnd, int[] farEnd) {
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
  }

  final Topology topology;
  final int size;
  final Adjacency out;
  final Adjacency in;
  final boolean[] overload;
  final Metrics metrics;

  Graph(Topology topology) {
    this.topology = topology;
    size = topology.nodes().size();
    overload = new boolean[size];
    for (int node = 0; node < size; node++) {
      overload[node] = node(node).overload();
    }
    List<Link> links = topology.links();
    int[] from = new int[links.size()];
    int[] to = new int[links.size()];
    metrics = new Metrics(new long[links.size()]);
    for (int i = 0; i < links.size(); i++) {
      Link link = links.get(i);
      from[i] = topology.indexOf(link.from());
      to[i] = topology.indexOf(link.to());
      metrics.igp[i] = link.igpMetric();
      metrics.te[i] = link.teMetric();
      metrics.delay[i] = link.delay().toNanos();
    }
    out = new Adjacency(size, from, to);
    in = new Adjacency(size, to, from);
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
