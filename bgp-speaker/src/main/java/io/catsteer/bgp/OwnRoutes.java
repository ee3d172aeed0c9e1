package io.catsteer.bgp;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.bgp.message.AttributeType;
import io.catsteer.bgp.message.PathAttributes;
import io.catsteer.bgp.message.Propagation;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import org.jspecify.annotations.Nullable;

/** Turns the routes that we originate into the compact form that the RIB holds. */
final class OwnRoutes {
  private OwnRoutes() {}

  static HeldRoute encode(Route route, IpAddress routerId, CatsCodePoints codePoints) {
    try {
      if (!(route instanceof UnicastRoute unicast)) {
        return new HeldRoute(route.nlri(), routerId, attributes(route, codePoints), null);
      }
      IpAddress nextHop = unicast.nextHop();
      checkArgument(nextHop.isUnicast(), "the next hop %s names no host", nextHop);
      return new HeldRoute(
          route.nlri(), nextHop, attributes(route, codePoints), null, unicast.preferredBy());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(route.nlri() + ": " + e.getMessage(), e);
    }
  }

  private static PathAttributes attributes(Route route, CatsCodePoints codePoints) {
    PathAttributes base = PathAttributes.INITIAL;
    if (route instanceof PolicyRoute policy) {
      return (policy.noAdvertise() ? base.communities().withNoAdvertise() : base)
          .communities()
          .withRouteTargets(policy.routeTargets())
          .with(
              AttributeType.TUNNEL_ENCAPSULATION,
              new TunnelAttributeCodec(codePoints).encode(policy.path()));
    }
    if (route instanceof UnicastRoute unicast) {
      base = unicast.lastResort() ? Propagation.lastResort(base) : base;
      return withOptional(
          unicast.color() == null ? base : base.communities().withColor(unicast.color()),
          AttributeType.EDGE_METADATA,
          unicast.edgeMetadata());
    }
    return withOptional(base, AttributeType.LINK_STATE, ((LinkStateRoute) route).attribute());
  }

  private static PathAttributes withOptional(
      PathAttributes attributes, AttributeType type, @Nullable Octets value) {
    return value == null ? attributes : attributes.with(type, value.toByteArray());
  }
}
