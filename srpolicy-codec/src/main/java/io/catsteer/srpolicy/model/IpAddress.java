package io.catsteer.srpolicy.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.net.InetAddresses;
import com.google.common.primitives.Ints;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;

/**
 * An IPv4 or IPv6 address as a number. Unlike {@link InetAddress} it never asks a resolver, and an
 * IPv4-mapped IPv6 address stays 16 octets long, as it must on the wire.
 *
 * @param high the first 8 octets of an IPv6 address; zero for IPv4
 * @param low the last 8 octets of an IPv6 address, or the IPv4 address
 */
public record IpAddress(boolean isIpv6, long high, long low) implements Comparable<IpAddress> {
  public static final IpAddress ANY_IPV4 = ipv4(0);
  public static final IpAddress ANY_IPV6 = ipv6(0, 0);

  private static final long MAPPED_PREFIX = 0xFFFFL << 32;

  public IpAddress {
    checkArgument(isIpv6 || (high == 0 && low >>> 32 == 0), "an IPv4 address has 32 bits");
  }

  public static IpAddress ipv4(int bits) {
    return new IpAddress(false, 0, Integer.toUnsignedLong(bits));
  }

  public static IpAddress ipv6(long high, long low) {
    return new IpAddress(true, high, low);
  }

  /** Reads 4 or 16 octets. */
  public static IpAddress of(byte[] octets) {
    checkArgument(
        octets.length == 4 || octets.length == 16,
        "an address has 4 or 16 octets, not %s",
        octets.length);
    ByteBuffer in = ByteBuffer.wrap(octets);
    return octets.length == 4 ? ipv4(in.getInt()) : ipv6(in.getLong(), in.getLong());
  }

  public static IpAddress of(InetAddress address) {
    return of(address.getAddress());
  }

  /** Parses a literal such as {@code 198.51.100.1} or {@code 2001:db8::1}. */
  public static IpAddress parse(String text) {
    IpAddress address;
    try {
      address = of(InetAddresses.forString(text));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("'" + text + "' is not an IPv4 or IPv6 address", e);
    }
    return text.indexOf(':') < 0 ? address : address.toIpv6();
  }

  /** Returns this address, IPv4-mapped (RFC 4291 §2.5.5.2) if it is not IPv6 already. */
  public IpAddress toIpv6() {
    return isIpv6 ? this : ipv6(0, MAPPED_PREFIX | low);
  }

  /** Returns the number of octets: 4 or 16. */
  public int length() {
    return isIpv6 ? 16 : 4;
  }

  public boolean isUnspecified() {
    return high == 0 && low == 0;
  }

  /** Tells whether this lies in 224.0.0.0/4 or ff00::/8, or is 255.255.255.255, mapped or not. */
  public boolean isMulticastOrBroadcast() {
    return holdsIpv4() ? firstIpv4Octet() >> 4 == 0xE || (int) low == -1 : high >>> 56 == 0xFF;
  }

  /**
   * Tells whether a host can have this address. All zeros, 0.0.0.0/8, multicast and 240.0.0.0/4 are
   * not such (RFC 1122 §3.2.1.3, RFC 4291 §2.4).
   */
  public boolean isUnicast() {
    return holdsIpv4()
        ? firstIpv4Octet() > 0 && firstIpv4Octet() < 224
        : !isUnspecified() && !isMulticastOrBroadcast();
  }

  private boolean holdsIpv4() {
    return !isIpv6 || (high == 0 && low >>> 32 == MAPPED_PREFIX >>> 32);
  }

  private int firstIpv4Octet() {
    return (int) low >>> 24;
  }

  public byte[] toByteArray() {
    return isIpv6
        ? ByteBuffer.allocate(16).putLong(high).putLong(low).array()
        : Ints.toByteArray((int) low);
  }

  public InetAddress toInetAddress() {
    try {
      return isIpv6
          ? Inet6Address.getByAddress(null, toByteArray(), null)
          : InetAddress.getByAddress(toByteArray());
    } catch (UnknownHostException e) {
      throw new AssertionError("the length is always 4 or 16", e);
    }
  }

  /** Orders IPv4 before IPv6, then by value. */
  @Override
  public int compareTo(IpAddress other) {
    if (isIpv6 != other.isIpv6) {
      return Boolean.compare(isIpv6, other.isIpv6);
    }
    int byHigh = Long.compareUnsigned(high, other.high);
    return byHigh != 0 ? byHigh : Long.compareUnsigned(low, other.low);
  }

  @Override
  public String toString() {
    IpAddress tail = ipv4((int) low);
    return equals(tail.toIpv6()) ? "::ffff:" + tail : InetAddresses.toAddrString(toInetAddress());
  }
}
