package io.catsteer.bgp.message;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * The extended community that steers a route onto an SR Policy (RFC 9012 §4.3, RFC 9830 §3).
 *
 * @param colorOnly the CO bits: 0 needs the policy whose endpoint is the next hop, 1 also takes one
 *     with the null endpoint, 2 takes any of this color, and 3 is reserved
 */
public record ColorCommunity(long color, int colorOnly) {
  static final int TYPE = 0x030B;

  public ColorCommunity {
    checkArgument(color >>> 32 == 0, "color %s is outside 0 to 4294967295", color);
    checkArgument(colorOnly >>> 2 == 0, "color-only %s is outside 0 to 3", colorOnly);
  }

  static ColorCommunity of(long community) {
    return new ColorCommunity(community & 0xFFFF_FFFFL, (int) (community >>> 46) & 3);
  }

  long bits() {
    return (long) TYPE << 48 | (long) colorOnly << 46 | color;
  }
}
