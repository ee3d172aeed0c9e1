package io.catsteer.pcep.message;

import com.google.common.collect.Lists;
import io.catsteer.pcep.message.Tlv.AssociationTypes;
import io.catsteer.pcep.message.Tlv.BliList;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.CandidatePathName;
import io.catsteer.pcep.message.Tlv.CiscoBindingLabel;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.ExtendedFlags;
import io.catsteer.pcep.message.Tlv.LatencyCapability;
import io.catsteer.pcep.message.Tlv.LspErrorCode;
import io.catsteer.pcep.message.Tlv.LspIdentifiers;
import io.catsteer.pcep.message.Tlv.NoPathVector;
import io.catsteer.pcep.message.Tlv.PathBinding;
import io.catsteer.pcep.message.Tlv.PolicyCapability;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.PolicyName;
import io.catsteer.pcep.message.Tlv.Preference;
import io.catsteer.pcep.message.Tlv.Reason;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.pcep.message.Tlv.SetupTypeCapability;
import io.catsteer.pcep.message.Tlv.SharedBli;
import io.catsteer.pcep.message.Tlv.SrCapability;
import io.catsteer.pcep.message.Tlv.Srv6Capability;
import io.catsteer.pcep.message.Tlv.StatefulCapability;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads TLVs (RFC 5440 §7.1). */
record TlvReader(CodePoints codes) {
  /** Only TLVs at the {@code top} may hold others, so the depth is bounded. */
  List<Tlv> readAll(Input in, boolean top) throws PcepFormatException {
    List<Tlv> tlvs = new ArrayList<>();
    while (in.left() > 0) {
      int type = in.u16();
      int length = in.u16();
      Input value = in.slice(length, "TLV " + type);
      // The length of an enclosing TLV leaves out the last padding (RFC 8408 §3).
      in.skip(Math.min(-length & 3, in.left()));
      Octets raw = value.copy().rest();
      Tlv tlv = top || type != TlvType.SETUP_TYPE_CAPABILITY ? read(type, value) : null;
      tlvs.add(tlv == null ? new Tlv.Unknown(type, raw) : value.whole(tlv));
    }
    return tlvs;
  }

  private @Nullable Tlv read(int type, Input in) throws PcepFormatException {
    return switch (type) {
      case TlvType.NO_PATH_VECTOR -> new NoPathVector(in.u32());
      case TlvType.STATEFUL_CAPABILITY -> new StatefulCapability(in.u32());
      case TlvType.SYMBOLIC_NAME -> new SymbolicName(in.text());
      case TlvType.IPV4_LSP_IDENTIFIERS -> identifiers(in, false);
      case TlvType.IPV6_LSP_IDENTIFIERS -> identifiers(in, true);
      case TlvType.LSP_ERROR_CODE -> new LspErrorCode(in.u32());
      case TlvType.SR_CAPABILITY -> new SrCapability(in.skip(2).u8(), in.u8());
      case TlvType.SRV6_CAPABILITY -> srv6Capability(in);
      case TlvType.SETUP_TYPE -> new SetupType(in.skip(3).u8());
      case TlvType.SETUP_TYPE_CAPABILITY -> setupTypes(in);
      case TlvType.ASSOCIATION_TYPES -> associationTypes(in);
      // Other kinds of association give this TLV other lengths.
      case TlvType.EXTENDED_ASSOCIATION_ID ->
          in.left() == 8 || in.left() == 20
              ? new PolicyId(in.u32(), in.address(in.left() == 16))
              : null;
      case TlvType.PATH_BINDING -> binding(in);
      case TlvType.POLICY_NAME -> new PolicyName(in.text());
      case TlvType.CANDIDATE_PATH_ID ->
          new CandidatePathId(in.u8(), in.skip(3).u32(), originator(in.address(true)), in.u32());
      case TlvType.CANDIDATE_PATH_NAME -> new CandidatePathName(in.text());
      case TlvType.PREFERENCE -> new Preference(in.u32());
      case TlvType.EXTENDED_FLAGS -> extendedFlags(in);
      case TlvType.POLICY_CAPABILITY -> new PolicyCapability(in.u32());
      case TlvType.CISCO_BINDING_LABEL ->
          in.left() == 6 && in.u16() == 0
              ? new CiscoBindingLabel(MplsLabel.of((int) (in.u32() >> 12)))
              : null;
      default -> ofDraft(type, in);
    };
  }

