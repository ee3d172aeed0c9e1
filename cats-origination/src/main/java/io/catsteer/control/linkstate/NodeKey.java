package io.catsteer.control.linkstate;

import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Names a router or a LAN's pseudonode in one IGP, whatever the level or area. */
record NodeKey(IgpInstance igp, Octets igpId) {
  static Optional<NodeKey> of(LinkStateNlri nlri, Tlvs node) {
    return node.first(TlvTypes.IGP_ROUTER_ID)
        .filter(id -> List.of(4, 6, 7, 8).contains(id.length()))
        .map(id -> new NodeKey(IgpInstance.of(nlri, node), plain(id)));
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

  /** Returns the ID as routers print it, such as {@code 0000.0000.00a1}. */
  String idText() {
    return ospfRouterId()
        .map(IpAddress::toString)
        .orElseGet(() -> igpId.toString().replaceAll("(.{4})(?=.)", "$1."));
  }

  // A record's own two methods would be much of the time that it takes to read a table.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeKey that
        && igpId.equals(that.igpId)
        && igp.id() == that.igp.id()
        && igp.as() == that.igp.as()
        && igp.protocol().equals(that.igp.protocol());
  }

  @Override
  public int hashCode() {
    return igpId.hashCode();
  }

  @Override
  public String toString() {
    return idText() + " (" + igp + ")";
  }
}
