package io.catsteer.bgp.pathstate;

import com.google.common.collect.Sets;
import io.catsteer.bgp.linkstate.Tlv;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Set;

/** The SR Candidate Path State TLV (RFC 9857 §5.3). */
public record ReportedState(int priority, Set<Flag> flags, long preference) {
  static final int CODE = 1202;

  /** In the order of the bits: S, A, B, E, V, O, D, C, I, T and U. */
  public enum Flag {
    SHUT,
    ACTIVE,
    BACKUP,
    EVALUATED,
    /** It means nothing without {@link #EVALUATED}. */
    VALID,
    ON_DEMAND,
    DELEGATED,
    FROM_CONTROLLER,
    DROP_UPON_INVALID,
    TRANSIT,
    /** The path is invalid, and is active only to drop the traffic. */
    DROPPING
  }

  public ReportedState {
    flags = Sets.immutableEnumSet(flags);
  }

  static ReportedState read(ByteBuf in) {
    int priority = in.readUnsignedByte();
    Set<Flag> flags = Flags.read(in.skipBytes(1).readUnsignedShort(), Flag.class);
    return new ReportedState(priority, flags, in.readUnsignedInt());
  }

  Tlv toTlv() {
    ByteBuf out = Unpooled.buffer().writeByte(priority).writeZero(1);
    return Wire.tlv(
        CODE, out.writeShort(Flags.write(flags, Flag.class)).writeInt((int) preference));
  }
}