  private @Nullable Tlv ofDraft(int type, Input in) throws PcepFormatException {
    if (type == codes.csId()) {
      return csId(in);
    } else if (type == codes.latencyCapability()) {
      return new LatencyCapability((int) (in.u32() >> 16));
    } else if (type == codes.bliType()) {
      return new BliRequest((int) (in.u32() >> 24));
    } else if (type == codes.sharedBli()) {
      return new SharedBli(in.u32());
    } else if (type == codes.bliList()) {
      List<Long> values = new ArrayList<>();
      while (in.left() > 0) {
        values.add(in.u32());
      }
      return new BliList(codes.bliFirstHopLast() ? Lists.reverse(values) : values);
    }
    return type == codes.reason() ? new Reason(in.text()) : null;
  }

  /** Both IDs have one width and there is at most one CSCI-ID, so the length tells the layout. */
  private CsId csId(Input in) throws PcepFormatException {
    if (!Set.of(4, 12, 16, 36).contains(in.left())) {
      throw in.fault(
          2,
          "a CS-ID TLV has 4, 12, 16 or 36 octets, not " + in.left(),
          ErrorCode.MALFORMED_OBJECT);
    }
    boolean wide = in.left() >= 16;
    CatsId service = new CatsId(in.address(wide));
    if (in.left() == 0) {
      return new CsId(service, null);
    }
    if (in.u8() != codes.csciId()) {
      in.skip(in.left());
      return new CsId(service, null);
    }
    int length = in.u8();
    if (length != in.left()) {
      throw in.fault(
          1,
          "the CSCI-ID's length is " + length + ", not " + in.left(),
          ErrorCode.MALFORMED_OBJECT);
    }
    return new CsId(service, new CatsId(in.skip(2).address(wide)));
  }

  private ExtendedFlags extendedFlags(Input in) throws PcepFormatException {
    if (in.left() == 0 || in.left() % 4 != 0) {
      throw in.fault(
          2,
          "the extended flags cannot be " + in.left() + " octets long",
          ErrorCode.MALFORMED_OBJECT);
    }
    List<Integer> bits = new ArrayList<>();
    for (int first = 0; in.left() > 0; first += 8) {
      int octet = in.u8();
      for (int bit = 0; bit < 8; bit++) {
        if ((octet & (0x80 >> bit)) != 0) {
          bits.add(first + bit);
        }
      }
    }
    return new ExtendedFlags(bits.remove(Integer.valueOf(codes.catsFlag())), bits);
  }

  private SetupTypeCapability setupTypes(Input in) throws PcepFormatException {
    List<Integer> types = new ArrayList<>();
    for (int count = in.skip(3).u8(); count > 0; count--) {
      types.add(in.u8());
    }
    in.skip(Math.min(-types.size() & 3, in.left()));
    return new SetupTypeCapability(types, readAll(in, false));
  }

  private static Srv6Capability srv6Capability(Input in) throws PcepFormatException {
    int flags = in.skip(2).u16();
    List<Srv6Capability.Msd> msds = new ArrayList<>();
    while (in.left() > 0) {
      msds.add(new Srv6Capability.Msd(in.u8(), in.u8()));
    }
    return new Srv6Capability(flags, msds);
  }

  private static AssociationTypes associationTypes(Input in) throws PcepFormatException {
    List<Integer> types = new ArrayList<>();
    while (in.left() > 0) {
      types.add(in.u16());
    }
    return new AssociationTypes(types);
  }

  private static LspIdentifiers identifiers(Input in, boolean ipv6) throws PcepFormatException {
    return new LspIdentifiers(
        in.address(ipv6), in.u16(), in.u16(), in.address(ipv6), in.address(ipv6));
  }

  private static @Nullable PathBinding binding(Input in) throws PcepFormatException {
    int typeAndFlags = in.u16();
    in.skip(2);
    if (typeAndFlags == 0 && in.left() == 3) {
      return new PathBinding(MplsLabel.of(in.u16() << 4 | in.u8() >> 4));
    }
    return typeAndFlags == 2 << 8 && in.left() == 16
        ? new PathBinding(new Srv6Sid(in.address(true), null))
        : null;
  }

  private static IpAddress originator(IpAddress wide) {
    return wide.high() == 0 && wide.low() >>> 32 == 0 ? IpAddress.ipv4((int) wide.low()) : wide;
  }
}
