package io.catsteer.control.linkstate;

import io.catsteer.bgp.linkstate.AdjacencySid;
import io.catsteer.bgp.linkstate.LinkIds;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a link route says, read once for all the tables that it is in.
 *
 * @param ofRouter the values that bear on its router's node, to be compared only
 */
record LinkDetails(End near, End far, boolean shutdown, TeValues te, List<Object> ofRouter) {
  /** Those of a route that is no link. */
  static final LinkDetails NONE = of(Tlvs.NONE, Tlvs.NONE);

  /** What tells an interface from the others of its router. */
  record End(@Nullable Long number, @Nullable IpAddress ipv4, @Nullable IpAddress ipv6) {}

  static LinkDetails of(Tlvs descriptors, Tlvs attribute) {
    Optional<LinkIds> ids =
        descriptors.first(TlvTypes.LINK_IDS).or(() -> attribute.first(TlvTypes.LINK_IDS));
    return new LinkDetails(
        new End(
            ids.map(LinkIds::local).filter(id -> id != 0).orElse(null),
            descriptors.first(TlvTypes.IPV4_INTERFACE).orElse(null),
            descriptors.first(TlvTypes.IPV6_INTERFACE).orElse(null)),
        new End(
            ids.map(LinkIds::remote).filter(id -> id != 0).orElse(null),
            descriptors.first(TlvTypes.IPV4_NEIGHBOR).orElse(null),
            descriptors.first(TlvTypes.IPV6_NEIGHBOR).orElse(null)),
        attribute.first(TlvTypes.GRACEFUL_SHUTDOWN).isPresent(),
        TeValues.of(attribute),
        List.of(
            attribute.all(TlvTypes.IPV4_ROUTER_ID),
            attribute.all(TlvTypes.IPV6_ROUTER_ID),
            attribute.all(TlvTypes.LINK_MSD),
            adjacencySids(attribute).findAny().isPresent()));
  }

  static Stream<AdjacencySid> adjacencySids(Tlvs attribute) {
    return Stream.of(TlvTypes.ADJACENCY_SID, TlvTypes.LAN_ADJACENCY_SID)
        .flatMap(type -> attribute.all(type).stream());
  }
}
