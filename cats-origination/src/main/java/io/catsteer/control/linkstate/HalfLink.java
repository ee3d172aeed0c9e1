package io.catsteer.control.linkstate;

import io.catsteer.control.linkstate.LinkDetails.End;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
                && agree(there.link().far(), back.link().near())
                && agree(back.link().far(), there.link().near())));
  }

  /** Parallel links differ in their addresses or numbers. What only one end says cannot differ. */
  private static boolean agree(End a, End b) {
    return match(a.number(), b.number()) != Match.DIFFERENT
        && match(a.ipv4(), b.ipv4()) != Match.DIFFERENT
        && match(a.ipv6(), b.ipv6()) != Match.DIFFERENT;
  }

  /**
   * Compares it with another from the same router to the same. Unnumbered interfaces share an
   * address, so their numbers count first; but each IGP may number them in its own way.
   */
  Match match(HalfLink other) {
    End ours = route.link().near();
    End theirs = other.route.link().near();
    Match number = match(ours.number(), theirs.number());
    Match ipv4 = match(ours.ipv4(), theirs.ipv4());
    Match address = ipv4 != Match.UNKNOWN ? ipv4 : match(ours.ipv6(), theirs.ipv6());
    boolean oneIgp = route.local().igp().equals(other.route.local().igp());
    return address == Match.UNKNOWN || (oneIgp && number != Match.UNKNOWN) ? number : address;
  }

  private static Match match(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return Match.UNKNOWN;
    }
    return a.equals(b) ? Match.SAME : Match.DIFFERENT;
  }

  Stream<IpAddress> addresses() {
    End near = route.link().near();
    return Stream.concat(Stream.ofNullable(near.ipv4()), Stream.ofNullable(near.ipv6()));
  }
}
