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
import io.catsteer.pcep.message.Tlv.CsId;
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
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.ArrayList;
import java.util.List;

/** Writes TLVs (RFC 5440 §7.1). Each method for a group writes a value and returns its type. */
record TlvWriter(CodePoints codes) {
  /** The R flag of RFC 9604 §4. */
  static final int REMOVE_BINDING = 0x80;

  /** Leaves the last TLV's padding to the caller, whose own length may not count it. */
  void writeAll(List<Tlv> tlvs, Output out) {
    for (Tlv tlv : tlvs) {
      Output value = new Output();
      int type = capability(tlv, value);
      Octets octets = value.toOctets();
      out.pad().u16(type).u16(octets.length()).octets(octets);
    }
  }

  private int capability(Tlv tlv, Output out) {
    if (tlv instanceof StatefulCapability stateful) {
      out.u32(stateful.flags());
      return TlvType.STATEFUL_CAPABILITY;
    } else if (tlv instanceof SetupTypeCapability setup) {
      out.u16(0).u8(0).u8(setup.types().size());
      setup.types().forEach(out::u8);
      writeAll(setup.subTlvs(), out);
      return TlvType.SETUP_TYPE_CAPABILITY;
    } else if (tlv instanceof SrCapability sr) {
      out.u16(0).u8(sr.flags()).u8(sr.msd());
      return TlvType.SR_CAPABILITY;
    } else if (tlv instanceof Srv6Capability srv6) {
      out.u16(0).u16(srv6.flags());
      srv6.msds().forEach(msd -> out.u8(msd.type()).u8(msd.value()));
      return TlvType.SRV6_CAPABILITY;
    } else if (tlv instanceof AssociationTypes associations) {
      associations.types().forEach(out::u16);
      return TlvType.ASSOCIATION_TYPES;
    } else if (tlv instanceof PolicyCapability policy) {
      out.u32(policy.flags());
      return TlvType.POLICY_CAPABILITY;
    }
    return ofLsp(tlv, out);
  }

  private int ofLsp(Tlv tlv, Output out) {
    if (tlv instanceof SetupType setup) {
      out.u16(0).u8(0).u8(setup.type());
      return TlvType.SETUP_TYPE;
    } else if (tlv instanceof NoPathVector vector) {
      out.u32(vector.flags());
      return TlvType.NO_PATH_VECTOR;
    } else if (tlv instanceof RequestMissing missing) {
      out.u32(missing.requestId());
      return TlvType.REQUEST_MISSING;
    } else if (tlv instanceof Disjointness wanted) {
      out.u32(wanted.flags());
      return TlvType.DISJOINTNESS;
    } else if (tlv instanceof DisjointnessStatus achieved) {
      out.u32(achieved.flags());
      return TlvType.DISJOINTNESS_STATUS;
    } else if (tlv instanceof SymbolicName name) {
      out.text(name.name());
      return TlvType.SYMBOLIC_NAME;
    } else if (tlv instanceof LspIdentifiers ids) {
      out.address(ids.sender()).u16(ids.lspId()).u16(ids.tunnelId());
      out.address(ids.extendedTunnelId()).address(ids.endpoint());
      return ids.sender().isIpv6() ? TlvType.IPV6_LSP_IDENTIFIERS : TlvType.IPV4_LSP_IDENTIFIERS;
    } else if (tlv instanceof LspErrorCode error) {
      out.u32(error.code());
      return TlvType.LSP_ERROR_CODE;
    } else if (tlv instanceof ExtendedFlags flags) {
      out.bytes(bits(flags));
      return TlvType.EXTENDED_FLAGS;
    }
    return ofPolicy(tlv, out);
  }

  private int ofPolicy(Tlv tlv, Output out) {
    if (tlv instanceof PolicyId id) {
      out.u32(id.color()).address(id.endpoint());
      return TlvType.EXTENDED_ASSOCIATION_ID;
    } else if (tlv instanceof PolicyName name) {
      out.text(name.name());
      return TlvType.POLICY_NAME;
    } else if (tlv instanceof CandidatePathId id) {
      IpAddress wide = IpAddress.ipv6(id.originator().high(), id.originator().low());
      out.u8(id.origin()).pad().u32(id.as()).address(wide).u32(id.discriminator());
      return TlvType.CANDIDATE_PATH_ID;
    } else if (tlv instanceof CandidatePathName name) {
      out.text(name.name());
      return TlvType.CANDIDATE_PATH_NAME;
    } else if (tlv instanceof Preference preference) {
      out.u32(preference.value());
      return TlvType.PREFERENCE;
    } else if (tlv instanceof Color color) {
      out.u32(color.value());
      return TlvType.COLOR;
    } else if (tlv instanceof PathBinding binding) {
      return binding(binding.sid(), 0, out);
    } else if (tlv instanceof BindingRemoval removal) {
      return binding(removal.sid(), REMOVE_BINDING, out);
    } else if (tlv instanceof CiscoBindingLabel binding) {
      out.u16(0).u32((long) binding.label().value() << 12);
      return TlvType.CISCO_BINDING_LABEL;
    }
    return ofDraft(tlv, out);
  }

  private static int binding(Sid sid, int flags, Output out) {
    if (sid instanceof MplsLabel label) {
      out.u8(0).u8(flags).pad().number((long) label.value() << 4, 3);
    } else {
      out.u8(2).u8(flags).pad().address(((Srv6Sid) sid).address());
    }
    return TlvType.PATH_BINDING;
  }

  private int ofDraft(Tlv tlv, Output out) {
    if (tlv instanceof CsId id) {
      new CsIdCodec(codes).write(id, out);
      return codes.csId();
    } else if (tlv instanceof LatencyCapability capability) {
      out.u16(capability.flags()).pad();
      return codes.latencyCapability();
    } else if (tlv instanceof BliRequest request) {
      out.u8(request.type()).pad();
      return codes.bliType();
    } else if (tlv instanceof BliList list) {
      (codes.bliFirstHopLast() ? Lists.reverse(list.values()) : list.values()).forEach(out::u32);
      return codes.bliList();
    } else if (tlv instanceof SharedBli shared) {
      out.u32(shared.value());
      return codes.sharedBli();
    } else if (tlv instanceof Reason reason) {
      out.text(reason.text());
      return codes.reason();
    }
    Tlv.Unknown unknown = (Tlv.Unknown) tlv;
    out.octets(unknown.value());
    return unknown.type();
  }

  private byte[] bits(ExtendedFlags flags) {
    List<Integer> bits = new ArrayList<>(flags.otherBits());
    if (flags.cats()) {
      bits.add(codes.catsFlag());
    }
    int last = bits.stream().max(Integer::compare).orElse(0);
    byte[] octets = new byte[4 * (last / 32 + 1)];
    bits.forEach(bit -> octets[bit / 8] |= (byte) (0x80 >> (bit % 8)));
    return octets;
  }
}
