package io.catsteer.path;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Sid;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What routers do with node SIDs in one data plane.
 *
 * <p>A node SID is used only between routers that share an area, since what is summarised or leaked
 * beyond it is not known. A route inside an area beats any other (RFC 2328 §11.1, RFC 5302 §3.3),
 * so the way to a node with one area is simply that area's {@link IgpTree}. The way to any other
 * node depends on each router's own choice, which {@link Routes} follows hop by hop.
 */
final class Igp {
  final Graph graph;

  /** For each node, whether it has a SID that every router of its one area follows alike. */
  final boolean[] byTree;

  /** The nodes that have a SID and are not {@link #byTree}. */
  final int[] hopByHop;

  private final Map<Area, AreaGraph> areas = new LinkedHashMap<>();
  private final AreaGraph[][] areasOf;
  private final @Nullable Routes[] routes;

  /** For a node, the routers that may hear of it, or of its SID, from two IGP instances. */
  private final SetMultimap<Integer, Integer> collisions = HashMultimap.create();

  Igp(Topology topology, DataPlane plane) {
    graph = new Graph(topology, plane);
    for (int link = 0; link < graph.from.length; link++) {
      for (Adjacency adjacency : graph.link(link).adjacenciesIn(plane)) {
        areas
            .computeIfAbsent(adjacency.area(), area -> new AreaGraph(graph, area))
            .add(link, adjacency.metric());
      }
    }
    areasOf = new AreaGraph[graph.size][];
    for (int node = 0; node < graph.size; node++) {
      areasOf[node] = findAreas(node);
    }
    for (int node = 0; node < graph.size; node++) {
      if (areasOf[node].length > 1) {
        findCollisions(node);
      }
    }
    routes = new Routes[graph.size];
    byTree = new boolean[graph.size];
    for (int node = 0; node < graph.size; node++) {
      byTree[node] =
          hasSid(node)
              && areasOf[node].length == 1
              && !areasOf[node][0].member(node).interArea()
              && !areasOf[node][0].overflows(node)
              && !collisions.containsKey(node);
    }
    hopByHop =
        IntStream.range(0, graph.size).filter(node -> !byTree[node] && hasSid(node)).toArray();
  }

  private AreaGraph[] findAreas(int node) {
    return areas.values().stream().filter(area -> area.has(node)).toArray(AreaGraph[]::new);
  }

  /** A router has one table for all its instances, and which of two wins is its own affair. */
  private void findCollisions(int router) {
    if (Stream.of(areasOf[router]).map(area -> area.area.instance()).distinct().count() == 1) {
      return;
    }
    Map<Sid, Integer> owners = new HashMap<>();
    for (int node = 0; node < graph.size; node++) {
      Set<String> instances = new HashSet<>();
      for (AreaGraph own : areasOf[router]) {
        // A prefix may be passed on from any area of its instance.
        for (AreaGraph area : areasOf[node]) {
          if (area.area.instance().equals(own.area.instance())) {
            instances.add(own.area.instance());
            Sid sid = own.member(router).sidTo(area.member(node), graph.plane);
            Integer rival = sid == null ? null : owners.putIfAbsent(sid, node);
            if (rival != null && rival != node) {
              collisions.put(node, router);
              collisions.put(rival, router);
            }
          }
        }
      }
      if (instances.size() > 1 && node != router) {
        collisions.put(node, router);
      }
    }
  }

  boolean hasSid(int node) {
    for (AreaGraph area : areasOf[node]) {
      if (area.member(node).sid(graph.plane) != null) {
        return true;
      }
    }
    return false;
  }

  boolean hasBorders() {
    return areas.size() > 1;
  }

  AreaGraph[] areasOf(int node) {
    return areasOf[node];
  }

  boolean collides(int router, int target) {
    return collisions.containsEntry(target, router);
  }

  Routes routesTo(int target) {
    Routes known = routes[target];
    if (known == null) {
      known = new Routes(this, target);
      routes[target] = known;
    }
    return known;
  }

  /** Returns the SID that takes a packet from one router to another, if it is known to. */
  @Nullable Sid sid(int source, int target) {
    if (!byTree[target]) {
      return routesTo(target).sidAt(source);
    }
    AreaGraph area = areasOf[target][0];
    return area.has(source) ? area.sid(source, target) : null;
  }

  /** Returns the links of every branch from one router to another. */
  BitSet links(int source, int target) {
    return byTree[target]
        ? areasOf[target][0].treeFrom(source).linksTo(graph, target)
        : routesTo(target).linksFrom(source);
  }

  /** Returns the IGP of a changed topology, with the trees of the areas that did not change. */
  Igp update(Topology topology) {
    Igp next = new Igp(topology, graph.plane);
    for (AreaGraph area : next.areas.values()) {
      AreaGraph old = areas.get(area.area);
      if (old != null) {
        area.inherit(old);
      }
    }
    return next;
  }
}
