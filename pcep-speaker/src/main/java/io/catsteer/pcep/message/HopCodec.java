package io.catsteer.pcep.message;

import static java.util.Objects.requireNonNullElse;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The subobjects of a route (RFC 3209 §4.3.3, RFC 8664 §4.3.1, RFC 9603 §4.3.1). */
record HopCodec(CodePoints codes) {
  static final int SRV6 = 40;
  private static final int IPV4_PREFIX = 1;
  private static final int IPV6_PREFIX = 2;
  private static final int UNNUMBERED = 4;
  private static final int SRLG = 34;
  private static final int SR = 36;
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

  /** None, and the three that hold IPv6 addresses (RFC 9603 §5.2.1). */
  private static final Set<Integer> SRV6_NAI_TYPES = Set.of(0, 2, 4, 6);

  /** An ERO and an RRO have the same faults, under different codes. */
  record Route(ErrorCode mixedSr, ErrorCode mixedSrv6, ErrorCode emptySr, ErrorCode emptySrv6) {
    static final Route EXPLICIT =
        new Route(
            ErrorCode.MIXED_SR_ERO,
            ErrorCode.MIXED_SRV6_ERO,
            ErrorCode.EMPTY_SR_HOP,
            ErrorCode.EMPTY_SRV6_HOP);
    static final Route RECORDED =
        new Route(
            ErrorCode.MIXED_SR_RRO,
            ErrorCode.MIXED_SRV6_RRO,
            ErrorCode.EMPTY_SR_RECORDED_HOP,
            ErrorCode.EMPTY_SRV6_RECORDED_HOP);
  }

  List<Hop> read(Input in, Route route) throws PcepFormatException {
    List<Hop> hops = new ArrayList<>();
    int firstType = -1;
    while (in.left() > 0) {
      Hop.Unknown raw = peek(in);
      firstType = hops.isEmpty() ? raw.type() : firstType;
      checkNotMixed(firstType, raw.type(), in.skip(2), route);
      hops.add(segment(in.slice(raw.body().length(), "the subobject"), raw, route));
    }
    return hops;
  }

  /** Reads an IRO's or an XRO's, which may be of any mixture (RFC 5521 §2.1.1). */
  List<Hop> readResources(Input in) throws PcepFormatException {
    List<Hop> hops = new ArrayList<>();
    while (in.left() > 0) {
      Hop.Unknown raw = peek(in);
      hops.add(resource(in.skip(2).slice(raw.body().length(), "the subobject"), raw));
    }
    return hops;
  }

  private static Hop.Unknown peek(Input from) throws PcepFormatException {
    Input in = from.copy();
    int head = in.u8();
    int length = in.u8();
    if (length < 4 || length % 4 != 0) {
      throw in.fault(
          1, "a subobject cannot be " + length + " octets long", ErrorCode.MALFORMED_OBJECT);
    }
    return new Hop.Unknown(
        head & ~LOOSE, (head & LOOSE) != 0, in.slice(length - 2, "the subobject").rest());
  }

  private static void checkNotMixed(int first, int type, Input in, Route route)
      throws PcepFormatException {
    boolean srv6 = first == SRV6 || type == SRV6;
    if (first != type && (srv6 || first == SR || type == SR)) {
      throw in.fault(
          2,
          "the route mixes subobjects of types " + first + " and " + type,
          srv6 ? route.mixedSrv6 : route.mixedSr);
    }
  }

  private Hop resource(Input in, Hop.Unknown raw) throws PcepFormatException {
    return switch (raw.type()) {
      case IPV4_PREFIX, IPV6_PREFIX -> prefix(in, raw);
      case UNNUMBERED -> {
        int attribute = in.skip(1).u8();
        yield in.whole(new Hop.Unnumbered(in.address(false), in.u32(), attribute, raw.loose()));
      }
      case SRLG -> {
        long id = in.u32();
        yield in.skip(2).whole(new Hop.Srlg(id, raw.loose()));
      }
      default -> segment(in, raw, Route.EXPLICIT);
    };
  }

  private static Hop prefix(Input in, Hop.Unknown raw) throws PcepFormatException {
    IpAddress address = in.address(raw.type() == IPV6_PREFIX);
    int length = in.u8();
    if (length > (address.isIpv6() ? 128 : 32)) {
      throw in.fault(1, "a prefix cannot have " + length + " bits", ErrorCode.MALFORMED_OBJECT);
    }
    return in.whole(new Hop.Prefix(address, length, in.u8(), raw.loose()));
  }

  private Hop segment(Input in, Hop.Unknown raw, Route route) throws PcepFormatException {
    return raw.type() == SR
        ? label(in, raw, route)
        : raw.type() == SRV6 ? srv6(in, raw, route) : raw;
  }

  private Hop label(Input in, Hop.Unknown raw, Route route) throws PcepFormatException {
    int flags = in.u16();
    if (has(flags, SR_NO_SID) && has(flags, SR_NO_NAI)) {
      throw in.fault(1, "the subobject has neither SID nor NAI", route.emptySr);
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

  /** RFC 9603 §5.2.1. */
  private static void checkSrv6(int flags, Input in, Route route) throws PcepFormatException {
    int naiType = flags >> 12;
    boolean noSid = has(flags, SRV6_NO_SID);
    boolean structured = has(flags, SRV6_STRUCTURE);
    if (noSid && has(flags, SRV6_NO_NAI)) {
      throw in.fault(1, "the subobject has neither SID nor NAI", route.emptySrv6);
    }
    if (!SRV6_NAI_TYPES.contains(naiType)) {
      throw in.fault(2, "SRv6 has no NAI of type " + naiType, ErrorCode.UNSUPPORTED_SRV6_NAI);
    }
    int length = 4 + (noSid ? 0 : 16) + NAI_LENGTHS.get(naiType) + (structured ? 8 : 0);
    if ((naiType == 0) != has(flags, SRV6_NO_NAI) || (noSid && structured) || in.left() != length) {
      throw in.fault(
          2, "the subobject's NAI type, flags and length disagree", ErrorCode.MALFORMED_OBJECT);
    }
  }

  private Hop srv6(Input in, Hop.Unknown raw, Route route) throws PcepFormatException {
    int flags = in.u16();
    checkSrv6(flags, in, route);
    if (has(flags, SRV6_NO_SID)) {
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
      Hop.Unknown raw = hop instanceof Hop.Segment segment ? raw(segment) : rawResource(hop);
      out.u8(raw.type() | (raw.loose() ? LOOSE : 0)).u8(2 + raw.body().length()).octets(raw.body());
    }
  }

  private static Hop.Unknown rawResource(Hop hop) {
    Output out = new Output();
    if (hop instanceof Hop.Prefix prefix) {
      out.address(prefix.address()).u8(prefix.length()).u8(prefix.attribute());
      return new Hop.Unknown(
          prefix.address().isIpv6() ? IPV6_PREFIX : IPV4_PREFIX, hop.loose(), out.toOctets());
    } else if (hop instanceof Hop.Unnumbered link) {
      out.u8(0).u8(link.attribute()).address(link.routerId()).u32(link.interfaceId());
      return new Hop.Unknown(UNNUMBERED, hop.loose(), out.toOctets());
    } else if (hop instanceof Hop.Srlg srlg) {
      return new Hop.Unknown(SRLG, hop.loose(), out.u32(srlg.id()).u8(0).u8(Hop.SRLGS).toOctets());
    }
    return (Hop.Unknown) hop;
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
