package io.catsteer.srpolicy.model;

import static com.google.common.base.Preconditions.checkArgument;

import org.jspecify.annotations.Nullable;

/** An SRv6 SID, with its behaviour and structure where they are known. */
public record Srv6Sid(IpAddress address, @Nullable SidStructure structure) implements Sid {
  public Srv6Sid {
    checkArgument(address.isIpv6(), "an SRv6 SID is an IPv6 address, not %s", address);
  }

  public static Srv6Sid parse(String address) {
    return new Srv6Sid(IpAddress.parse(address), null);
  }

  @Override
  public DataPlane dataPlane() {
    return DataPlane.SRV6;
  }

  @Override
  public String toString() {
    return address.toString();
  }
}
