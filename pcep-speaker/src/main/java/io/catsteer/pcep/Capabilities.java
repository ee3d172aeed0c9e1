package io.catsteer.pcep;

import com.google.common.collect.Sets;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.PcepObject.Association;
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
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one end of a session offers in its Open.
 *
 * @param depths the data planes that it knows, each with the most SIDs that it can push; a PCE has
 *     {@link #NO_LIMIT}
 * @param policies whether it knows the SR Policy association (RFC 9862, or a draft of it)
 * @param latency its DetNet capability, if it has one
 */
public record Capabilities(
    Mode mode,
    Map<DataPlane, Integer> depths,
    boolean policies,
    @Nullable LatencyCapability latency,
    Set<Extension> extensions) {
  public static final int NO_LIMIT = 255;

  /** The MSD type of H.Encaps (RFC 9352 §4.3). */
  static final int ENCAPSULATION_MSD = 44;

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

  /** What an end offers only if its user sees to it. */
  public enum Extension {
    /** The Color TLV (RFC 9863). */
    COLOR,
    /** The disjoint association (RFC 8800). */
    DISJOINT
  }

  public Capabilities {
    depths = Map.copyOf(depths);
    extensions = Set.copyOf(extensions);
  }

  public Capabilities(
      Mode mode,
      Map<DataPlane, Integer> depths,
      boolean policies,
      @Nullable LatencyCapability latency) {
    this(mode, depths, policies, latency, Set.of());
  }

  /** Returns these capabilities with just these extensions. */
  public Capabilities with(Extension... offered) {
    return new Capabilities(mode, depths, policies, latency, Set.of(offered));
  }

  /** Returns all that this library knows, but for the extensions. */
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
            : new LatencyCapability(latency.flags() & other.latency.flags()),
        Sets.intersection(extensions, other.extensions));
  }

  /**
   * The TLVs go from the oldest to the newest, since FRR reads none after one that it does not
   * know. A PCE announces no depths (RFC 8664 §5.1, RFC 9603 §5.1).
   */
  List<Tlv> toTlvs(boolean atPce) {
    List<Tlv> tlvs = new ArrayList<>();
    if (mode != Mode.STATELESS) {
      tlvs.add(
          new StatefulCapability(
              (mode.includes(Mode.UPDATES) ? StatefulCapability.UPDATE : 0)
                  | (mode == Mode.INSTANTIATION ? StatefulCapability.INSTANTIATION : 0)
                  | (extensions.contains(Extension.COLOR) ? StatefulCapability.COLOR : 0)));
    }
    List<Integer> types = new ArrayList<>();
    List<Tlv> details = new ArrayList<>();
    new TreeMap<>(depths)
        .forEach(
            (plane, depth) -> {
              types.add(SetupType.of(plane).type());
              details.add(detail(plane, atPce ? NO_LIMIT : depth));
            });
    if (!types.isEmpty()) {
      tlvs.add(new SetupTypeCapability(types, details));
    }
    List<Integer> associations = new ArrayList<>();
    if (extensions.contains(Extension.DISJOINT)) {
      associations.add(Association.DISJOINT);
    }
    if (policies) {
      associations.add(Association.SR_POLICY);
    }
    if (!associations.isEmpty()) {
      tlvs.add(new AssociationTypes(associations));
    }
    if (policies) {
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
}
