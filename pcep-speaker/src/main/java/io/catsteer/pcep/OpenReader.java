package io.catsteer.pcep;

import io.catsteer.pcep.Capabilities.Extension;
import io.catsteer.pcep.Capabilities.Mode;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Open;
import io.catsteer.pcep.message.Tlv.AssociationTypes;
import io.catsteer.pcep.message.Tlv.LatencyCapability;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.pcep.message.Tlv.SetupTypeCapability;
import io.catsteer.pcep.message.Tlv.SrCapability;
import io.catsteer.pcep.message.Tlv.Srv6Capability;
import io.catsteer.pcep.message.Tlv.StatefulCapability;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads what a peer offers. Only the depths of a PCC mean anything (RFC 8664 §5.1).
 *
 * @param lax whether the peer may be silent on its depths, which are then taken as unlimited
 */
record OpenReader(Open open, boolean fromPcc, boolean lax) {
  /** RFC 9352 §4. */
  private static final Set<Integer> SRV6_MSD_TYPES = Set.of(41, 42, 44, 45);

  Capabilities read() throws Violation {
    List<Integer> associations =
        open.tlv(AssociationTypes.class).map(AssociationTypes::types).orElse(List.of());
    Optional<StatefulCapability> stateful = open.tlv(StatefulCapability.class);
    Set<Extension> extensions = EnumSet.noneOf(Extension.class);
    if (associations.contains(Association.DISJOINT)) {
      extensions.add(Extension.DISJOINT);
    }
    if (stateful.filter(tlv -> (tlv.flags() & StatefulCapability.COLOR) != 0).isPresent()) {
      extensions.add(Extension.COLOR);
    }
    return new Capabilities(
        stateful.map(OpenReader::mode).orElse(Mode.STATELESS),
        depths(),
        associations.contains(Association.SR_POLICY),
        open.tlv(LatencyCapability.class).orElse(null),
        extensions);
  }

  private static Mode mode(StatefulCapability stateful) {
    if ((stateful.flags() & StatefulCapability.UPDATE) == 0) {
      return Mode.REPORTS;
    }
    return (stateful.flags() & StatefulCapability.INSTANTIATION) == 0
        ? Mode.UPDATES
        : Mode.INSTANTIATION;
  }

  private Map<DataPlane, Integer> depths() throws Violation {
    Map<DataPlane, Integer> depths = new EnumMap<>(DataPlane.class);
    // Early implementations put the SR capability at the top (RFC 8664, appendix A).
    Optional<SrCapability> early = open.tlv(SrCapability.class);
    if (lists(DataPlane.MPLS)
        || (open.tlv(SetupTypeCapability.class).isEmpty() && early.isPresent())) {
      SrCapability sr =
          subTlv(SrCapability.class)
              .or(() -> early)
              .orElseThrow(() -> Violation.fatal(ErrorCode.SR_CAPABILITY_MISSING));
      depths.put(DataPlane.MPLS, fromPcc ? depth(sr) : Capabilities.NO_LIMIT);
    }
    if (lists(DataPlane.SRV6)) {
      Srv6Capability srv6 =
          subTlv(Srv6Capability.class)
              .or(() -> lax ? Optional.of(new Srv6Capability(0, List.of())) : Optional.empty())
              .orElseThrow(() -> Violation.fatal(ErrorCode.SRV6_CAPABILITY_MISSING));
      depths.put(DataPlane.SRV6, fromPcc ? depth(srv6) : Capabilities.NO_LIMIT);
    }
    return depths;
  }

  private int depth(SrCapability sr) throws Violation {
    if ((sr.flags() & SrCapability.UNLIMITED) != 0 || (lax && sr.msd() == 0)) {
      return Capabilities.NO_LIMIT;
    }
    if (sr.msd() == 0) {
      throw Violation.fatal(ErrorCode.ZERO_MSD);
    }
    return sr.msd();
  }

  private static int depth(Srv6Capability srv6) throws Violation {
    int depth = Capabilities.NO_LIMIT;
    for (Srv6Capability.Msd msd : srv6.msds()) {
      // Some count the padding in the length, which then reads as a pair of zeros.
      if (!SRV6_MSD_TYPES.contains(msd.type()) && (msd.type() != 0 || msd.value() != 0)) {
        throw Violation.fatal(ErrorCode.INVALID_OPEN);
      }
      // Zero still allows one SID, in the outer header (RFC 9352 §4.3).
      depth = msd.type() == Capabilities.ENCAPSULATION_MSD ? Math.max(1, msd.value()) : depth;
    }
    return depth;
  }

  private boolean lists(DataPlane plane) {
    return open.tlv(SetupTypeCapability.class)
        .filter(setup -> setup.types().contains(SetupType.of(plane).type()))
        .isPresent();
  }

  private <T> Optional<T> subTlv(Class<T> kind) {
    return open.tlv(SetupTypeCapability.class).stream()
        .flatMap(setup -> setup.subTlvs().stream())
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst();
  }
}
