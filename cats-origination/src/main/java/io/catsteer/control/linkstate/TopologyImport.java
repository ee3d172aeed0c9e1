package io.catsteer.control.linkstate;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.path.Link;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes a topology of each table of link-state routes that a feed comes to have. A failure must be
 * acted on at once, so what has not changed since the last table is not worked out again.
 */
final class TopologyImport {
  /** The links from one node to another, and what they were made of. */
  private record Between(List<HalfLink> halves, List<Link> links, ImportNotes notes) {}

  private final AffinityMap affinities;
  private final DecodedTable decoded = new DecodedTable();
  private final ReplacedLinks replaced = new ReplacedLinks();
  private final Names names = new Names();

  /** By peer. One outlives its session, so that a router's Route Target does not come and go. */
  private final Map<String, IpAddress> bgpIdentifiers = new HashMap<>();

  private List<Object> lastInputs = List.of();
  private LearntTopology last = new LearntTopology(Topology.EMPTY, List.of());
  private @Nullable FeedNodes lastNodes;
  private Map<List<String>, Between> lastLinks = Map.of();

  TopologyImport(AffinityMap affinities) {
    this.affinities = affinities;
  }

  void setBgpIdentifier(String peer, IpAddress identifier) {
    bgpIdentifiers.put(peer, identifier);
  }

  /**
   * Reads a table, which must not change afterwards.
   *
   * @param stale those of its routes that are a lost feed's
   */
  LearntTopology read(Map<Nlri, Octets> table, Set<Nlri> stale) {
    List<Object> inputs = List.of(table, Set.copyOf(stale), Map.copyOf(bgpIdentifiers));
    if (!inputs.equals(lastInputs)) {
      ImportNotes notes = new ImportNotes();
      List<Advertisement> routes =
          withoutOutlived(SameIgp.unify(replaced.current(decoded.update(table, notes))), stale);
      FeedNodes nodes = nodes(routes);
      notes.addAll(nodes.notes);
      last = new LearntTopology(Topology.of(nodes.all, links(routes, nodes, notes)), notes.lines());
      lastInputs = inputs;
    }
    return last;
  }

  private FeedNodes nodes(List<Advertisement> routes) {
    FeedNodes.Inputs inputs = FeedNodes.Inputs.of(routes, bgpIdentifiers.values());
    if (lastNodes == null || !lastNodes.inputs.equals(inputs)) {
      lastNodes = new FeedNodes(routes, inputs, names);
      lastLinks = Map.of();
    }
    return lastNodes;
  }

  private List<Link> links(List<Advertisement> routes, FeedNodes nodes, ImportNotes notes) {
    Map<List<String>, Between> now = new HashMap<>();
    List<Link> links = new ArrayList<>();
    HalfLinks.of(routes, nodes.byKey, notes)
        .forEach(
            (ends, halves) -> {
              Between old = lastLinks.get(ends);
              Between pair =
                  old != null && old.halves().equals(halves) ? old : between(halves, nodes);
              now.put(ends, pair);
              links.addAll(pair.links());
              notes.addAll(pair.notes());
            });
    lastLinks = now;
    return links;
  }

  private Between between(List<HalfLink> halves, FeedNodes nodes) {
    ImportNotes notes = new ImportNotes();
    LinkImport reader = new LinkImport(affinities, nodes.byKey, nodes.areas, notes);
    List<Link> links =
        CableRoutes.of(halves).stream().flatMap(cable -> reader.link(cable).stream()).toList();
    return new Between(List.copyOf(halves), links, notes);
  }

  /** A lost feed would keep a failed link alive, where another still tells of the same router. */
  private static List<Advertisement> withoutOutlived(List<Advertisement> routes, Set<Nlri> stale) {
    if (stale.isEmpty()) {
      return routes;
    }
    SetMultimap<List<Object>, Object> live = HashMultimap.create();
    for (Advertisement route : routes) {
      if (route.is(LinkStateNlri.Kind.NODE) && !stale.contains(route.wire())) {
        live.put(List.of(route.local(), route.area()), route.source());
      }
    }
    Predicate<Advertisement> outlived =
        route -> {
          Set<Object> sources = live.get(List.of(route.local(), route.area()));
          return !sources.isEmpty() && !sources.contains(route.source());
        };
    return routes.stream()
        .filter(route -> !stale.contains(route.wire()) || !outlived.test(route))
        .toList();
  }
}
