package io.catsteer.control.linkstate;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.SetMultimap;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes a topology of each table of link-state routes that a feed comes to have. */
final class TopologyImport {
  private final AffinityMap affinities;
  private final DecodedTable decoded = new DecodedTable();
  private final Names names = new Names();
  private final ReplacedLinks replaced = new ReplacedLinks();

  /** By peer. One outlives its session, so that a router's Route Target does not come and go. */
  private final Map<String, IpAddress> bgpIdentifiers = new HashMap<>();

  TopologyImport(AffinityMap affinities) {
    this.affinities = affinities;
  }

  void setBgpIdentifier(String peer, IpAddress identifier) {
    bgpIdentifiers.put(peer, identifier);
  }

  /** Reads a table, of which the {@code stale} routes are those of a lost feed. */
  LearntTopology read(Map<Nlri, Octets> table, Set<Nlri> stale) {
    ImportNotes notes = new ImportNotes();
    List<Advertisement> routes =
        withoutOutlived(SameIgp.unify(replaced.current(decoded.update(table, notes))), stale);

    Set<Router> routers = new LinkedHashSet<>(Router.of(routes).values());
    Areas areas = new Areas(routes, routers);
    Map<Router, NodeSids> sids = Maps.toMap(routers, router -> new NodeSids(router, areas, notes));
    dropAnycastSids(sids, notes);
    Map<Router, Names.Identity> identities =
        names.assign(routers, router -> routerIds(router, requireNonNull(sids.get(router))), notes);
    List<Node> nodes = new ArrayList<>();
    Map<NodeKey, Node> byKey = new HashMap<>();
    sids.forEach(
        (router, own) -> {
          Names.Identity identity = requireNonNull(identities.get(router));
          Node node = new NodeImport(router, own, identity, areas, notes).node();
          nodes.add(node);
          router.keys.forEach(key -> byKey.put(key, node));
        });

    LinkImport linkImport = new LinkImport(affinities, byKey, areas, notes);
    List<Link> links =
        HalfLinks.of(routes, byKey, notes).stream()
            .flatMap(halves -> Cable.of(halves).stream())
            .flatMap(cable -> linkImport.link(cable).stream())
            .toList();
    return new LearntTopology(Topology.of(nodes, links), notes.lines());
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

  /** A SID that several routers of an IGP claim leads to the nearest of them, so it names none. */
  private static void dropAnycastSids(Map<Router, NodeSids> sids, ImportNotes notes) {
    Multiset<Object> claims = HashMultiset.create();
    sids.values().forEach(own -> claims.addAll(own.claims()));
    sids.forEach(
        (router, own) -> {
          if (own.dropShared(claims)) {
            notes.add("SID not used, as another router has it too", router.key().toString());
          }
        });
  }

  /**
   * A headend takes only the policies whose Route Target is its BGP identifier (RFC 9830 §4.2.2).
   */
  private List<IpAddress> routerIds(Router router, NodeSids sids) {
    Stream<IpAddress> others =
        router.routerIds.stream()
            .sorted(
                Comparator.comparing(IpAddress::isIpv6)
                    .thenComparing(id -> !bgpIdentifiers.containsValue(id))
                    .thenComparing(id -> !sids.hasIndexFor(id)));
    return Stream.concat(router.bgpIdentifiers(), others).distinct().toList();
  }
}
