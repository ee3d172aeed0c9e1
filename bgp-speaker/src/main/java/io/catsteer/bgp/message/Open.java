package io.catsteer.bgp.message;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.IpAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first message of a session (RFC 4271 §4.2).
 *
 * @param as from the four-octet AS capability, where there is one
 * @param holdTime in seconds
 */
public record Open(long as, int holdTime, IpAddress routerId, List<Capability> capabilities)
    implements Message {
  public Open {
    checkArgument(as >>> 32 == 0, "AS %s does not fit 4 octets", as);
    checkArgument(holdTime >>> 16 == 0, "hold time %s does not fit 2 octets", holdTime);
    checkArgument(!routerId.isIpv6(), "router ID %s is not an IPv4 address", routerId);
    capabilities = List.copyOf(capabilities);
  }

  /** Returns the last capability of this kind, or null. */
  public <C extends Capability> @Nullable C find(Class<C> kind) {
    C found = null;
    for (Capability capability : capabilities) {
      if (kind.isInstance(capability)) {
        found = kind.cast(capability);
      }
    }
    return found;
  }

  /** Returns the families on offer. A speaker that names none means IPv4 unicast. */
  public List<AfiSafi> families() {
    List<AfiSafi> named =
        capabilities.stream()
            .filter(Capability.Multiprotocol.class::isInstance)
            .map(capability -> ((Capability.Multiprotocol) capability).family())
            .toList();
    return named.isEmpty() ? List.of(Family.IPV4_UNICAST.code()) : named;
  }
}
