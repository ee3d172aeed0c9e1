package io.catsteer.control.linkstate;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import io.catsteer.path.Node;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The nodes of a table. They serve for later tables too, while only links come and go. */
final class FeedNodes {
  /** All that nodes are made of. */
  record Inputs(List<Advertisement> routes, Set<List<Object>> ofLinks, Set<IpAddress> peers) {
    /** Takes a table's routes, and the BGP identifiers of our peers. */
    static Inputs of(List<Advertisement> routes, Collection<IpAddress> peers) {
      Inputs inputs = new Inputs(new ArrayList<>(), new HashSet<>(), Set.copyOf(peers));
      for (Advertisement route : routes) {
        if (route.remote() == null) {
          inputs.routes.add(route);
        } else {
          inputs.ofLinks.add(
              List.of(route.local(), route.area(), route.topology(), route.link().ofRouter()));
        }
      }
      return inputs;
    }
  }

  final Inputs inputs;
  final Areas areas;
  final List<Node> all = new ArrayList<>();
  final Map<NodeKey, Node> byKey = new HashMap<>();
  final ImportNotes notes = new ImportNotes();

  FeedNodes(List<Advertisement> routes, Inputs inputs, Names names) {
    this.inputs = inputs;
    Set<Router> routers = new LinkedHashSet<>(Router.of(routes).values());
    areas = new Areas(routes, routers);
    Map<Router, NodeSids> sids = Maps.toMap(routers, router -> new NodeSids(router, areas, notes));
    dropAnycastSids(sids, notes);
    Map<Router, Names.Identity> identities =
        names.assign(routers, router -> routerIds(router, requireNonNull(sids.get(router))), notes);
    sids.forEach(
        (router, own) -> {
          Names.Identity identity = requireNonNull(identities.get(router));
          Node node = new NodeImport(router, own, identity, areas, notes).node();
          all.add(node);
          router.keys.forEach(key -> byKey.put(key, node));
        });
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
                    .thenComparing(id -> !inputs.peers().contains(id))
                    .thenComparing(id -> !sids.hasIndexFor(id)));
    return Stream.concat(router.bgpIdentifiers(), others).distinct().toList();
  }
}
