package io.catsteer.pcep.message;

import static java.util.Objects.requireNonNullElse;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.ArrayList;
import java.util.List;

/** The subobjects of a route (RFC 3209 §4.3.3, RFC 8664 §4.3.1, RFC 9603 §4.3.1). */
record HopCodec(CodePoints codes) {
  private static final int SR = 36;
  private static final int SRV6 = 40;
  private static final int LOOSE = 0x80;

  private static final int SR_LABEL = 0x1;
  private static final int SR_WHOLE_ENTRY = 0x2;
  private static final int SR_NO_SID = 0x4;
  private static final int SR_NO_NAI = 0x8;
  private static final int SRV6_NO_SID = 0x1;
  private static final int SRV6_NO_NAI = 0x2;
  private static final int SRV6_STRUCTURE = 0x4;

  /** By NAI type (RFC 8664 §4.3.2). */
  private static final List<Integer> NAI_LENGTHS = List.of(0, 4, 16, 8, 32, 16, 40);

  List<Hop> read(Input in) throws PcepFormatException {
    List<Hop> hops = new ArrayList<>();
    int firstType = -1;
    while (in.left() > 0) {
      int head = in.u8();
      int type = head & ~LOOSE;
      int length = in.u8();
      if (length < 4 || length % 4 != 0) {
        throw in.fault(
            1, "a subobject cannot be " + length + " octets long", ErrorCode.MALFORMED_OBJECT);
      }
      firstType = hops.isEmpty() ? type : firstType;
      checkNotMixed(firstType, type, in);
      Input body = in.slice(length - 2, "the subobject");
      Hop.Unknown raw = new Hop.Unknown(type, (head & LOOSE) != 0, body.copy().rest());
      hops.add(type == SR ? label(body, raw) : type == SRV6 ? srv6(body, raw) : raw);
    }
    return hops;
  }

  private static void checkNotMixed(int first, int type, Input in) throws PcepFormatException {
    boolean srv6 = first == SRV6 || type == SRV6;
    if (first != type && (srv6 || first == SR || type == SR)) {
      throw in.fault(
          2,
          "the route mixes subobjects of types " + first + " and " + type,
          srv6 ? ErrorCode.MIXED_SRV6_ERO : ErrorCode.MIXED_SR_ERO);
    }
  }

  private Hop label(Input in, Hop.Unknown raw) throws PcepFormatException {
    int flags = in.u16();
    if (has(flags, SR_NO_SID) && has(flags, SR_NO_NAI)) {
      throw in.fault(1, "the subobject has neither SID nor NAI", ErrorCode.EMPTY_SR_HOP);
    }
    if (has(flags, SR_NO_SID) || !has(flags, SR_LABEL) || flags >> 12 >= NAI_LENGTHS.size()) {
      return raw;
    }
    long entry = in.u32();
    int value = (int) (entry >> 12);
    MplsLabel label =
        has(flags, SR_WHOLE_ENTRY)
            ? new MplsLabel(value, (int) (entry >> 9 & 0x7), (int) (entry & 0xFF))
            : MplsLabel.of(value);
    Hop.Nai nai = nai(in, flags, SR_NO_NAI);
    return in.whole(new Hop.Segment(label, has(flags, codes.egressMask()), raw.loose(), nai));
  }

  private Hop srv6(Input in, Hop.Unknown raw) throws PcepFormatException {
    int flags = in.u16();
    if (has(flags, SRV6_NO_SID) && has(flags, SRV6_NO_NAI)) {
      throw in.fault(1, "the subobject has neither SID nor NAI", ErrorCode.EMPTY_SRV6_HOP);
    }
    if (has(flags, SRV6_NO_SID) || flags >> 12 >= NAI_LENGTHS.size()) {
      return raw;
    }
    int behavior = in.skip(2).u16();
    IpAddress address = in.address(true);
    Hop.Nai nai = nai(in, flags, SRV6_NO_NAI);
    SidStructure structure = new SidStructure(behavior, 0, 0, 0, 0);
    if (has(flags, SRV6_STRUCTURE)) {
      structure = new SidStructure(behavior, in.u8(), in.u8(), in.u8(), in.u8());
      if (structure.totalLength() > 128) {
        throw in.fault(4, "the SID structure has over 128 bits", ErrorCode.BAD_SID_STRUCTURE);
      }
      in.skip(4);
    }
    boolean silent =
        structure.totalLength() == 0 && (behavior == 0 || behavior == SidStructure.OPAQUE);
    Sid sid = new Srv6Sid(address, silent ? null : structure);
    return in.whole(new Hop.Segment(sid, has(flags, codes.egressMask()), raw.loose(), nai));
  }

  private static Hop.Nai nai(Input in, int flags, int absent) throws PcepFormatException {
    int type = flags >> 12;
    return has(flags, absent) || type == 0
        ? Hop.Nai.NONE
        : new Hop.Nai(type, in.octets(NAI_LENGTHS.get(type)));
  }

  void write(List<Hop> hops, Output out) {
    for (Hop hop : hops) {
      Hop.Unknown raw = hop instanceof Hop.Segment segment ? raw(segment) : (Hop.Unknown) hop;
      out.u8(raw.type() | (raw.loose() ? LOOSE : 0)).u8(2 + raw.body().length()).octets(raw.body());
    }
  }

  private Hop.Unknown raw(Hop.Segment hop) {
    int flags = hop.nai().type() << 12 | (hop.egress() ? codes.egressMask() : 0);
    boolean noNai = hop.nai().type() == 0;
    Output out = new Output();
    if (hop.sid() instanceof MplsLabel label) {
      boolean whole = !label.equals(MplsLabel.of(label.value()));
      out.u16(flags | SR_LABEL | (whole ? SR_WHOLE_ENTRY : 0) | (noNai ? SR_NO_NAI : 0));
      out.u32((long) label.value() << 12 | (whole ? label.trafficClass() << 9 | label.ttl() : 0));
      return new Hop.Unknown(SR, hop.loose(), out.octets(hop.nai().value()).toOctets());
    }
    Srv6Sid sid = (Srv6Sid) hop.sid();
    SidStructure parts =
        requireNonNullElse(sid.structure(), new SidStructure(SidStructure.OPAQUE, 0, 0, 0, 0));
    boolean structured = parts.totalLength() > 0;
    out.u16(flags | (structured ? SRV6_STRUCTURE : 0) | (noNai ? SRV6_NO_NAI : 0));
    out.u16(0).u16(parts.behavior()).address(sid.address()).octets(hop.nai().value());
    if (structured) {
      out.u8(parts.block()).u8(parts.node()).u8(parts.function()).u8(parts.argument()).u32(0);
    }
    return new Hop.Unknown(SRV6, hop.loose(), out.toOctets());
  }

  private static boolean has(int flags, int flag) {
    return (flags & flag) != 0;
  }
}
