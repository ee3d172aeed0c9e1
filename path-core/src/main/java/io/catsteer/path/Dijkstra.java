package io.catsteer.path;

import java.util.Arrays;

/** Shortest distances between one node and all others, on a binary heap of node indexes. */
final class Dijkstra {
  private Dijkstra() {}

  /**
   * Runs from {@code root}, or towards it if {@code side} holds the incoming links.
   *
   * @param weight of each link; {@link Graph#INFINITE} leaves the link out
   * @param overload for each node, whether paths may only start or end there
   */
  static long[] run(Graph.Side side, long[] weight, boolean[] overload, int root) {
    long[] distance = new long[overload.length];
    Arrays.fill(distance, Graph.INFINITE);
    distance[root] = 0;
    Heap heap = new Heap(distance);
    heap.lowered(root);
    while (heap.size > 0) {
      int node = heap.poll();
      if (overload[node] && node != root) {
        continue;
      }
      for (int i = side.start[node]; i < side.start[node + 1]; i++) {
        int link = side.links[i];
        int next = side.farEnd[link];
        long candidate = distance[node] + weight[link];
        if (candidate < distance[next]) {
          distance[next] = candidate;
          heap.lowered(next);
        }
      }
    }
    return distance;
  }

  /** Does the same where all weights are equal, and so nodes are met in the order of distance. */
  static long[] breadthFirst(Graph.Side side, long[] weight, boolean[] overload, int root) {
    long[] distance = new long[overload.length];
    Arrays.fill(distance, Graph.INFINITE);
    distance[root] = 0;
    int[] queue = new int[overload.length];
    queue[0] = root;
    for (int head = 0, tail = 1; head < tail; head++) {
      int node = queue[head];
      for (int i = side.start[node]; i < side.start[node + 1]; i++) {
        int link = side.links[i];
        int next = side.farEnd[link];
        if (distance[node] + weight[link] < distance[next]) {
          distance[next] = distance[node] + weight[link];
          if (!overload[next]) {
            queue[tail++] = next;
          }
        }
      }
    }
    return distance;
  }

  /** Counts its places from 1, so that place 0 means a node that has not entered. */
  private static final class Heap {
    private final long[] key;
    private final int[] nodes;
    private final int[] place;
    private int size;

    Heap(long[] key) {
      this.key = key;
      nodes = new int[key.length + 1];
      place = new int[key.length];
    }

    void lowered(int node) {
      int at = place[node] == 0 ? ++size : place[node];
      while (at > 1 && key[nodes[at / 2]] > key[node]) {
        put(nodes[at / 2], at);
        at /= 2;
      }
      put(node, at);
    }

    int poll() {
      int first = nodes[1];
      int last = nodes[size--];
      int at = 1;
      for (int child = 2; child <= size; child = 2 * at) {
        if (child < size && key[nodes[child + 1]] < key[nodes[child]]) {
          child++;
        }
        if (key[nodes[child]] >= key[last]) {
          break;
        }
        put(nodes[child], at);
        at = child;
      }
      put(last, at);
      return first;
    }

    private void put(int node, int at) {
      nodes[at] = node;
      place[node] = at;
    }
  }
}
