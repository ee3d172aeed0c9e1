package io.catsteer.bgp.headend;

import io.catsteer.srpolicy.model.IpAddress;

/** Who made a candidate path. It orders as one number, the AS on top (RFC 9256 §2.4). */
public record Originator(long as, IpAddress address) implements Comparable<Originator> {
  @Override
  public int compareTo(Originator other) {
    return as != other.as ? Long.compare(as, other.as) : address.compareTo(other.address);
  }

  @Override
  public String toString() {
    return address + " in AS " + as;
  }
}
