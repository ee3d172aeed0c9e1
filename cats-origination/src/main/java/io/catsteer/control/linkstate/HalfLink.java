package io.catsteer.control.linkstate;

import io.catsteer.bgp.linkstate.LinkIds;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import java.util.Optional;
import java.util.function.Function;

/** One direction of an adjacency, as its own end advertises it. */
record HalfLink(NodeKey from, NodeKey to, Advertisement route) {
  /** Tells whether {@code other}, which runs the other way between the same nodes, is our twin. */
  boolean pairsWith(HalfLink other) {
    if (topology() != other.topology()) {
      return false;
    }
    return from.isPseudonode() || to.isPseudonode() || (leadsTo(other) && other.leadsTo(this));
  }

  /** Parallel links differ in their addresses or numbers. What only one end says cannot differ. */
  private boolean leadsTo(HalfLink other) {
    Tlvs ours = route.nlri().descriptors();
    Tlvs theirs = other.route.nlri().descriptors();
    return agree(ours.first(TlvTypes.IPV4_NEIGHBOR), theirs.first(TlvTypes.IPV4_INTERFACE))
        && agree(ours.first(TlvTypes.IPV6_NEIGHBOR), theirs.first(TlvTypes.IPV6_INTERFACE))
        && agree(id(LinkIds::remote), other.id(LinkIds::local));
  }

  private Optional<Long> id(Function<LinkIds, Long> end) {
    return route
        .nlri()
        .descriptors()
        .first(TlvTypes.LINK_IDS)
        .or(() -> route.attribute().first(TlvTypes.LINK_IDS))
        .map(end)
        .filter(id -> id != 0);
  }

  private int topology() {
    return route
        .nlri()
        .descriptors()
        .first(TlvTypes.TOPOLOGIES)
        .flatMap(ids -> ids.stream().findFirst())
        .orElse(0);
  }

  private static <T> boolean agree(Optional<T> a, Optional<T> b) {
    return a.isEmpty() || b.isEmpty() || a.equals(b);
  }
}
