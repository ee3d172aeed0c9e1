package io.catsteer.control.linkstate;

import io.catsteer.bgp.linkstate.LinkIds;
import io.catsteer.bgp.linkstate.TlvType;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One direction of an adjacency, as its own end advertises it in one area and topology.
 *
 * @param to its far end, or a router on the LAN that is its far end
 * @param shutdown whether either end is taking the link out of service (RFC 8379)
 */
record HalfLink(Advertisement route, NodeKey to, boolean shutdown) {
  /** Whether two routes are of one interface. */
  enum Match {
    SAME,
    DIFFERENT,
    UNKNOWN
  }

  /** Tells whether two routes, which run opposite ways between the same nodes, are twins. */
  static boolean arePair(Advertisement there, Advertisement back) {
    // A LAN has one pseudonode for all topologies (RFC 5120 §3).
    boolean lan = there.local().isPseudonode() || back.local().isPseudonode();
    return there.area().equals(back.area())
        && (lan
            || (there.topology() == back.topology()
                && leadsTo(there, back)
                && leadsTo(back, there)));
  }

  /** Parallel links differ in their addresses or numbers. What only one end says cannot differ. */
  private static boolean leadsTo(Advertisement there, Advertisement back) {
    Tlvs ours = there.nlri().descriptors();
    Tlvs theirs = back.nlri().descriptors();
    return !List.of(
            match(ours.first(TlvTypes.IPV4_NEIGHBOR), theirs.first(TlvTypes.IPV4_INTERFACE)),
            match(ours.first(TlvTypes.IPV6_NEIGHBOR), theirs.first(TlvTypes.IPV6_INTERFACE)),
            match(id(there, LinkIds::remote), id(back, LinkIds::local)))
        .contains(Match.DIFFERENT);
  }

  /**
   * Compares it with another from the same router to the same. Unnumbered interfaces share an
   * address, so their numbers count first; but each IGP may number them in its own way.
   */
  Match match(HalfLink other) {
    Match number = match(id(route, LinkIds::local), id(other.route, LinkIds::local));
    Match ipv4 = match(address(TlvTypes.IPV4_INTERFACE), other.address(TlvTypes.IPV4_INTERFACE));
    Match ipv6 = match(address(TlvTypes.IPV6_INTERFACE), other.address(TlvTypes.IPV6_INTERFACE));
    boolean oneIgp = route.local().igp().equals(other.route.local().igp());
    return (oneIgp ? Stream.of(number, ipv4, ipv6) : Stream.of(ipv4, ipv6, number))
        .filter(match -> match != Match.UNKNOWN)
        .findFirst()
        .orElse(Match.UNKNOWN);
  }

  private static <T> Match match(Optional<T> a, Optional<T> b) {
    if (a.isEmpty() || b.isEmpty()) {
      return Match.UNKNOWN;
    }
    return a.equals(b) ? Match.SAME : Match.DIFFERENT;
  }

  Stream<IpAddress> addresses() {
    return Stream.of(TlvTypes.IPV4_INTERFACE, TlvTypes.IPV6_INTERFACE)
        .flatMap(type -> address(type).stream());
  }

  private Optional<IpAddress> address(TlvType<IpAddress> type) {
    return route.nlri().descriptors().first(type);
  }

  private static Optional<Long> id(Advertisement link, Function<LinkIds, Long> end) {
    return link.nlri()
        .descriptors()
        .first(TlvTypes.LINK_IDS)
        .or(() -> link.attribute().first(TlvTypes.LINK_IDS))
        .map(end)
        .filter(id -> id != 0);
  }
}
