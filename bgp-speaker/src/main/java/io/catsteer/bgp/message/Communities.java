package io.catsteer.bgp.message;

import static io.catsteer.bgp.message.AttributeType.COMMUNITIES;
import static io.catsteer.bgp.message.AttributeType.EXTENDED_COMMUNITIES;

import io.catsteer.srpolicy.model.IpAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A view of a route's communities (RFC 1997) and extended communities (RFC 4360). */
public final class Communities {
  private static final int GRACEFUL_SHUTDOWN = 0xFFFF0000;
  private static final int NO_EXPORT = 0xFFFFFF01;
  private static final int NO_ADVERTISE = 0xFFFFFF02;
  private static final int NO_EXPORT_SUBCONFED = 0xFFFFFF03;
  private static final int IPV4_ROUTE_TARGET = 0x0102;
  private static final int IPV4_ROUTE_ORIGIN = 0x0103;
  private static final int ENCAPSULATION = 0x030C;

  /** With a two-octet AS in attribute 16; with an IPv6 address in attribute 25 (RFC 5701 §3). */
  private static final int ROUTE_TARGET = 0x0002;

  private static final int AS4_ROUTE_TARGET = 0x0202;
  private static final int IPV6_COMMUNITY_LENGTH = 20;
  private static final long NON_TRANSITIVE = 0x40L << 56;

  private final PathAttributes attributes;

  Communities(PathAttributes attributes) {
    this.attributes = attributes;
  }

  /** Returns the plain communities, each as its 32 bits. */
  public List<Long> plain() {
    return attributes.numbers(COMMUNITIES, 4);
  }

  /** Returns the extended communities, each as its 64 bits. */
  public List<Long> extended() {
    return attributes.numbers(EXTENDED_COMMUNITIES, 8);
  }

  public boolean noAdvertise() {
    return attributes.containsWord(COMMUNITIES, NO_ADVERTISE);
  }

  /** Tells whether the route is to be used only if there is no other (RFC 8326). */
  public boolean gracefulShutdown() {
    return attributes.containsWord(COMMUNITIES, GRACEFUL_SHUTDOWN);
  }

  /** Tells whether the route must stay in this AS. */
  public boolean noExport() {
    return attributes.containsWord(COMMUNITIES, NO_EXPORT)
        || attributes.containsWord(COMMUNITIES, NO_EXPORT_SUBCONFED);
  }

  /** Returns the addresses of the Route Targets in IPv4 format, which name headends. */
  public List<IpAddress> routeTargets() {
    return addresses(IPV4_ROUTE_TARGET);
  }

  /** Returns the address of the first Route Origin in IPv4 format, or null. */
  public @Nullable IpAddress routeOrigin() {
    List<IpAddress> origins = addresses(IPV4_ROUTE_ORIGIN);
    return origins.isEmpty() ? null : origins.get(0);
  }

  public List<ColorCommunity> colors() {
    return extended().stream()
        .filter(community -> community >>> 48 == ColorCommunity.TYPE)
        .map(ColorCommunity::of)
        .toList();
  }

  /** Tells whether a Route Target names this headend, or none names any. */
  public boolean targets(IpAddress headend) {
    return hasRouteTarget(headend) || !hasRouteTarget(null);
  }

  /**
   * Tells whether there is a Route Target with an AS or an IPv6 address, which names no headend.
   */
  public boolean hasForeignRouteTarget() {
    byte[] ipv6 = attributes.bytes(AttributeType.IPV6_EXTENDED_COMMUNITIES);
    for (int at = 0; ipv6 != null && at < ipv6.length; at += IPV6_COMMUNITY_LENGTH) {
      if (Bytes.u16(ipv6, at) == ROUTE_TARGET) {
        return true;
      }
    }
    return extended().stream()
        .map(community -> community >>> 48)
        .anyMatch(type -> type == ROUTE_TARGET || type == AS4_ROUTE_TARGET);
  }

  /** Looks for the Route Target of this headend, or of any if it is null. */
  boolean hasRouteTarget(@Nullable IpAddress headend) {
    byte[] in = attributes.wire;
    int start = attributes.find(EXTENDED_COMMUNITIES);
    if (start >= 0) {
      for (int at = Attribute.valueAt(in, start); at < Attribute.endAt(in, start); at += 8) {
        if (Bytes.u16(in, at) == IPV4_ROUTE_TARGET
            && (headend == null || Bytes.u32(in, at + 2) == headend.low())) {
          return true;
        }
      }
    }
    return false;
  }

  private List<IpAddress> addresses(int type) {
    List<IpAddress> addresses = new ArrayList<>();
    for (long community : extended()) {
      if (community >>> 48 == type) {
        addresses.add(IpAddress.ipv4((int) (community >>> 16)));
      }
    }
    return addresses;
  }

  /** Returns the attributes with NO_ADVERTISE as their one plain community. */
  public PathAttributes withNoAdvertise() {
    return attributes.with(COMMUNITIES, Bytes.ofInt(NO_ADVERTISE));
  }

  PathAttributes withGracefulShutdown() {
    return attributes.with(COMMUNITIES, Bytes.ofInt(GRACEFUL_SHUTDOWN));
  }

  /** Returns the attributes with a Route Target added for each of these IPv4 addresses. */
  public PathAttributes withRouteTargets(List<IpAddress> headends) {
    List<Long> communities = extended();
    for (IpAddress headend : headends) {
      communities.add((long) IPV4_ROUTE_TARGET << 48 | headend.low() << 16);
    }
    return withExtended(communities);
  }

  /** Returns the attributes with this color added. */
  public PathAttributes withColor(ColorCommunity color) {
    List<Long> communities = extended();
    communities.add(color.bits());
    return withExtended(communities);
  }

  /** Returns the attributes without the extended communities that stay in an AS (RFC 4360 §6). */
  PathAttributes withoutNonTransitive() {
    return without(community -> (community & NON_TRANSITIVE) != 0);
  }

  PathAttributes withoutEncapsulation() {
    return without(community -> community >>> 48 == ENCAPSULATION);
  }

  private PathAttributes without(Predicate<Long> unwanted) {
    List<Long> communities = extended();
    return communities.removeIf(unwanted) ? withExtended(communities) : attributes;
  }

  private PathAttributes withExtended(List<Long> communities) {
    if (communities.isEmpty()) {
      return attributes.without(EXTENDED_COMMUNITIES);
    }
    ByteBuffer out = ByteBuffer.allocate(8 * communities.size());
    for (long community : communities) {
      out.putLong(community);
    }
    return attributes.with(EXTENDED_COMMUNITIES, out.array());
  }
}
