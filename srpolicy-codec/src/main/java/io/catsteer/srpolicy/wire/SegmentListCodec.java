package io.catsteer.srpolicy.wire;

import static io.catsteer.srpolicy.wire.BigEndian.u32;
import static io.catsteer.srpolicy.wire.BigEndian.u8;

import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.SegmentList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The value of a Segment List sub-TLV: a reserved octet, a weight, segments (RFC 9830 §2.4.4). */
final class SegmentListCodec {
  private static final int WEIGHT = 9;
  private static final int WEIGHT_LENGTH = 6;

  private SegmentListCodec() {}

  /** Checks the list, and adds it to {@code path} if there is one. */
  static void walk(byte[] in, int start, int end, CandidatePath.@Nullable Builder path)
      throws SrPolicyFormatException {
    List<Segment> segments = path == null ? null : new ArrayList<>();
    int weightAt = -1;
    for (int at = start + 1; at < end; ) {
      int code = u8(in, at);
      int length = Tlv.length(in, at, Tlv.NESTED, end);
      int value = at + 2;
      SegmentType type = SegmentType.ofCode(code);
      if (code == WEIGHT) {
        if (weightAt < 0) {
          if (length != WEIGHT_LENGTH) {
            throw Tlv.badLength(at, "Weight", length, n -> n == WEIGHT_LENGTH);
          }
          weightAt = value + 2;
        }
      } else if (type != null && !type.allowsLength(length)) {
        throw Tlv.badLength(at, "segment type " + type, length, type::allowsLength);
      } else if (segments != null) {
        segments.add(
            type == null
                ? new Segment.Unknown(Tlv.unknown(in, code, value, length))
                : SegmentCodec.read(type, in, value, length));
      }
      at = value + length;
    }
    if (path != null && segments != null) {
      path.addSegmentList(new SegmentList(weightAt < 0 ? null : u32(in, weightAt), segments));
    }
  }

  static void write(SegmentList list, Output out) {
    out.writeByte(0);
    Long weight = list.weight();
    if (weight != null) {
      out.writeByte(WEIGHT).writeByte(WEIGHT_LENGTH).writeShort(0).writeInt(weight.intValue());
    }
    for (Segment segment : list.segments()) {
      SegmentCodec.write(segment, out);
    }
  }
}
