package io.catsteer.bgp;

import io.catsteer.bgp.message.ColorCommunity;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A service route: a prefix that a router steers onto the SR Policy of its color.
 *
 * @param nextHop IPv4-mapped if it is IPv4 and the prefix is not; the reverse case goes only to a
 *     peer that offers RFC 8950
 * @param edgeMetadata the value of attribute 42, which goes only where capability 78 was agreed
 * @param lastResort whether it asks every peer to prefer any other route, by GRACEFUL_SHUTDOWN and
 *     LOCAL_PREF 0 (RFC 8326). If its metadata also gives a service capability of 0, it goes only
 *     to peers that can read that.
 * @param preferredBy the BGP identifiers of the peers that get it at the usual rank, or null for
 *     all. The others get it ranked behind the routes that they have from elsewhere.
 */
public record UnicastRoute(
    Prefix prefix,
    IpAddress nextHop,
    @Nullable ColorCommunity color,
    @Nullable Octets edgeMetadata,
    boolean lastResort,
    @Nullable Set<IpAddress> preferredBy)
    implements Route {
  public UnicastRoute {
    preferredBy = preferredBy == null ? null : Set.copyOf(preferredBy);
  }

  /** Makes a route that every peer gets at the usual rank. */
  public UnicastRoute(
      Prefix prefix,
      IpAddress nextHop,
      @Nullable ColorCommunity color,
      @Nullable Octets edgeMetadata) {
    this(prefix, nextHop, color, edgeMetadata, false, null);
  }

  public UnicastRoute asLastResort() {
    return new UnicastRoute(prefix, nextHop, color, edgeMetadata, true, preferredBy);
  }

  public UnicastRoute preferredBy(Set<IpAddress> routerIds) {
    return new UnicastRoute(prefix, nextHop, color, edgeMetadata, lastResort, routerIds);
  }

  @Override
  public Nlri nlri() {
    return Nlri.of(prefix);
  }
}
