package io.catsteer.srpolicy.wire;

import static io.catsteer.srpolicy.model.DataPlane.MPLS;
import static io.catsteer.srpolicy.model.DataPlane.SRV6;

import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Segment;
import org.jspecify.annotations.Nullable;

/** The segment types by their letters in RFC 9256 §4, with their codes in RFC 9830 and RFC 9831. */
public enum SegmentType {
  A(1, MPLS, 0),
  B(13, SRV6, 0),
  C(3, MPLS, 4),
  D(4, MPLS, 16),
  E(5, MPLS, 8),
  F(6, MPLS, 8),
  G(7, MPLS, 40),
  H(8, MPLS, 32),
  I(14, SRV6, 16),
  J(15, SRV6, 40),
  K(16, SRV6, 32);

  private static final @Nullable SegmentType[] BY_CODE = new SegmentType[256];

  static {
    for (SegmentType type : values()) {
      BY_CODE[type.code] = type;
    }
  }

  final int code;

  /** Where the SID starts: after the flags, the algorithm, and the addresses and interface IDs. */
  final int sidOffset;

  private final DataPlane dataPlane;

  SegmentType(int code, DataPlane dataPlane, int descriptorLength) {
    this.code = code;
    this.dataPlane = dataPlane;
    this.sidOffset = 2 + descriptorLength;
  }

  /** Returns the type of a segment, or null for an unknown one. */
  public static @Nullable SegmentType of(Segment segment) {
    if (segment instanceof Segment.BySid s) {
      return s.sid().dataPlane() == MPLS ? A : B;
    } else if (segment instanceof Segment.ByNode s) {
      return pick(s.dataPlane(), s.node(), C, D, I);
    } else if (segment instanceof Segment.ByInterface) {
      return E;
    } else if (segment instanceof Segment.ByAddresses s) {
      return pick(s.dataPlane(), s.local(), F, H, K);
    } else if (segment instanceof Segment.ByInterfaces s) {
      return s.dataPlane() == MPLS ? G : J;
    }
    return null;
  }

  public DataPlane dataPlane() {
    return dataPlane;
  }

  static @Nullable SegmentType ofCode(int code) {
    return BY_CODE[code];
  }

  boolean allowsLength(int length) {
    int sid = length - sidOffset;
    if (sid == 0) {
      return this != A && this != B;
    }
    return dataPlane == MPLS
        ? sid == Fields.LABEL_LENGTH
        : sid == Fields.SRV6_SID_LENGTH || sid == Fields.SRV6_SID_LENGTH + Fields.STRUCTURE_LENGTH;
  }

  private static SegmentType pick(
      DataPlane plane, IpAddress address, SegmentType ipv4, SegmentType ipv6, SegmentType srv6) {
    return plane == SRV6 ? srv6 : address.isIpv6() ? ipv6 : ipv4;
  }
}
