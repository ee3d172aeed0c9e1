package io.catsteer.srpolicy.model;

/** An SR-MPLS SID, with the traffic class and TTL that the headend is to give its stack entry. */
public record MplsLabel(int value, int trafficClass, int ttl) implements Sid {
  /** The lowest label that is not special-purpose (RFC 3032 §2.1). */
  public static final int FIRST_UNRESERVED = 16;

  public static final int MAX = (1 << 20) - 1;

  public MplsLabel {
    Unsigned.check("label", value, 20);
    Unsigned.check("traffic class", trafficClass, 3);
    Unsigned.check("TTL", ttl, 8);
  }

  /** Returns a label that leaves traffic class and TTL to the headend (RFC 9830 §2.4.4.2.1). */
  public static MplsLabel of(int value) {
    return new MplsLabel(value, 0, 255);
  }

  public boolean isReserved() {
    return value < FIRST_UNRESERVED;
  }

  @Override
  public DataPlane dataPlane() {
    return DataPlane.MPLS;
  }

  @Override
  public String toString() {
    return Integer.toString(value);
  }
}
