package io.catsteer.bgp;

import io.catsteer.bgp.message.AttributeType;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.MessageEncoder;
import io.catsteer.bgp.message.PathAttributes;
import io.catsteer.bgp.message.Propagation;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Encodes routes for all the peers that get the same octets. It remembers the latest UPDATEs, so
 * peers that keep pace share one encoding, and a large table is not held twice.
 */
final class UpdateWriter {
  private static final int REMEMBERED = 8192;

  /**
   * All that the octets of an UPDATE depend on, besides the route.
   *
   * @param nextHop our own next hop
   */
  record Dialect(
      long as,
      IpAddress clusterId,
      boolean external,
      boolean filterTunnels,
      boolean fourOctetAs,
      IpAddress nextHop,
      Set<Family> edgeMetadata) {
    static Dialect of(SpeakerConfig local, PeerConfig peer, Agreement agreement) {
      return new Dialect(
          local.as(),
          local.clusterId(),
          local.isExternal(peer),
          local.filtersTunnels(peer),
          agreement.fourOctetAs(),
          peer.nextHop() != null ? peer.nextHop() : local.routerId(),
          agreement.edgeMetadata());
    }
  }

  private final Dialect dialect;
  private final @Nullable HeldRoute[] routes = new HeldRoute[REMEMBERED];
  private final byte[][] updates = new byte[REMEMBERED][];

  UpdateWriter(Dialect dialect) {
    this.dialect = dialect;
  }

  /**
   * Returns the UPDATE of the route that is best in a slot of the RIB, for one peer. One that no
   * other peer waits for is not remembered, since it would only outlive the young generation.
   */
  byte[] update(HeldRoute route, int slot, IpAddress peerId, IntPredicate owedToOthers) {
    if (!route.isPreferredBy(peerId)) {
      return encode(
          route, Propagation.demote(route.attributes(), dialect.as(), dialect.external()));
    }
    int index = slot % REMEMBERED;
    if (routes[index] == route) {
      return updates[index];
    }
    byte[] update = encode(route, route.attributes());
    if (owedToOthers.test(slot)) {
      updates[index] = update;
      routes[index] = route;
    }
    return update;
  }

  private byte[] encode(HeldRoute route, PathAttributes held) {
    Family family = route.nlri().family();
    PathAttributes attributes = held;
    if (dialect.external()) {
      attributes = Propagation.leaveAs(attributes, dialect.as());
    } else if (!route.isOwn()) {
      attributes =
          route.source().external
              ? Propagation.enterAs(attributes)
              : Propagation.reflect(attributes, route.source().routerId, dialect.clusterId());
    }
    if (!dialect.edgeMetadata().contains(family)) {
      attributes = attributes.without(AttributeType.EDGE_METADATA);
    }
    if (dialect.filterTunnels() && !family.isSrPolicy()) {
      attributes = Propagation.withoutTunnels(attributes);
    }
    // We forward no packets, so we must never become the next hop of a prefix.
    boolean self = !family.isUnicast() && (route.isOwn() || dialect.external());
    return MessageEncoder.announce(
        route.nlri(),
        self ? dialect.nextHop() : route.nextHop(),
        attributes,
        dialect.fourOctetAs());
  }
}
