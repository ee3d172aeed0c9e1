package io.catsteer.srpolicy.model;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigInteger;

/**
 * A CS-ID, which names a service, or a CSCI-ID, which names one of its instances. It has 4 octets
 * with SR-MPLS and 16 with SRv6.
 */
public record CatsId(IpAddress bits) {
  /** Numbers below this print as numbers; as addresses they would lie in 0.0.0.0/8. */
  private static final long FIRST_ADDRESS = 1 << 24;

  /** Returns a number in the data plane's width. */
  public static CatsId of(long number, DataPlane plane) {
    return parse(Long.toString(number), plane);
  }

  /**
   * Parses a decimal number or an address. With SRv6 a number is zero-extended and an IPv4 address
   * is mapped; with SR-MPLS an IPv6 address is refused.
   */
  public static CatsId parse(String text, DataPlane plane) {
    boolean wide = plane == DataPlane.SRV6;
    if (text.contains(".") || text.contains(":")) {
      IpAddress address = IpAddress.parse(text);
      checkArgument(
          wide || !address.isIpv6(), "%s does not fit the 4 octets of an SR-MPLS ID", text);
      return new CatsId(wide ? address.toIpv6() : address);
    }
    checkArgument(text.matches("[0-9]{1,39}"), "'%s' is neither a number nor an address", text);
    BigInteger number = new BigInteger(text);
    int octets = wide ? 16 : 4;
    checkArgument(number.bitLength() <= 8 * octets, "%s does not fit %s octets", text, octets);
    return new CatsId(new IpAddress(wide, number.shiftRight(64).longValue(), number.longValue()));
  }

  /** Returns the number of octets: 4 or 16. */
  public int length() {
    return bits.length();
  }

  /** Returns whether this is the one value that the drafts forbid. */
  public boolean isZero() {
    return bits.isUnspecified();
  }

  @Override
  public String toString() {
    boolean small = bits.high() == 0 && bits.low() >= 0 && bits.low() < FIRST_ADDRESS;
    return small ? Long.toString(bits.low()) : bits.toString();
  }
}
