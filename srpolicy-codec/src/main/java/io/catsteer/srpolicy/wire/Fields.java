package io.catsteer.srpolicy.wire;

import static io.catsteer.srpolicy.wire.BigEndian.i32;
import static io.catsteer.srpolicy.wire.BigEndian.i64;
import static io.catsteer.srpolicy.wire.BigEndian.u16;
import static io.catsteer.srpolicy.wire.BigEndian.u8;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import org.jspecify.annotations.Nullable;

/** Addresses and SIDs, which look the same in every sub-TLV that holds one. */
final class Fields {
  static final int LABEL_LENGTH = 4;
  static final int SRV6_SID_LENGTH = 16;
  static final int STRUCTURE_LENGTH = 8;

  private Fields() {}

  static int addressLength(boolean ipv6) {
    return ipv6 ? 16 : 4;
  }

  static IpAddress address(byte[] in, int at, boolean ipv6) {
    return ipv6 ? IpAddress.ipv6(i64(in, at), i64(in, at + 8)) : IpAddress.ipv4(i32(in, at));
  }

  static void writeAddress(IpAddress address, Output out) {
    if (address.isIpv6()) {
      out.writeLong(address.high()).writeLong(address.low());
    } else {
      out.writeInt((int) address.low());
    }
  }

  /**
   * Reads what fills {@code length} octets: nothing, a label, or a SID with or without structure.
   */
  static @Nullable Sid sid(byte[] in, int at, int length) {
    if (length == 0) {
      return null;
    }
    if (length == LABEL_LENGTH) {
      int entry = i32(in, at);
      return new MplsLabel(entry >>> 12, (entry >>> 9) & 7, entry & 0xFF);
    }
    return new Srv6Sid(
        address(in, at, true),
        length == SRV6_SID_LENGTH ? null : structure(in, at + SRV6_SID_LENGTH));
  }

  /** The bottom-of-stack bit of a label is always sent clear (RFC 9830 §2.4.4.2.1). */
  static void writeSid(@Nullable Sid sid, Output out) {
    if (sid instanceof MplsLabel label) {
      out.writeInt(label.value() << 12 | label.trafficClass() << 9 | label.ttl());
    } else if (sid instanceof Srv6Sid srv6) {
      writeAddress(srv6.address(), out);
      SidStructure structure = srv6.structure();
      if (structure != null) {
        out.writeShort(structure.behavior()).writeShort(0);
        out.writeByte(structure.block()).writeByte(structure.node());
        out.writeByte(structure.function()).writeByte(structure.argument());
      }
    }
  }

  static boolean hasStructure(@Nullable Sid sid) {
    return sid instanceof Srv6Sid srv6 && srv6.structure() != null;
  }

  private static SidStructure structure(byte[] in, int at) {
    return new SidStructure(
        u16(in, at), u8(in, at + 4), u8(in, at + 5), u8(in, at + 6), u8(in, at + 7));
  }
}
