package io.catsteer.srpolicy.wire;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** Addresses and SIDs, which look the same in every sub-TLV that holds one. */
final class Fields {
  static final int LABEL_LENGTH = 4;
  static final int SRV6_SID_LENGTH = 16;
  static final int STRUCTURE_LENGTH = 8;

  private Fields() {}

  /** Not ByteBufUtil, whose first use sets up Netty's pooled allocator and so slows a command. */
  static byte[] bytes(ByteBuf in, int at, int length) {
    byte[] bytes = new byte[length];
    in.getBytes(at, bytes);
    return bytes;
  }

  static int addressLength(boolean ipv6) {
    return ipv6 ? 16 : 4;
  }

  static IpAddress address(ByteBuf in, int at, boolean ipv6) {
    return ipv6
        ? IpAddress.ipv6(in.getLong(at), in.getLong(at + 8))
        : IpAddress.ipv4(in.getInt(at));
  }

  static void writeAddress(IpAddress address, ByteBuf out) {
    if (address.isIpv6()) {
      out.writeLong(address.high()).writeLong(address.low());
    } else {
      out.writeInt((int) address.low());
    }
  }

  /**
   * Reads what fills {@code length} octets: nothing, a label, or a SID with or without structure.
   */
  static @Nullable Sid sid(ByteBuf in, int at, int length) {
    if (length == 0) {
      return null;
    }
    if (length == LABEL_LENGTH) {
      int entry = in.getInt(at);
      return new MplsLabel(entry >>> 12, (entry >>> 9) & 7, entry & 0xFF);
    }
    return new Srv6Sid(
        address(in, at, true),
        length == SRV6_SID_LENGTH ? null : structure(in, at + SRV6_SID_LENGTH));
  }

  /** The bottom-of-stack bit of a label is always sent clear (RFC 9830 §2.4.4.2.1). */
  static void writeSid(@Nullable Sid sid, ByteBuf out) {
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

  private static SidStructure structure(ByteBuf in, int at) {
    return new SidStructure(
        in.getUnsignedShort(at),
        in.getUnsignedByte(at + 4),
        in.getUnsignedByte(at + 5),
        in.getUnsignedByte(at + 6),
        in.getUnsignedByte(at + 7));
  }
}
