package io.catsteer.bgp.message;

import io.catsteer.srpolicy.model.IpAddress;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The address families that this speaker carries. Each prints as its name in a configuration. */
public enum Family {
  IPV4_SRPOLICY(1, 73, "ipv4-srpolicy"),
  IPV6_SRPOLICY(2, 73, "ipv6-srpolicy"),
  IPV4_UNICAST(1, 1, "ipv4-unicast"),
  IPV6_UNICAST(2, 1, "ipv6-unicast"),
  LINK_STATE(16388, 71, "link-state");

  private static final Family[] ALL = values();

  private final int afi;
  private final int safi;
  private final String keyword;

  Family(int afi, int safi, String keyword) {
    this.afi = afi;
    this.safi = safi;
    this.keyword = keyword;
  }

  /** Returns the family with these numbers, or null if it is none of ours. */
  public static @Nullable Family of(int afi, int safi) {
    for (Family family : ALL) {
      if (family.afi == afi && family.safi == safi) {
        return family;
      }
    }
    return null;
  }

  /** Reads a name such as {@code ipv4-srpolicy}, in any letter case. */
  public static Family parse(String name) {
    for (Family family : ALL) {
      if (family.keyword.equalsIgnoreCase(name)) {
        return family;
      }
    }
    throw new IllegalArgumentException("'" + name + "' is not one of " + Arrays.toString(ALL));
  }

  public int afi() {
    return afi;
  }

  public int safi() {
    return safi;
  }

  public AfiSafi code() {
    return new AfiSafi(afi, safi);
  }

  public boolean isSrPolicy() {
    return safi == 73;
  }

  public boolean isUnicast() {
    return safi == 1;
  }

  /**
   * Tells whether a route of this family may have a next hop (RFC 4271 §6.3). Where no packet
   * follows it, it is often a router ID, which may be any number (RFC 6286), so fewer are refused.
   */
  public boolean allowsNextHop(IpAddress nextHop) {
    return isUnicast() ? nextHop.isUnicast() : !nextHop.isMulticastOrBroadcast();
  }

  /** Returns the octets in an address of this family. */
  int addressLength() {
    return afi == 2 ? 16 : 4;
  }

  @Override
  public String toString() {
    return keyword;
  }
}
