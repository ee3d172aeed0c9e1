package io.catsteer.bgp.pathstate;

import com.google.common.collect.Sets;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.Sid;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The SR Segment sub-TLV (RFC 9857 §5.7.1).
 *
 * @param type 1 to 11 for the types A to K, which are not the codes of an SR Policy route
 * @param sid null without the S flag, and for a type that is unknown
 * @param descriptor all that follows the SID: the segment descriptor, and any sub-TLVs
 */
public record ReportedSegment(int type, Set<Flag> flags, @Nullable Sid sid, Octets descriptor) {
  static final int CODE = 1206;

  private static final String TYPES = "ABCDEFGHIJK";
  private static final String SRV6_TYPES = "BIJK";

  /** In the order of the bits: S, E, V, R and A. */
  public enum Flag {
    SID_PRESENT,
    EXPLICIT,
    VERIFIED,
    RESOLVED,
    ALGORITHM_VALID
  }

  public ReportedSegment {
    flags = Sets.immutableEnumSet(flags);
  }

  /** Returns the type's letter, or its number if it has none. */
  public String typeName() {
    return typeName(type);
  }

  private static String typeName(int type) {
    return type >= 1 && type <= TYPES.length() ? TYPES.substring(type - 1, type) : "" + type;
  }

  /** Returns null for a type that is unknown. */
  static @Nullable DataPlane dataPlane(int type) {
    String name = typeName(type);
    return SRV6_TYPES.contains(name)
        ? DataPlane.SRV6
        : TYPES.contains(name) ? DataPlane.MPLS : null;
  }

  /** Describes a segment of types A to K, at a headend that has no SR database to verify it in. */
  static ReportedSegment of(Segment segment, boolean resolved) {
    ByteBuf descriptor = Unpooled.buffer();
    char type = describe(segment, descriptor);
    Sid sid = Wire.bare(segment.sid());
    Set<Flag> flags =
        sid == null ? EnumSet.noneOf(Flag.class) : EnumSet.of(Flag.SID_PRESENT, Flag.EXPLICIT);
    if (!segment.verify()) {
      flags.add(Flag.VERIFIED);
    }
    if (sid != null && resolved) {
      flags.add(Flag.RESOLVED);
    }
    if (segment instanceof Segment.ByNode node && node.algorithm() != null) {
      flags.add(Flag.ALGORITHM_VALID);
    }
    return new ReportedSegment(TYPES.indexOf(type) + 1, flags, sid, Wire.rest(descriptor));
  }

  /** Writes the descriptor of RFC 9857 §5.7.1.1, and returns the type's letter. */
  private static char describe(Segment segment, ByteBuf out) {
    if (segment instanceof Segment.ByNode s) {
      out.writeByte(s.algorithm() == null ? 0 : s.algorithm()).writeBytes(s.node().toByteArray());
      return s.dataPlane() == DataPlane.SRV6 ? 'I' : s.node().isIpv6() ? 'D' : 'C';
    }
    if (segment instanceof Segment.ByInterface s) {
      out.writeBytes(s.node().toByteArray()).writeInt((int) s.interfaceId());
      return 'E';
    }
    if (segment instanceof Segment.ByAddresses s) {
      out.writeBytes(s.local().toByteArray()).writeBytes(s.remote().toByteArray());
      return s.dataPlane() == DataPlane.SRV6 ? 'K' : s.local().isIpv6() ? 'H' : 'F';
    }
    if (segment instanceof Segment.ByInterfaces s) {
      out.writeBytes(s.localNode().toByteArray()).writeInt((int) s.localInterfaceId());
      out.writeBytes(s.remoteNode().toByteArray()).writeInt((int) s.remoteInterfaceId());
      return s.dataPlane() == DataPlane.SRV6 ? 'J' : 'G';
    }
    out.writeZero(1);
    return ((Segment.BySid) segment).sid().dataPlane() == DataPlane.SRV6 ? 'B' : 'A';
  }

  static ReportedSegment read(ByteBuf in) {
    int type = in.readUnsignedByte();
    Set<Flag> flags = Flags.read(in.skipBytes(1).readUnsignedShort(), Flag.class);
    DataPlane plane = dataPlane(type);
    Sid sid = plane == null ? null : Wire.sid(in, plane);
    return new ReportedSegment(
        type, flags, flags.contains(Flag.SID_PRESENT) ? sid : null, Wire.rest(in));
  }

  Tlv toTlv() {
    ByteBuf out =
        Unpooled.buffer().writeByte(type).writeZero(1).writeShort(Flags.write(flags, Flag.class));
    DataPlane plane = dataPlane(type);
    if (plane != null) {
      Wire.writeSid(sid, plane, out);
    }
    return Wire.tlv(CODE, out.writeBytes(descriptor.toByteArray()));
  }
}
