package io.catsteer.pcep;

import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Open;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.AssociationTypes;
import io.catsteer.pcep.message.Tlv.LatencyCapability;
import io.catsteer.pcep.message.Tlv.PolicyCapability;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.pcep.message.Tlv.SetupTypeCapability;
import io.catsteer.pcep.message.Tlv.SrCapability;
import io.catsteer.pcep.message.Tlv.Srv6Capability;
import io.catsteer.pcep.message.Tlv.StatefulCapability;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one end of a session offers in its Open.
 *
 * @param depths the data planes that it knows, each with the most SIDs that it can push; a PCE has
 *     {@link #NO_LIMIT}
 * @param policies whether it knows the SR Policy association (RFC 9862)
 * @param latency its DetNet capability, if it has one
 */
public record Capabilities(
    Mode mode,
    Map<DataPlane, Integer> depths,
    boolean policies,
    @Nullable LatencyCapability latency) {
  public static final int NO_LIMIT = 255;

  /** The SRv6 MSD types, and that of H.Encaps among them (RFC 9352 §4). */
  private static final Set<Integer> SRV6_MSD_TYPES = Set.of(41, 42, 44, 45);

  private static final int ENCAPSULATION_MSD = 44;

  /** How far an end goes beyond requests. Each mode includes those before it. */
  public enum Mode {
    STATELESS,
    REPORTS,
    UPDATES,
    INSTANTIATION;

    public boolean includes(Mode other) {
      return compareTo(other) >= 0;
    }
  }

  public Capabilities {
    depths = Map.copyOf(depths);
  }

  /** Returns all that this library knows. */
  public static Capabilities all() {
    return new Capabilities(
        Mode.INSTANTIATION,
        Map.of(DataPlane.MPLS, NO_LIMIT, DataPlane.SRV6, NO_LIMIT),
        true,
        LatencyCapability.of(List.of(BliType.values())));
  }

  /** Returns what both ends offer. */
  Capabilities and(Capabilities other) {
    Map<DataPlane, Integer> common = new EnumMap<>(DataPlane.class);
    depths.forEach(
        (plane, depth) -> {
          Integer theirs = other.depths.get(plane);
          if (theirs != null) {
            common.put(plane, Math.min(depth, theirs));
          }
        });
    return new Capabilities(
        mode.includes(other.mode) ? other.mode : mode,
        common,
        policies && other.policies,
        latency == null || other.latency == null
            ? null
            : new LatencyCapability(latency.flags() & other.latency.flags()));
  }

  /**
   * The TLVs go from the oldest to the newest, since FRR reads none after one that it does not
   * know.
   */
  List<Tlv> toTlvs() {
    List<Tlv> tlvs = new ArrayList<>();
    if (mode != Mode.STATELESS) {
      tlvs.add(
          new StatefulCapability(
              (mode.includes(Mode.UPDATES) ? StatefulCapability.UPDATE : 0)
                  | (mode == Mode.INSTANTIATION ? StatefulCapability.INSTANTIATION : 0)));
    }
    List<Integer> types = new ArrayList<>();
    List<Tlv> details = new ArrayList<>();
    new TreeMap<>(depths)
        .forEach(
            (plane, depth) -> {
              types.add(SetupType.of(plane).type());
              details.add(detail(plane, depth));
            });
    if (!types.isEmpty()) {
      tlvs.add(new SetupTypeCapability(types, details));
    }
    if (policies) {
      tlvs.add(new AssociationTypes(List.of(Association.SR_POLICY)));
      tlvs.add(new PolicyCapability(PolicyCapability.STATELESS));
    }
    if (latency != null) {
      tlvs.add(latency);
    }
    return tlvs;
  }

  private static Tlv detail(DataPlane plane, int depth) {
    if (plane == DataPlane.MPLS) {
      return depth == NO_LIMIT
          ? new SrCapability(SrCapability.UNLIMITED, 0)
          : new SrCapability(0, depth);
    }
    return new Srv6Capability(
        0,
        depth == NO_LIMIT ? List.of() : List.of(new Srv6Capability.Msd(ENCAPSULATION_MSD, depth)));
  }

  /** Reads a peer's Open. Only the depths of a PCC mean anything (RFC 8664 §5.1). */
  static Capabilities of(Open open, boolean fromPcc) throws Violation {
    SetupTypeCapability setup =
        open.tlv(SetupTypeCapability.class).orElse(new SetupTypeCapability(List.of(), List.of()));
    Map<DataPlane, Integer> depths = new EnumMap<>(DataPlane.class);
    // Early implementations put the SR capability at the top (RFC 8664, appendix A).
    Optional<SrCapability> early = open.tlv(SrCapability.class);
    if (lists(setup, DataPlane.MPLS) || (setup.types().isEmpty() && early.isPresent())) {
      SrCapability sr =
          subTlv(setup, SrCapability.class)
              .or(() -> early)
              .orElseThrow(() -> Violation.fatal(ErrorCode.SR_CAPABILITY_MISSING));
      depths.put(DataPlane.MPLS, fromPcc ? depth(sr) : NO_LIMIT);
    }
    if (lists(setup, DataPlane.SRV6)) {
      Srv6Capability srv6 =
          subTlv(setup, Srv6Capability.class)
              .orElseThrow(() -> Violation.fatal(ErrorCode.SRV6_CAPABILITY_MISSING));
      depths.put(DataPlane.SRV6, fromPcc ? depth(srv6) : NO_LIMIT);
    }
    boolean policies =
        open.tlv(PolicyCapability.class).isPresent()
            && open.tlv(AssociationTypes.class)
                .filter(list -> list.types().contains(Association.SR_POLICY))
                .isPresent();
    return new Capabilities(
        open.tlv(StatefulCapability.class).map(Capabilities::mode).orElse(Mode.STATELESS),
        depths,
        policies,
        open.tlv(LatencyCapability.class).orElse(null));
  }

  private static Mode mode(StatefulCapability stateful) {
    if ((stateful.flags() & StatefulCapability.UPDATE) == 0) {
      return Mode.REPORTS;
    }
    return (stateful.flags() & StatefulCapability.INSTANTIATION) == 0
        ? Mode.UPDATES
        : Mode.INSTANTIATION;
  }

  private static int depth(SrCapability sr) throws Violation {
    if ((sr.flags() & SrCapability.UNLIMITED) != 0) {
      return NO_LIMIT;
    }
    if (sr.msd() == 0) {
      throw Violation.fatal(ErrorCode.ZERO_MSD);
    }
    return sr.msd();
  }

  private static int depth(Srv6Capability srv6) throws Violation {
    int depth = NO_LIMIT;
    for (Srv6Capability.Msd msd : srv6.msds()) {
      // Some count the padding in the length, which then reads as a pair of zeros.
      if (msd.type() != 0 && !SRV6_MSD_TYPES.contains(msd.type())) {
        throw Violation.fatal(ErrorCode.INVALID_OPEN);
      }
      // Zero still allows one SID, in the outer header (RFC 9352 §4.3).
      depth = msd.type() == ENCAPSULATION_MSD ? Math.max(1, msd.value()) : depth;
    }
    return depth;
  }

  private static boolean lists(SetupTypeCapability setup, DataPlane plane) {
    return setup.types().contains(SetupType.of(plane).type());
  }

  private static <T> Optional<T> subTlv(SetupTypeCapability setup, Class<T> kind) {
    return setup.subTlvs().stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }
}
