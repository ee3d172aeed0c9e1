package io.catsteer.srpolicy.wire;

import static io.catsteer.srpolicy.wire.BigEndian.u32;
import static io.catsteer.srpolicy.wire.BigEndian.u8;
import static java.util.Objects.requireNonNull;

import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.Sid;
import org.jspecify.annotations.Nullable;

/** One segment sub-TLV (RFC 9830 §2.4.4.2, RFC 9831 §2). */
final class SegmentCodec {
  private static final int VERIFY = 0x80;
  private static final int ALGORITHM = 0x40;
  private static final int SID_PRESENT = 0x20;
  private static final int STRUCTURE_PRESENT = 0x10;

  private SegmentCodec() {}

  /**
   * Reads a value whose length the type allows. The length, not the S and B flags, says whether a
   * SID and a structure are there, since senders get those flags wrong.
   */
  static Segment read(SegmentType type, byte[] in, int value, int length) {
    int flags = u8(in, value);
    boolean verify = (flags & VERIFY) != 0;
    Integer algorithm = (flags & ALGORITHM) == 0 ? null : u8(in, value + 1);
    DataPlane plane = type.dataPlane();
    Integer linkAlgorithm = plane == DataPlane.SRV6 ? algorithm : null;
    Sid sid = Fields.sid(in, value + type.sidOffset, length - type.sidOffset);
    int at = value + 2;
    return switch (type) {
      case A, B -> new Segment.BySid(requireNonNull(sid), verify);
      case C, D, I ->
          new Segment.ByNode(
              plane, Fields.address(in, at, type != SegmentType.C), algorithm, sid, verify);
      case E ->
          new Segment.ByInterface(
              Fields.address(in, at + 4, false), u32(in, at), (MplsLabel) sid, verify);
      case F, H, K -> {
        boolean ipv6 = type != SegmentType.F;
        yield new Segment.ByAddresses(
            plane,
            Fields.address(in, at, ipv6),
            Fields.address(in, at + Fields.addressLength(ipv6), ipv6),
            linkAlgorithm,
            sid,
            verify);
      }
      case G, J ->
          new Segment.ByInterfaces(
              plane,
              Fields.address(in, at + 4, true),
              u32(in, at),
              Fields.address(in, at + 24, true),
              u32(in, at + 20),
              linkAlgorithm,
              sid,
              verify);
    };
  }

  static void write(Segment segment, Output out) {
    if (segment instanceof Segment.Unknown unknown) {
      Tlv.write(unknown.subTlv(), Tlv.NESTED, out);
      return;
    }
    int value = Tlv.open(requireNonNull(SegmentType.of(segment)).code, Tlv.NESTED, out);
    if (segment instanceof Segment.BySid s) {
      writeFlags(s, null, out);
    } else if (segment instanceof Segment.ByNode s) {
      writeFlags(s, s.algorithm(), out);
      Fields.writeAddress(s.node(), out);
    } else if (segment instanceof Segment.ByInterface s) {
      writeFlags(s, null, out);
      Fields.writeAddress(s.node(), out.writeInt((int) s.interfaceId()));
    } else if (segment instanceof Segment.ByAddresses s) {
      writeFlags(s, s.algorithm(), out);
      Fields.writeAddress(s.local(), out);
      Fields.writeAddress(s.remote(), out);
    } else if (segment instanceof Segment.ByInterfaces s) {
      writeFlags(s, s.algorithm(), out);
      Fields.writeAddress(s.localNode(), out.writeInt((int) s.localInterfaceId()));
      Fields.writeAddress(s.remoteNode(), out.writeInt((int) s.remoteInterfaceId()));
    }
    Fields.writeSid(segment.sid(), out);
    Tlv.close("a segment", value, Tlv.NESTED, out);
  }

  /** The S flag does not apply to types A and B, which always have a SID (RFC 9831 §2.10). */
  private static void writeFlags(Segment segment, @Nullable Integer algorithm, Output out) {
    boolean optionalSid = segment.sid() != null && !(segment instanceof Segment.BySid);
    out.writeByte(
        (segment.verify() ? VERIFY : 0)
            | (algorithm == null ? 0 : ALGORITHM)
            | (optionalSid ? SID_PRESENT : 0)
            | (Fields.hasStructure(segment.sid()) ? STRUCTURE_PRESENT : 0));
    out.writeByte(algorithm == null ? 0 : algorithm);
  }
}
