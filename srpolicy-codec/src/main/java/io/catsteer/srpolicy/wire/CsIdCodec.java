package io.catsteer.srpolicy.wire;

import static io.catsteer.srpolicy.wire.BigEndian.u8;

import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.UnknownSubTlv;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The CS-ID sub-TLV with its nested CSCI-IDs (draft-xiong-idr-cats-sr-policy §4). Nothing on the
 * wire says whether the IDs have 4 octets or 16, so both readings are tried.
 */
final class CsIdCodec {
  /** How well a value reads in one width, worst first. */
  private enum Fit {
    NONE,
    WITH_UNKNOWN_SUB_TLVS,
    EXACT
  }

  private CsIdCodec() {}

  static void check(byte[] in, int value, int end, CatsCodePoints codes)
      throws SrPolicyFormatException {
    if (fit(in, value, end, codes, true) == Fit.NONE
        && fit(in, value, end, codes, false) == Fit.NONE) {
      throw SrPolicyFormatException.withdraw(
          value - Tlv.width(codes.csId()),
          "CS-ID of length " + (end - value) + " holds neither 4-octet nor 16-octet IDs");
    }
  }

  /** Adds a checked value to a path that already has its segment lists. */
  static void read(
      byte[] in, int value, int end, CatsCodePoints codes, CandidatePath.Builder path) {
    Fit narrow = fit(in, value, end, codes, false);
    Fit wide = fit(in, value, end, codes, true);
    DataPlane plane = narrow == Fit.NONE || wide == Fit.NONE ? null : dataPlane(path.build());
    if (plane != null) {
      path.cats(service(in, value, end, codes, plane == DataPlane.SRV6));
    } else if (narrow != wide) {
      path.cats(service(in, value, end, codes, wide.compareTo(narrow) > 0));
    } else {
      path.addUnknown(Tlv.unknown(in, codes.csId(), value, end - value));
    }
  }

  static void write(CatsService service, CatsCodePoints codes, Output out) {
    int width = Tlv.width(codes.csId());
    int value = Tlv.open(codes.csId(), width, out);
    Fields.writeAddress(service.csId().bits(), out.writeShort(0));
    for (CatsId csciId : service.csciIds()) {
      out.writeByte(codes.csciId()).writeByte(2 + csciId.length()).writeShort(0);
      Fields.writeAddress(csciId.bits(), out);
    }
    for (UnknownSubTlv unknown : service.unknown()) {
      Tlv.write(unknown, Tlv.NESTED, out);
    }
    Tlv.close("the CS-ID with its CSCI-IDs", value, width, out);
  }

  private static Fit fit(byte[] in, int value, int end, CatsCodePoints codes, boolean wide) {
    int idLength = 2 + Fields.addressLength(wide);
    Fit fit = Fit.EXACT;
    int at = value + idLength;
    while (at + 2 <= end) {
      int length = u8(in, at + 1);
      if (u8(in, at) != codes.csciId()) {
        fit = Fit.WITH_UNKNOWN_SUB_TLVS;
      } else if (length != idLength) {
        return Fit.NONE;
      }
      at += 2 + length;
    }
    return at == end ? fit : Fit.NONE;
  }

  private static CatsService service(
      byte[] in, int value, int end, CatsCodePoints codes, boolean wide) {
    List<CatsId> csciIds = new ArrayList<>();
    List<UnknownSubTlv> unknown = new ArrayList<>();
    for (int at = value + 2 + Fields.addressLength(wide); at < end; ) {
      int code = u8(in, at);
      int length = u8(in, at + 1);
      if (code == codes.csciId()) {
        csciIds.add(new CatsId(Fields.address(in, at + 4, wide)));
      } else {
        unknown.add(Tlv.unknown(in, code, at + 2, length));
      }
      at += 2 + length;
    }
    return new CatsService(new CatsId(Fields.address(in, value + 2, wide)), csciIds, unknown);
  }

  /** Returns the data plane of the segments, or null if they show none, or both. */
  private static @Nullable DataPlane dataPlane(CandidatePath path) {
    DataPlane plane = null;
    for (SegmentList list : path.segmentLists()) {
      for (Segment segment : list.segments()) {
        SegmentType type = SegmentType.of(segment);
        if (type != null) {
          if (plane != null && plane != type.dataPlane()) {
            return null;
          }
          plane = type.dataPlane();
        }
      }
    }
    return plane;
  }
}
