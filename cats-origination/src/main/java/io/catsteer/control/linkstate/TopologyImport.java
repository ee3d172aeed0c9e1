package io.catsteer.control.linkstate;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.catsteer.bgp.linkstate.LinkStateFormatException;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Makes a topology of a table of link-state routes. */
final class TopologyImport {
  /** A LAN becomes a full mesh, which grows with the square of this. */
  private static final int MAX_LAN_ROUTERS = 256;

  private final ImportNotes notes = new ImportNotes();
  private final LinkImport linkImport;
  private final Map<NodeKey, Router> routers = new LinkedHashMap<>();
  private final Map<List<NodeKey>, List<HalfLink>> halves = new LinkedHashMap<>();
  private final Map<NodeKey, Node> nodes = new HashMap<>();
  private final List<Link> links = new ArrayList<>();

  TopologyImport(AffinityMap affinities) {
    linkImport = new LinkImport(affinities, notes);
  }

  LearntTopology read(Map<Nlri, Octets> routes) {
    // Sorted by their octets, nodes come before all that refers to them, and a clash is
    // settled the same way each time.
    new TreeMap<>(routes).forEach(this::add);
    dropAnycastSids();
    makeNodes();
    makeLinks();
    return new LearntTopology(Topology.of(nodes.values(), links), notes.lines());
  }

  private void add(Nlri wire, Octets attribute) {
    LinkStateNlri nlri;
    try {
      nlri = LinkStateNlri.decode(wire);
    } catch (LinkStateFormatException e) {
      notes.add("route ignored, as " + e.getMessage(), wire.octets().toString());
      return;
    }
    Optional<NodeKey> local = NodeKey.of(nlri, TlvTypes.LOCAL_NODE);
    if (local.isEmpty()) {
      notes.add("route ignored, as it names no IGP router", wire.octets().toString());
      return;
    }
    NodeKey key = local.get();
    Advertisement route = new Advertisement(nlri, tlvs(attribute, key));
    if (nlri.kind() == LinkStateNlri.Kind.NODE && !key.isPseudonode()) {
      routers.computeIfAbsent(key, Router::new);
    }
    Optional.ofNullable(routers.get(key)).ifPresent(router -> router.add(route));
    if (nlri.kind() == LinkStateNlri.Kind.LINK) {
      NodeKey.of(nlri, TlvTypes.REMOTE_NODE)
          .ifPresent(
              to ->
                  halves
                      .computeIfAbsent(List.of(key, to), unused -> new ArrayList<>())
                      .add(new HalfLink(key, to, route)));
    }
  }

  private Tlvs tlvs(Octets attribute, NodeKey owner) {
    try {
      Tlvs tlvs = Tlvs.decode(attribute);
      for (Tlv tlv : tlvs.list()) {
        if (TlvTypes.of(tlv.code()).filter(type -> type.read(tlv.value()).isEmpty()).isPresent()) {
          notes.add("TLV " + tlv.code() + " ignored, as it is malformed", owner.toString());
        }
      }
      return tlvs;
    } catch (LinkStateFormatException e) {
      notes.add("attribute discarded, as a TLV overruns it", owner.toString());
      return Tlvs.NONE;
    }
  }

  /** A SID that several routers claim leads to the nearest of them, so it names none. */
  private void dropAnycastSids() {
    Multiset<Object> claims = HashMultiset.create();
    for (Router router : routers.values()) {
      claims.addAll(Set.copyOf(router.indexes.values()));
      claims.addAll(router.endSids());
    }
    for (Router router : routers.values()) {
      boolean indexes = router.indexes.values().removeIf(index -> claims.count(index) > 1);
      boolean sids = router.endSids().removeIf(sid -> claims.count(sid) > 1);
      if (indexes || sids) {
        notes.add("SID not used, as another router has it too", router.key.toString());
      }
    }
  }

  private void makeNodes() {
    Set<IpAddress> routerIds = new HashSet<>();
    Set<String> names = new HashSet<>();
    for (Router router : routers.values()) {
      Optional<IpAddress> id = router.routerId();
      if (id.isPresent() && !routerIds.add(id.get())) {
        notes.add("router ID ignored, as another router has it", router.key.toString());
        id = Optional.empty();
      }
      String name =
          router
              .hostName()
              .or(() -> router.routerId().map(IpAddress::toString))
              .orElse(router.key.toString());
      while (!names.add(name)) {
        name += " at " + router.key;
      }
      nodes.put(router.key, router.toNode(name, id.orElse(IpAddress.ANY_IPV4), notes));
    }
  }

  private void makeLinks() {
    Map<NodeKey, List<HalfLink>> lans = new HashMap<>();
    for (HalfLink half : halves.values().stream().flatMap(List::stream).toList()) {
      String name = name(half.from()) + " to " + name(half.to());
      List<HalfLink> back = halves.getOrDefault(List.of(half.to(), half.from()), List.of());
      if (back.stream().noneMatch(half::pairsWith)) {
        notes.add("link left out, as it is known in one direction only", name);
      } else if (!isKnown(half.from()) || !isKnown(half.to())) {
        notes.add("link left out, as an end has no node route", name);
      } else if (half.to().isPseudonode()) {
        lans.computeIfAbsent(half.to(), unused -> new ArrayList<>()).add(half);
      } else {
        join(half, half.to());
      }
    }
    lans.forEach(this::mesh);
  }

  /** Crossing a LAN costs what it costs to enter it; the pseudonode's own links are free. */
  private void mesh(NodeKey lan, List<HalfLink> entries) {
    if (entries.size() > MAX_LAN_ROUTERS) {
      notes.add("LAN left out, as it has over " + MAX_LAN_ROUTERS + " routers", lan.toString());
      return;
    }
    for (NodeKey neighbor : entries.stream().map(HalfLink::from).distinct().toList()) {
      entries.forEach(half -> join(half, neighbor));
    }
  }

  private void join(HalfLink half, NodeKey neighbor) {
    Node from = nodes.get(half.from());
    Node to = nodes.get(neighbor);
    if (from != null && to != null && !from.equals(to)) {
      linkImport.link(half, from, neighbor, to).ifPresent(links::add);
    }
  }

  private boolean isKnown(NodeKey key) {
    return key.isPseudonode() || nodes.containsKey(key);
  }

  private String name(NodeKey key) {
    Node node = nodes.get(key);
    return node != null ? node.name() : key.toString();
  }
}
