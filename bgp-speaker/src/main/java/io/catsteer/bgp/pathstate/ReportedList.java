package io.catsteer.bgp.pathstate;

import com.google.common.collect.Sets;
import io.catsteer.bgp.linkstate.LinkStateFormatException;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.bgp.linkstate.Tlvs;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The SR Segment List TLV (RFC 9857 §5.7).
 *
 * @param other the sub-TLVs that are no sound segment, such as metrics
 */
public record ReportedList(
    Set<Flag> flags,
    int topology,
    int algorithm,
    long weight,
    List<ReportedSegment> segments,
    Tlvs other) {
  static final int CODE = 1205;

  /** In the order of the bits: D, E, C, V, R, F, A, T and M. */
  public enum Flag {
    SRV6,
    EXPLICIT,
    COMPUTED,
    VERIFIED,
    RESOLVED,
    COMPUTATION_FAILED,
    IN_ALGORITHM,
    IN_TOPOLOGY,
    /** A monitor such as BFD has taken the list out of the forwarding plane. */
    FAULT_DETECTED
  }

  public ReportedList {
    flags = Sets.immutableEnumSet(flags);
    segments = List.copyOf(segments);
  }

  static ReportedList read(ByteBuf in) throws LinkStateFormatException {
    Set<Flag> flags = Flags.read(in.readUnsignedShort(), Flag.class);
    int topology = in.skipBytes(2).readUnsignedShort();
    int algorithm = in.readUnsignedByte();
    long weight = in.skipBytes(1).readUnsignedInt();
    List<ReportedSegment> segments = new ArrayList<>();
    List<Tlv> other = new ArrayList<>();
    for (Tlv tlv : Wire.subTlvs(in).list()) {
      Wire.read(tlv, ReportedSegment::read)
          .filter(segment -> tlv.code() == ReportedSegment.CODE)
          .ifPresentOrElse(segments::add, () -> other.add(tlv));
    }
    return new ReportedList(flags, topology, algorithm, weight, segments, new Tlvs(other));
  }

  Tlv toTlv() {
    ByteBuf out = Unpooled.buffer().writeShort(Flags.write(flags, Flag.class)).writeZero(2);
    out.writeShort(topology).writeByte(algorithm).writeZero(1).writeInt((int) weight);
    Tlvs subTlvs =
        new Tlvs(segments.stream().map(ReportedSegment::toTlv).toList()).followedBy(other);
    return Wire.tlv(CODE, out.writeBytes(subTlvs.encode().toByteArray()));
  }
}
