package io.catsteer.path;

/** The additive figures, of each link or of the way to each node. Delays are nanoseconds. */
final class Metrics {
  final long[] delay;
  final long[] igp;
  final long[] te;
  final long[] hops;

  Metrics(int size) {
    delay = new long[size];
    igp = new long[size];
    te = new long[size];
    hops = new long[size];
  }

  long[] of(Metric metric) {
    return switch (metric) {
      case DELAY -> delay;
      case IGP -> igp;
      case TE -> te;
      case HOPS -> hops;
    };
  }

  void clear(int node) {
    delay[node] = 0;
    igp[node] = 0;
    te[node] = 0;
    hops[node] = 0;
  }

  /** Sets a node's figures to those of a list. */
  void set(int node, Step list) {
    delay[node] = list.delay;
    igp[node] = list.igp;
    te[node] = list.te;
    hops[node] = list.hops;
  }

  /** Sets a node's figures to those of a list and one more segment, which is in {@code added}. */
  void set(int node, Step list, Metrics added, int index) {
    delay[node] = list.delay + added.delay[index];
    igp[node] = list.igp + added.igp[index];
    te[node] = list.te + added.te[index];
    hops[node] = list.hops + added.hops[index];
  }

  /** Counts a further branch for a node: that of its neighbour, and the link between them. */
  void branch(int node, int neighbor, Metrics links, int link) {
    delay[node] = Math.max(delay[node], delay[neighbor] + links.delay[link]);
    igp[node] = Math.max(igp[node], igp[neighbor] + links.igp[link]);
    te[node] = Math.max(te[node], te[neighbor] + links.te[link]);
    hops[node] = Math.max(hops[node], hops[neighbor] + 1);
  }
}
