package io.catsteer.bgp;

import io.catsteer.bgp.message.ColorCommunity;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import org.jspecify.annotations.Nullable;

/**
 * A service route: a prefix that a router steers onto the SR Policy of its color.
 *
 * @param nextHop IPv4-mapped if it is IPv4 and the prefix is not; the reverse case goes only to a
 *     peer that offers RFC 8950
 * @param edgeMetadata the value of attribute 42, which goes only where capability 78 was agreed
 */
public record UnicastRoute(
    Prefix prefix, IpAddress nextHop, @Nullable ColorCommunity color, @Nullable Octets edgeMetadata)
    implements Route {
  @Override
  public Nlri nlri() {
    return Nlri.of(prefix);
  }
}
