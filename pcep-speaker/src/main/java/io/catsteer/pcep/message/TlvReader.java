package io.catsteer.pcep.message;

import com.google.common.collect.Lists;
import io.catsteer.pcep.message.Tlv.AssociationTypes;
import io.catsteer.pcep.message.Tlv.BindingRemoval;
import io.catsteer.pcep.message.Tlv.BliList;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.CandidatePathName;
import io.catsteer.pcep.message.Tlv.CiscoBindingLabel;
import io.catsteer.pcep.message.Tlv.Color;
import io.catsteer.pcep.message.Tlv.Disjointness;
import io.catsteer.pcep.message.Tlv.DisjointnessStatus;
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
import io.catsteer.pcep.message.Tlv.RequestMissing;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.pcep.message.Tlv.SetupTypeCapability;
import io.catsteer.pcep.message.Tlv.SharedBli;
import io.catsteer.pcep.message.Tlv.SrCapability;
import io.catsteer.pcep.message.Tlv.Srv6Capability;
import io.catsteer.pcep.message.Tlv.StatefulCapability;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads TLVs (RFC 5440 §7.1). */
record TlvReader(CodePoints codes) {
  /** Of each of these only the first counts, so no fault in another does (RFC 8408, 9603, 9863). */
  private static final Set<Integer> FIRST_COUNTS =
      Set.of(
          TlvType.SETUP_TYPE_CAPABILITY,
          TlvType.SETUP_TYPE,
          TlvType.SRV6_CAPABILITY,
          TlvType.COLOR);

  /** What holds the TLVs. A TLV holds none that holds others, so the depth is bounded. */
  enum Place {
    OPEN,
    OBJECT,
    TLV
  }

  List<Tlv> readAll(Input in, Place place) throws PcepFormatException {
    return readAll(in, place, new HashSet<>());
  }

  private List<Tlv> readAll(Input in, Place place, Set<Integer> ignored)
      throws PcepFormatException {
    List<Tlv> tlvs = new ArrayList<>();
    while (in.left() > 0) {
      int type = in.u16();
      try {
        tlvs.add(next(type, in, place, ignored.contains(type)));
      } catch (PcepFormatException e) {
        // RFC 8408 §3 gives this one TLV of an Open an error of its own.
        throw place == Place.OPEN && type != TlvType.SETUP_TYPE_CAPABILITY
            ? new PcepFormatException(e.offset(), e.reason(), ErrorCode.INVALID_OPEN)
            : e;
      }
      if (FIRST_COUNTS.contains(type)) {
        ignored.add(type);
      }
    }
    return tlvs;
  }

  private Tlv next(int type, Input in, Place place, boolean ignored) throws PcepFormatException {
    int length = in.u16();
    Input value = in.slice(length, "TLV " + type);
    int padding = -length & 3;
    if (place == Place.TLV && in.left() > 0 && in.left() <= padding) {
      throw in.fault("the length of TLV 34 counts the padding of its last sub-TLV");
    }
    in.skip(Math.min(padding, in.left()));
    Tlv raw = new Tlv.Unknown(type, value.copy().rest());
    try {
      Tlv tlv =
          place == Place.TLV && type == TlvType.SETUP_TYPE_CAPABILITY ? null : read(type, value);
      return tlv == null ? raw : value.whole(tlv);
    } catch (PcepFormatException e) {
      if (ignored) {
        return raw;
      }
      throw e;
    }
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
      case TlvType.REQUEST_MISSING -> new RequestMissing(in.u32());
      case TlvType.DISJOINTNESS -> new Disjointness(in.skip(2).u16());
      case TlvType.DISJOINTNESS_STATUS -> new DisjointnessStatus(in.skip(2).u16());
      case TlvType.COLOR -> new Color(in.u32());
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
      return new CsIdCodec(codes).read(in);
    } else if (type == codes.latencyCapability()) {
      return new LatencyCapability((int) (in.u32() >> 16));
    } else if (type == codes.bliType()) {
      return new BliRequest((int) (in.u32() >> 24));
    } else if (type == codes.sharedBli()) {
      return new SharedBli(in.u32());
    } else if (type == codes.bliList()) {
      List<Long> values = in.words();
      return new BliList(codes.bliFirstHopLast() ? Lists.reverse(values) : values);
    }
    return type == codes.reason() ? new Reason(in.text()) : null;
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

  /** RFC 8408 §3. */
  private SetupTypeCapability setupTypes(Input in) throws PcepFormatException {
    List<Integer> types = new ArrayList<>();
    for (int count = in.skip(3).u8(); count > 0; count--) {
      types.add(in.u8());
    }
    if (types.isEmpty()) {
      throw in.fault(1, "TLV 34 lists no setup type", ErrorCode.MALFORMED_OBJECT);
    }
    int padding = -types.size() & 3;
    if (in.left() > 0 && in.left() <= padding) {
      throw in.fault("the length of TLV 34 counts the padding of its list");
    }
    in.skip(Math.min(padding, in.left()));
    Set<Integer> ignored = new HashSet<>();
    if (!types.contains(SetupType.of(DataPlane.SRV6).type())) {
      ignored.add(TlvType.SRV6_CAPABILITY);
    }
    return new SetupTypeCapability(types, readAll(in, Place.TLV, ignored));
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

  private static @Nullable Tlv binding(Input in) throws PcepFormatException {
    int type = in.u8();
    boolean removal = (in.u8() & TlvWriter.REMOVE_BINDING) != 0;
    in.skip(2);
    Sid sid;
    if (type == 0 && in.left() == 3) {
      sid = MplsLabel.of(in.u16() << 4 | in.u8() >> 4);
    } else if (type == 2 && in.left() == 16) {
      sid = new Srv6Sid(in.address(true), null);
    } else {
      return null;
    }
    return removal ? new BindingRemoval(sid) : new PathBinding(sid);
  }

  private static IpAddress originator(IpAddress wide) {
    return wide.high() == 0 && wide.low() >>> 32 == 0 ? IpAddress.ipv4((int) wide.low()) : wide;
  }
}
