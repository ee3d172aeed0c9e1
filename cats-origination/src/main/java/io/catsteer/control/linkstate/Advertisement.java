package io.catsteer.control.linkstate;

import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.path.Area;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A link-state route, read as far as its TLVs.
 *
 * @param local the node that announces it
 * @param remote the far end, if it is a link
 * @param topology its multi-topology ID, which is 0 where it has none (RFC 9552 §5.2.2.1)
 */
record Advertisement(
    Nlri wire,
    LinkStateNlri nlri,
    Tlvs attribute,
    NodeKey local,
    @Nullable NodeKey remote,
    Area area,
    int topology,
    LinkDetails link) {
  /** Gives nothing for a route that names no IGP router. */
  static Optional<Advertisement> of(Nlri wire, LinkStateNlri nlri, Tlvs attribute) {
    Tlvs descriptors = nlri.descriptors();
    Tlvs node = descriptors.first(TlvTypes.LOCAL_NODE).orElse(Tlvs.NONE);
    NodeKey remote =
        descriptors
            .first(TlvTypes.REMOTE_NODE)
            .filter(any -> nlri.kind() == LinkStateNlri.Kind.LINK)
            .flatMap(far -> NodeKey.of(nlri, far))
            .orElse(null);
    int topology =
        descriptors.first(TlvTypes.TOPOLOGIES).flatMap(ids -> ids.stream().findFirst()).orElse(0);
    LinkDetails link = remote == null ? LinkDetails.NONE : LinkDetails.of(descriptors, attribute);
    return NodeKey.of(nlri, node)
        .map(
            local ->
                new Advertisement(
                    wire,
                    nlri,
                    attribute,
                    local,
                    remote,
                    area(nlri, node, local.igp()),
                    topology,
                    link));
  }

  private static Area area(LinkStateNlri nlri, Tlvs node, IgpInstance igp) {
    if (nlri.isIsis()) {
      boolean first = nlri.protocol() == LinkStateNlri.ISIS_LEVEL_1;
      return new Area(igp.toString(), first ? Area.Kind.ISIS_LEVEL_1 : Area.Kind.ISIS_LEVEL_2, "");
    }
    IpAddress id = node.first(TlvTypes.OSPF_AREA).orElse(IpAddress.ANY_IPV4);
    Area.Kind kind = id.isUnspecified() ? Area.Kind.OSPF_BACKBONE : Area.Kind.OSPF_AREA;
    return new Area(igp.toString(), kind, id.toString());
  }

  /** Returns the same route as one of another IGP. */
  Advertisement in(IgpInstance igp) {
    return new Advertisement(
        wire,
        nlri,
        attribute,
        new NodeKey(igp, local.igpId()),
        remote == null ? null : new NodeKey(igp, remote.igpId()),
        new Area(igp.toString(), area.kind(), area.id()),
        topology,
        link);
  }

  boolean is(LinkStateNlri.Kind kind) {
    return nlri.kind() == kind;
  }

  /** Two feeds of one IGP differ, if at all, in how they describe a node. */
  List<Object> source() {
    return List.of(nlri.instance(), nlri.descriptors().first(TlvTypes.LOCAL_NODE).orElseThrow());
  }

  /** Returns the router IDs that it gives for its local node, IPv4 ones first. */
  Stream<IpAddress> routerIds() {
    return Stream.of(
            attribute.all(TlvTypes.IPV4_ROUTER_ID).stream(),
            local.ospfRouterId().stream(),
            attribute.all(TlvTypes.IPV6_ROUTER_ID).stream())
        .flatMap(ids -> ids)
        .filter(id -> !id.isUnspecified());
  }
}
