package io.catsteer.bgp.message;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.catsteer.srpolicy.wire.NlriCodec;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What names a route: its family and one NLRI as it stands on the wire, with its length field. */
public final class Nlri implements Comparable<Nlri> {
  private static final int CANDIDATE_PATH = 5;

  private final Family family;
  final byte[] wire;
  private final int hash;

  Nlri(Family family, byte[] wire) {
    this.family = family;
    this.wire = wire;
    // Keys differ in a few low octets, which the usual multiplier of 31 would fold together.
    int mixed = 0;
    for (byte octet : wire) {
      mixed = (mixed + octet) * 0x9E3779B1;
    }
    this.hash = mixed;
  }

  public static Nlri of(SrPolicyNlri policy) {
    boolean ipv6 = policy.endpoint().isIpv6();
    byte[] wire = new byte[NlriCodec.length(ipv6)];
    NlriCodec.write(policy, Unpooled.wrappedBuffer(wire).clear());
    return new Nlri(ipv6 ? Family.IPV6_SRPOLICY : Family.IPV4_SRPOLICY, wire);
  }

  public static Nlri of(Prefix prefix) {
    int octets = (prefix.length() + 7) / 8;
    ByteBuffer out = ByteBuffer.allocate(1 + octets);
    out.put((byte) prefix.length()).put(prefix.address().toByteArray(), 0, octets);
    return new Nlri(
        prefix.address().isIpv6() ? Family.IPV6_UNICAST : Family.IPV4_UNICAST, out.array());
  }

  /** Wraps one link-state NLRI, from its type and length on (RFC 9552 §5.2). */
  public static Nlri linkState(Octets nlri) {
    byte[] wire = nlri.toByteArray();
    checkArgument(
        wire.length >= 4 && Bytes.u16(wire, 2) == wire.length - 4,
        "the length field of link-state NLRI %s is wrong",
        nlri);
    return new Nlri(Family.LINK_STATE, wire);
  }

  public Family family() {
    return family;
  }

  public Octets octets() {
    return Octets.of(wire);
  }

  /** Returns the octets that this takes in a message. */
  public int length() {
    return wire.length;
  }

  /** Tells whether this names a headend's report on a candidate path (RFC 9857 §3). */
  public boolean isPathReport() {
    return family == Family.LINK_STATE && Bytes.u16(wire, 0) == CANDIDATE_PATH;
  }

  /** Reads the NLRI of an SR Policy family. */
  public SrPolicyNlri srPolicy() {
    checkState(family.isSrPolicy(), "%s has no SR Policies", family);
    return new SrPolicyNlri(
        Bytes.u32(wire, 1), Bytes.u32(wire, 5), Bytes.address(wire, 9, family.addressLength()));
  }

  /** Reads the NLRI of a unicast family. */
  public Prefix prefix() {
    checkState(family.isUnicast(), "%s has no prefixes", family);
    byte[] address = Arrays.copyOfRange(wire, 1, 1 + family.addressLength());
    return new Prefix(IpAddress.of(address), Bytes.u8(wire, 0));
  }

  /** Returns a hash whose collisions cannot be chosen without knowing the seed. */
  public int hash(long seed) {
    long mixed = seed + family.afi() * 256L + family.safi();
    for (byte octet : wire) {
      mixed = (mixed ^ (octet & 0xFF)) * 0x9E3779B97F4A7C15L;
      mixed ^= mixed >>> 32;
    }
    return (int) mixed;
  }

  /** Orders by family, then by octets. It also keeps a hash table fast under chosen collisions. */
  @Override
  public int compareTo(Nlri other) {
    int byFamily = family.compareTo(other.family);
    return byFamily != 0 ? byFamily : Arrays.compareUnsigned(wire, other.wire);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Nlri that && family == that.family && Arrays.equals(wire, that.wire);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    if (family == Family.LINK_STATE) {
      return "link-state " + octets();
    }
    return family.isSrPolicy() ? srPolicy().toString() : prefix().toString();
  }
}
