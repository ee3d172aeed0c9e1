package io.catsteer.control.linkstate;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import io.catsteer.path.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the link routes that pass the two-way check (RFC 9552 §5.2.2), and opens up LANs. */
final class HalfLinks {
  /** A LAN becomes a full mesh, which grows with the square of this. */
  private static final int MAX_LAN_ROUTERS = 256;

  private final Map<NodeKey, Node> nodes;
  private final ImportNotes notes;
  private final ListMultimap<List<NodeKey>, Advertisement> byEnds = newMultimap();
  private final ListMultimap<List<Object>, HalfLink> lans = newMultimap();
  private final ListMultimap<List<String>, HalfLink> byNodes = newMultimap();

  private HalfLinks(Map<NodeKey, Node> nodes, ImportNotes notes) {
    this.nodes = nodes;
    this.notes = notes;
  }

  /** Returns, by the names of two nodes, the half-links from one to the other. */
  static Map<List<String>, List<HalfLink>> of(
      List<Advertisement> routes, Map<NodeKey, Node> nodes, ImportNotes notes) {
    HalfLinks links = new HalfLinks(nodes, notes);
    for (Advertisement route : routes) {
      if (route.remote() != null) {
        links.byEnds.put(List.of(route.local(), route.remote()), route);
      }
    }
    links.byEnds.forEach((ends, route) -> links.check(route, ends.get(1)));
    Multimaps.asMap(links.lans).values().forEach(links::mesh);
    return Multimaps.asMap(links.byNodes);
  }

  private void check(Advertisement route, NodeKey to) {
    NodeKey from = route.local();
    boolean paired = false;
    boolean shutdown = route.link().shutdown();
    for (Advertisement back : byEnds.get(List.of(to, from))) {
      if (HalfLink.arePair(route, back)) {
        paired = true;
        shutdown |= back.link().shutdown();
      }
    }
    if (!paired) {
      notes.add("link left out, as it is known in one direction only", name(from, to));
    } else if (!isKnown(from) || !isKnown(to)) {
      notes.add("link left out, as an end has no node route", name(from, to));
    } else if (to.isPseudonode()) {
      lans.put(List.of(to, route.area(), route.topology()), new HalfLink(route, to, shutdown));
    } else {
      add(new HalfLink(route, to, shutdown));
    }
  }

  /** Crossing a LAN costs what it costs to enter it; the pseudonode's own links are free. */
  private void mesh(List<HalfLink> entries) {
    Map<NodeKey, Boolean> shutdown = new LinkedHashMap<>();
    entries.forEach(it -> shutdown.merge(it.route().local(), it.shutdown(), Boolean::logicalOr));
    if (shutdown.size() > MAX_LAN_ROUTERS) {
      notes.add(
          "LAN left out, as it has over " + MAX_LAN_ROUTERS + " routers",
          entries.get(0).to().toString());
      return;
    }
    shutdown.forEach(
        (neighbor, closing) ->
            entries.forEach(
                it -> add(new HalfLink(it.route(), neighbor, closing || it.shutdown()))));
  }

  private void add(HalfLink half) {
    Node from = nodes.get(half.route().local());
    Node to = nodes.get(half.to());
    if (from != null && to != null && !from.name().equals(to.name())) {
      byNodes.put(List.of(from.name(), to.name()), half);
    }
  }

  private boolean isKnown(NodeKey key) {
    return key.isPseudonode() || nodes.containsKey(key);
  }

  private String name(NodeKey from, NodeKey to) {
    return Stream.of(from, to)
        .map(key -> nodes.containsKey(key) ? nodes.get(key).name() : key.toString())
        .collect(joining(" to "));
  }

  private static <K, V> ListMultimap<K, V> newMultimap() {
    return MultimapBuilder.linkedHashKeys().arrayListValues().build();
  }
}
