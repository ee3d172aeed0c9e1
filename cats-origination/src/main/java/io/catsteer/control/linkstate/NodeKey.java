package io.catsteer.control.linkstate;

import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.TlvType;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Names a router or a LAN's pseudonode in the feed. It leaves out the level and the area, so that a
 * router that is in several is one node.
 */
record NodeKey(long instance, long as, Octets igpId) {
  static Optional<NodeKey> of(LinkStateNlri nlri, TlvType<Tlvs> end) {
    Tlvs node = nlri.descriptors().first(end).orElse(Tlvs.NONE);
    return node.first(TlvTypes.IGP_ROUTER_ID)
        .filter(id -> List.of(4, 6, 7, 8).contains(id.length()))
        .map(id -> new NodeKey(nlri.instance(), node.first(TlvTypes.AS).orElse(0L), plain(id)));
  }

  /** Some routers write their IS-IS system ID with a pseudonode number of zero after it. */
  private static Octets plain(Octets id) {
    byte[] octets = id.toByteArray();
    return octets.length == 7 && octets[6] == 0 ? Octets.of(Arrays.copyOf(octets, 6)) : id;
  }

  /** RFC 9552 §5.2.1.4. */
  boolean isPseudonode() {
    return igpId.length() > 6;
  }

  Optional<IpAddress> ospfRouterId() {
    return igpId.length() == 4 ? Optional.of(IpAddress.of(igpId.toByteArray())) : Optional.empty();
  }

  /** Tells whether this OSPF router is the designated router of a LAN. */
  boolean designates(NodeKey lan) {
    return igpId.length() == 4 && lan.igpId.toString().startsWith(igpId.toString());
  }

  @Override
  public String toString() {
    String id =
        ospfRouterId()
            .map(IpAddress::toString)
            .orElseGet(() -> igpId.toString().replaceAll("(.{4})(?=.)", "$1."));
    return id + " (AS " + as + ", instance " + Long.toUnsignedString(instance) + ")";
  }
}
