package io.catsteer.control.linkstate;

import com.google.common.base.CharMatcher;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.Msd;
import io.catsteer.bgp.linkstate.PrefixSid;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.path.Node;
import io.catsteer.path.Srgb;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that the feed says of one router, from which its node is made. */
final class Router {
  static final int OVERLOAD = 0x80;

  /** RFC 8667 §2.1.1.1. */
  static final int ISIS_NODE_SID = 0x40;

  private static final int ISIS_READVERTISED = 0x80;
  private static final int OSPF_INTRA_AREA = 1;

  final NodeKey key;

  /** The SRGB indexes of its own host prefixes. */
  final Map<IpAddress, Long> indexes = new TreeMap<>();

  private final Set<IpAddress> endSids = new TreeSet<>();
  private final List<Tlvs> links = new ArrayList<>();
  private Tlvs attribute = Tlvs.NONE;

  Router(NodeKey key) {
    this.key = key;
  }

  /** Takes a route of which this is the local node. */
  void add(Advertisement route) {
    switch (route.nlri().kind()) {
      case NODE -> attribute = attribute.followedBy(route.attribute());
      case LINK -> links.add(route.attribute());
      case IPV4_PREFIX, IPV6_PREFIX -> addPrefix(route.nlri(), route.attribute());
      case SRV6_SID -> addSid(route.nlri(), route.attribute());
      case SR_POLICY -> {}
    }
  }

  /** A border router repeats the prefixes of others, and those SIDs do not lead to it. */
  private void addPrefix(LinkStateNlri nlri, Tlvs tlvs) {
    Optional<Prefix> host = nlri.prefix().filter(p -> p.length() == 8 * p.address().length());
    int routeType = nlri.descriptors().first(TlvTypes.OSPF_ROUTE_TYPE).orElse(OSPF_INTRA_AREA);
    for (PrefixSid sid : tlvs.all(TlvTypes.PREFIX_SID)) {
      boolean own =
          nlri.isIsis()
              ? (sid.flags() & (ISIS_NODE_SID | ISIS_READVERTISED)) == ISIS_NODE_SID
              : routeType == OSPF_INTRA_AREA;
      if (own && host.isPresent() && sid.algorithm() == 0 && !sid.isLabel()) {
        indexes.putIfAbsent(host.get().address(), sid.sid());
      }
    }
  }

  private void addSid(LinkStateNlri nlri, Tlvs tlvs) {
    if (tlvs.first(TlvTypes.ENDPOINT_BEHAVIOR)
        .filter(it -> it.isEnd() && it.algorithm() == 0)
        .isPresent()) {
      endSids.addAll(nlri.descriptors().all(TlvTypes.SRV6_SID));
    }
  }

  Set<IpAddress> endSids() {
    return endSids;
  }

  Optional<String> hostName() {
    return attribute
        .first(TlvTypes.NODE_NAME)
        .map(name -> CharMatcher.javaIsoControl().removeFrom(name).strip())
        .filter(name -> !name.isEmpty());
  }

  Optional<IpAddress> routerId() {
    return Stream.concat(Stream.of(attribute), links.stream())
        .flatMap(tlvs -> tlvs.first(TlvTypes.IPV4_ROUTER_ID).stream())
        .findFirst()
        .or(key::ospfRouterId)
        .filter(id -> !id.isUnspecified());
  }

  Node toNode(String name, IpAddress routerId, ImportNotes notes) {
    Srgb srgb = srgb(name, notes);
    Long index = indexes.getOrDefault(routerId, indexes.values().stream().findFirst().orElse(null));
    MplsLabel label = srgb == null || index == null ? null : srgb.label(index);
    if (index != null && label == null) {
      notes.add("no node label, as the index is outside the router's SRGB", name);
    }
    Srv6Sid end = endSids.stream().findFirst().map(sid -> new Srv6Sid(sid, null)).orElse(null);
    // With no depth stated, an SRv6 headend takes one segment (RFC 9352 §4.3).
    int srv6Msd = Math.max(1, msd(Msd.SRV6_ENCAPSULATION).orElse(1));
    return Node.builder(name, routerId)
        .srgb(srgb)
        .label(label)
        .srv6Sid(end)
        .msd(msd(Msd.MPLS_IMPOSITION).orElse(Node.DEFAULT_MSD))
        .srv6Msd(srv6Msd)
        .overload(
            attribute.all(TlvTypes.NODE_FLAGS).stream().anyMatch(flags -> (flags & OVERLOAD) != 0))
        .build();
  }

  private @Nullable Srgb srgb(String name, ImportNotes notes) {
    try {
      return attribute
          .first(TlvTypes.SRGB)
          .map(block -> block.ranges().stream().map(r -> new Srgb.Range(r.first(), r.size())))
          .map(ranges -> new Srgb(ranges.toList()))
          .orElse(null);
    } catch (IllegalArgumentException e) {
      notes.add("SRGB ignored, as it is not a range of unreserved labels", name);
      return null;
    }
  }

  /** A link's depth overrides the node's (RFC 8491 §4), and a path may leave by any link. */
  private Optional<Integer> msd(int type) {
    Optional<Integer> ofNode = depth(attribute.all(TlvTypes.NODE_MSD), type);
    return links.stream()
        .flatMap(link -> depth(link.all(TlvTypes.LINK_MSD), type).or(() -> ofNode).stream())
        .min(Comparator.naturalOrder())
        .or(() -> ofNode);
  }

  private static Optional<Integer> depth(List<List<Msd>> tlvs, int type) {
    return tlvs.stream()
        .flatMap(List::stream)
        .filter(msd -> msd.type() == type)
        .map(Msd::depth)
        .findFirst();
  }
}
