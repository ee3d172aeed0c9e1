package io.catsteer.bgp.message;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import io.catsteer.srpolicy.model.IpAddress;

/** An IPv4 or IPv6 prefix, with no bit set past its length. */
public record Prefix(IpAddress address, int length) {
  public Prefix {
    int bits = 8 * address.length();
    checkArgument(
        length >= 0 && length <= bits, "prefix length %s is outside 0 to %s", length, bits);
    int trailingZeros =
        address.low() != 0
            ? Long.numberOfTrailingZeros(address.low())
            : 64 + Long.numberOfTrailingZeros(address.high());
    checkArgument(
        trailingZeros >= bits - length, "%s/%s has bits set past its length", address, length);
  }

  /** Returns the prefix that holds this address alone. */
  public static Prefix host(IpAddress address) {
    return new Prefix(address, 8 * address.length());
  }

  /** Parses {@code 203.0.113.0/24}, or an address as its host prefix. */
  public static Prefix parse(String text) {
    int slash = text.indexOf('/');
    if (slash < 0) {
      return host(IpAddress.parse(text));
    }
    Integer length = Ints.tryParse(text.substring(slash + 1));
    if (length == null) {
      throw new IllegalArgumentException("'" + text + "' has no number after its slash");
    }
    return new Prefix(IpAddress.parse(text.substring(0, slash)), length);
  }

  public boolean contains(IpAddress other) {
    long high = address.high() ^ other.high();
    long low = address.low() ^ other.low();
    int common = high != 0 ? Long.numberOfLeadingZeros(high) : 64 + Long.numberOfLeadingZeros(low);
    return other.isIpv6() == address.isIpv6() && common - (128 - 8 * address.length()) >= length;
  }

  @Override
  public String toString() {
    return address + "/" + length;
  }
}
