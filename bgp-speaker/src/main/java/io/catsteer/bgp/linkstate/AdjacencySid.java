package io.catsteer.bgp.linkstate;

import io.catsteer.srpolicy.model.Octets;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * An SR-MPLS Adj-SID (RFC 9085 §2.2.1 and §2.2.2).
 *
 * @param flags those of the IGP that it came from
 * @param neighbor on a LAN, the IGP router ID that it leads to; otherwise null
 * @param isLabel whether {@code sid} is a label, not an index
 */
public record AdjacencySid(
    int flags, int weight, @Nullable Octets neighbor, boolean isLabel, long sid) {
  /** What follows the header for IS-IS: a system ID of six octets, and three or four more. */
  private static final int LEAST_FOR_ISIS = 9;

  static Format<AdjacencySid> format(boolean lan) {
    return new Format<>(in -> read(in, lan), (out, sid) -> sid.write(out));
  }

  private static AdjacencySid read(ByteBuf in, boolean lan) {
    int flags = in.readUnsignedByte();
    int weight = in.readUnsignedByte();
    in.skipBytes(2);
    Octets neighbor = lan ? Formats.octets(in, in.isReadable(LEAST_FOR_ISIS) ? 6 : 4) : null;
    return new AdjacencySid(
        flags, weight, neighbor, in.readableBytes() == 3, Formats.labelOrIndex(in));
  }

  private void write(ByteBuf out) {
    out.writeByte(flags).writeByte(weight).writeZero(2);
    if (neighbor != null) {
      out.writeBytes(neighbor.toByteArray());
    }
    Formats.writeLabelOrIndex(out, isLabel, sid);
  }
}
