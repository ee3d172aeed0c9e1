package io.catsteer.srpolicy.model;

import static com.google.common.base.Preconditions.checkArgument;

import org.jspecify.annotations.Nullable;

/**
 * One step of a segment list: a SID, a description for the headend to resolve, or both. These are
 * the types A to K of RFC 9256 §4.
 */
public sealed interface Segment {
  /** Returns the SID, or null where the headend is to find it. */
  @Nullable Sid sid();

  /** Returns whether the headend is asked to check the SID (RFC 9256 §5.1). */
  boolean verify();

  /** Returns a segment of type A or B. */
  static Segment of(Sid sid) {
    return new BySid(sid, false);
  }

  /** Types A and B. */
  record BySid(Sid sid, boolean verify) implements Segment {}

  /** Types C, D and I: a node's prefix. */
  record ByNode(
      DataPlane dataPlane,
      IpAddress node,
      @Nullable Integer algorithm,
      @Nullable Sid sid,
      boolean verify)
      implements Segment {
    public ByNode {
      checkPlane(dataPlane, node, sid);
      Unsigned.check("algorithm", algorithm == null ? 0 : algorithm, 8);
    }
  }

  /** Type E: an IPv4 node and one of its interfaces. */
  record ByInterface(IpAddress node, long interfaceId, @Nullable MplsLabel sid, boolean verify)
      implements Segment {
    public ByInterface {
      checkArgument(!node.isIpv6(), "a type E segment names an IPv4 node, not %s", node);
      Unsigned.check("interface ID", interfaceId, 32);
    }
  }

  /** Types F, H and K: a link by the addresses of its ends. */
  record ByAddresses(
      DataPlane dataPlane,
      IpAddress local,
      IpAddress remote,
      @Nullable Integer algorithm,
      @Nullable Sid sid,
      boolean verify)
      implements Segment {
    public ByAddresses {
      checkArgument(local.isIpv6() == remote.isIpv6(), "%s and %s differ in family", local, remote);
      checkPlane(dataPlane, local, sid);
      checkLinkAlgorithm(dataPlane, algorithm);
    }
  }

  /** Types G and J: a link by the IPv6 nodes and interface IDs at its ends. */
  record ByInterfaces(
      DataPlane dataPlane,
      IpAddress localNode,
      long localInterfaceId,
      IpAddress remoteNode,
      long remoteInterfaceId,
      @Nullable Integer algorithm,
      @Nullable Sid sid,
      boolean verify)
      implements Segment {
    public ByInterfaces {
      checkArgument(localNode.isIpv6() && remoteNode.isIpv6(), "types G and J name two IPv6 nodes");
      Unsigned.check("local interface ID", localInterfaceId, 32);
      Unsigned.check("remote interface ID", remoteInterfaceId, 32);
      checkPlane(dataPlane, localNode, sid);
      checkLinkAlgorithm(dataPlane, algorithm);
    }
  }

  /** Anything else inside a segment list. It keeps its place among the segments. */
  record Unknown(UnknownSubTlv subTlv) implements Segment {
    @Override
    public @Nullable Sid sid() {
      return null;
    }

    @Override
    public boolean verify() {
      return false;
    }
  }

  private static void checkPlane(DataPlane plane, IpAddress address, @Nullable Sid sid) {
    checkArgument(
        plane == DataPlane.MPLS || address.isIpv6(),
        "an SRv6 segment is described by IPv6 addresses, not %s",
        address);
    checkArgument(sid == null || sid.dataPlane() == plane, "%s is not an %s SID", sid, plane);
  }

  private static void checkLinkAlgorithm(DataPlane plane, @Nullable Integer algorithm) {
    if (algorithm != null) {
      checkArgument(plane == DataPlane.SRV6, "an SR-MPLS link segment has no algorithm");
      Unsigned.check("algorithm", algorithm, 8);
    }
  }
}
