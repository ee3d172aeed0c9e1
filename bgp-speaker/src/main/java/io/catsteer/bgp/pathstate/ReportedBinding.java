package io.catsteer.bgp.pathstate;

import io.catsteer.bgp.linkstate.LinkStateFormatException;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;

/**
 * The SR Binding SID TLV or the SRv6 Binding SID TLV (RFC 9857 §5.1, §5.2).
 *
 * @param allocated the SID that is in use, if any
 * @param specified the SID that the path asked for, if any
 * @param unavailable whether that one could not be had
 */
public record ReportedBinding(
    DataPlane dataPlane, @Nullable Sid allocated, @Nullable Sid specified, boolean unavailable) {
  static final int CODE = 1201;
  static final int SRV6_CODE = 1212;

  // The flags of TLV 1201. TLV 1212 has no D flag, so its B and U stand one bit higher.
  private static final int SRV6 = 0x8000;
  private static final int ALLOCATED = 0x4000;
  private static final int UNAVAILABLE = 0x2000;

  static ReportedBinding read(ByteBuf in) {
    return read(in.readUnsignedShort(), in);
  }

  static ReportedBinding readSrv6(ByteBuf in) throws LinkStateFormatException {
    ReportedBinding binding = read(SRV6 | in.readUnsignedShort() >> 1, in);
    Wire.subTlvs(in);
    return binding;
  }

  private static ReportedBinding read(int flags, ByteBuf in) {
    DataPlane plane = (flags & SRV6) != 0 ? DataPlane.SRV6 : DataPlane.MPLS;
    Sid allocated = Wire.sid(in.skipBytes(2), plane);
    Sid specified = Wire.bare(Wire.sid(in, plane));
    boolean isSpecified = specified != null && !specified.equals(MplsLabel.of(0));
    return new ReportedBinding(
        plane,
        (flags & ALLOCATED) != 0 ? allocated : null,
        isSpecified ? specified : null,
        isSpecified && (flags & UNAVAILABLE) != 0);
  }

  Tlv toTlv() {
    boolean srv6 = dataPlane == DataPlane.SRV6;
    int flags = (allocated != null ? ALLOCATED : 0) | (unavailable ? UNAVAILABLE : 0);
    ByteBuf out = Unpooled.buffer().writeShort(srv6 ? flags << 1 : flags).writeZero(2);
    Wire.writeSid(allocated, dataPlane, out);
    Wire.writeSid(specified, dataPlane, out);
    return Wire.tlv(srv6 ? SRV6_CODE : CODE, out);
  }
}
