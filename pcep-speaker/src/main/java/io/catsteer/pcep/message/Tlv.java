package io.catsteer.pcep.message;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Sid;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A TLV of an object. A name holds one octet in each character, so none is lost. */
public sealed interface Tlv {
  /** RFC 5440 §7.5. */
  record NoPathVector(long flags) implements Tlv {
    public static final int PCE_UNAVAILABLE = 0x1;
    public static final int UNKNOWN_DESTINATION = 0x2;
    public static final int UNKNOWN_SOURCE = 0x4;

    /** RFC 8800 §5.6. */
    public static final int NO_DISJOINT_PATH = 0x100000;
  }

  /** A request that an SVEC named, and that did not come (RFC 5440 §7.15). */
  record RequestMissing(long requestId) implements Tlv {}

  /** Why there is no path, in words. */
  record Reason(String text) implements Tlv {}

  /** RFC 8231 §7.1.1 and RFC 8281 §4.1. */
  record StatefulCapability(long flags) implements Tlv {
    public static final int UPDATE = 0x1;
    public static final int INSTANTIATION = 0x4;

    /** RFC 9863 §3.1. */
    public static final int COLOR = 0x800;
  }

  /** RFC 8231 §7.3.2. */
  record SymbolicName(String name) implements Tlv {}

  /** RFC 8231 §7.3.1. */
  record LspIdentifiers(
      IpAddress sender, int lspId, int tunnelId, IpAddress extendedTunnelId, IpAddress endpoint)
      implements Tlv {
    public LspIdentifiers {
      checkArgument(
          sender.isIpv6() == endpoint.isIpv6() && sender.isIpv6() == extendedTunnelId.isIpv6(),
          "the addresses are not of one family");
    }
  }

  /** RFC 8231 §7.3.3. */
  record LspErrorCode(long code) implements Tlv {}

  /** RFC 8408 §4. */
  record SetupType(int type) implements Tlv {
    public static SetupType of(DataPlane plane) {
      return new SetupType(plane == DataPlane.MPLS ? 1 : 3);
    }

    public Optional<DataPlane> dataPlane() {
      return Stream.of(DataPlane.values()).filter(plane -> of(plane).equals(this)).findFirst();
    }
  }

  /** RFC 8408 §3. */
  record SetupTypeCapability(List<Integer> types, List<Tlv> subTlvs) implements Tlv {
    public SetupTypeCapability {
      types = List.copyOf(types);
      subTlvs = List.copyOf(subTlvs);
    }
  }

  /** RFC 8664 §4.1.2. */
  record SrCapability(int flags, int msd) implements Tlv {
    public static final int UNLIMITED = 0x1;
  }

  /** RFC 9603 §4.1.1. */
  record Srv6Capability(int flags, List<Msd> msds) implements Tlv {
    /** One limit, with its type from the IGP MSD registry. */
    public record Msd(int type, int value) {}

    public Srv6Capability {
      msds = List.copyOf(msds);
    }
  }

  /** RFC 8697 §4.1. */
  record AssociationTypes(List<Integer> types) implements Tlv {
    public AssociationTypes {
      types = List.copyOf(types);
    }
  }

  /** RFC 9862 §5.1. */
  record PolicyCapability(long flags) implements Tlv {
    public static final int STATELESS = 0x10;
  }

  /** The Extended Association ID of an SR Policy (RFC 9862 §4.4). */
  record PolicyId(long color, IpAddress endpoint) implements Tlv {}

  /** RFC 9862 §4.5.1. */
  record PolicyName(String name) implements Tlv {}

  /**
   * RFC 9862 §4.5.2.
   *
   * @param originator an IPv4 address travels in the last 4 of the 16 octets (RFC 9256 §2.4)
   */
  record CandidatePathId(int origin, long as, IpAddress originator, long discriminator)
      implements Tlv {
    public static final int PCEP = 10;
  }

  /** RFC 9862 §4.5.3. */
  record CandidatePathName(String name) implements Tlv {}

  /** RFC 9862 §4.5.4. */
  record Preference(long value) implements Tlv {}

  /** The color of an LSP that has no SR Policy association (RFC 9863 §3.2). */
  record Color(long value) implements Tlv {}

  /** What the LSPs of a disjoint association may not share (RFC 8800 §5.2). */
  record Disjointness(int flags) implements Tlv {
    public static final int LINK = 0x1;
    public static final int NODE = 0x2;
    public static final int SRLG = 0x4;

    /** This LSP has its best path, and the others give way. */
    public static final int SHORTEST = 0x8;

    /** No path is better than one that is not disjoint. */
    public static final int STRICT = 0x10;
  }

  /** What a PCE has achieved of a {@link Disjointness}, with the same flags. */
  record DisjointnessStatus(int flags) implements Tlv {}

  /** A binding SID as a bare label or SRv6 SID (RFC 9604 §4, binding types 0 and 2). */
  record PathBinding(Sid sid) implements Tlv {}

  /** The same with the R flag, which withdraws it (RFC 9604 §5). */
  record BindingRemoval(Sid sid) implements Tlv {}

  /** A binding SID in the form that came before RFC 9604, the only one that FRR 8 reads. */
  record CiscoBindingLabel(MplsLabel label) implements Tlv {}

  /**
   * RFC 9357 §3.1.
   *
   * @param cats whether the path is, or is to be, that of a CATS service
   * @param otherBits the other bits that are set, in rising order
   */
  record ExtendedFlags(boolean cats, List<Integer> otherBits) implements Tlv {
    public static final ExtendedFlags CATS = new ExtendedFlags(true, List.of());

    public ExtendedFlags {
      otherBits = List.copyOf(otherBits);
    }
  }

  /**
   * A CATS service, and the instance that was chosen of it.
   *
   * @param instance the first CSCI-ID
   * @param otherInstances any further ones
   * @param otherSubTlvs those of other types, which are written last
   */
  record CsId(
      CatsId service,
      @Nullable CatsId instance,
      List<CatsId> otherInstances,
      List<Unknown> otherSubTlvs)
      implements Tlv {
    public CsId {
      otherInstances = List.copyOf(otherInstances);
      otherSubTlvs = List.copyOf(otherSubTlvs);
      checkArgument(instance != null || otherInstances.isEmpty(), "the first CSCI-ID is missing");
      checkArgument(
          Stream.concat(Stream.ofNullable(instance), otherInstances.stream())
              .allMatch(id -> id.length() == service.length()),
          "a CS-ID and its CSCI-ID have one width");
    }

    public CsId(CatsId service, @Nullable CatsId instance) {
      this(service, instance, List.of(), List.of());
    }
  }

  /** The DetNet capability, with the 16 bits of the draft's Table 1. */
  record LatencyCapability(int flags) implements Tlv {
    public static LatencyCapability of(Collection<BliType> types) {
      return new LatencyCapability(
          types.stream().mapToInt(BliType::capabilityMask).reduce(0, (a, b) -> a | b));
    }

    public boolean covers(BliType type) {
      return (flags & type.capabilityMask()) == type.capabilityMask();
    }
  }

  /** The BLI Type TLV, with a code of {@link BliType}. */
  record BliRequest(int type) implements Tlv {}

  /** One value for each hop, first hop first whatever the order on the wire. */
  record BliList(List<Long> values) implements Tlv {
    public BliList {
      values = List.copyOf(values);
    }
  }

  /** One value for all hops. */
  record SharedBli(long value) implements Tlv {}

  /** A TLV of a type, or in a form, that is not read. */
  record Unknown(int type, Octets value) implements Tlv {}
}
