package io.catsteer.path;

import static java.util.Objects.requireNonNull;

import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a packet for one node goes from each router, when every router forwards by its own route.
 */
final class Routes {
  /** For each router whose way is known, the figures of its worst branch. */
  final Metrics worst;

  private final Graph graph;
  private final int target;
  private final BitSet nextHops;

  /** For each router whose way is known, the area in which it begins. */
  private final @Nullable AreaGraph[] areas;

  /** The links on those ways. Each comes after all that follow it on the way. */
  private final int[] order;

  Routes(Igp igp, int target) {
    this.target = target;
    graph = igp.graph;
    worst = new Metrics(graph.size);
    areas = new AreaGraph[graph.size];
    RouteChoice choice = new RouteChoice(igp, target);
    nextHops = choice.nextHops;
    int[] waiting = new int[graph.size];
    nextHops.stream().forEach(link -> waiting[graph.from[link]]++);
    IntStream.Builder links = IntStream.builder();
    // A router's way is known once those of all its next hops are.
    Deque<Integer> known =
        new ArrayDeque<>(igp.collides(target, target) ? List.of() : List.of(target));
    while (!known.isEmpty()) {
      int node = known.pop();
      for (int i = graph.in.start[node]; i < graph.in.start[node + 1]; i++) {
        int link = graph.in.links[i];
        int router = graph.from[link];
        if (nextHops.get(link)) {
          links.add(link);
          worst.branch(router, node, graph.metrics, link);
          if (--waiting[router] == 0 && forwardsSurely(igp, choice, router)) {
            areas[router] = choice.areaAt(router);
            if (!graph.overload[router]) {
              known.push(router);
            }
          }
        }
      }
    }
    order = links.build().toArray();
  }

  private boolean forwardsSurely(Igp igp, RouteChoice choice, int router) {
    return !choice.inDoubt.get(router)
        && !igp.collides(router, target)
        && (!igp.hasSid(target)
            || requireNonNull(choice.areaAt(router)).sid(router, target) != null);
  }

  @Nullable Sid sidAt(int router) {
    AreaGraph area = areas[router];
    return area == null ? null : area.sid(router, target);
  }

  /** Returns the routers whose way is known, and crosses no banned link on any branch. */
  BitSet safeSources(BitSet banned) {
    BitSet safe = new BitSet();
    for (int router = 0; router < graph.size; router++) {
      safe.set(router, areas[router] != null);
    }
    for (int link : order) {
      if (banned.get(link) || (graph.to[link] != target && !safe.get(graph.to[link]))) {
        safe.clear(graph.from[link]);
      }
    }
    return safe;
  }

  BitSet linksFrom(int router) {
    return graph.out.reach(router, nextHops::get);
  }

  /** Returns the same links, each after all that lead to it. */
  int[] linksInOrderFrom(int router) {
    BitSet links = linksFrom(router);
    return IntStream.range(0, order.length)
        .map(i -> order[order.length - 1 - i])
        .filter(links::get)
        .toArray();
  }
}
