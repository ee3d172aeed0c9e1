package io.catsteer.bgp.message;

import static com.google.common.base.Preconditions.checkArgument;

import org.jspecify.annotations.Nullable;

/** The numbers of any address family, ours or not (RFC 4760). */
public record AfiSafi(int afi, int safi) {
  public AfiSafi {
    checkArgument(afi >>> 16 == 0 && safi >>> 8 == 0, "no family has AFI %s SAFI %s", afi, safi);
  }

  /** Returns the family, or null if it is none of ours. */
  public @Nullable Family family() {
    return Family.of(afi, safi);
  }

  @Override
  public String toString() {
    Family family = family();
    return family != null ? family.toString() : "AFI " + afi + " SAFI " + safi;
  }
}
