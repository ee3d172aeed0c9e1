package io.catsteer.pcep.message;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The body of an object. A field that does not fit its place on the wire fails when encoded. */
public sealed interface PcepObject {
  default List<Tlv> tlvs() {
    return List.of();
  }

  /** Returns the first TLV of a kind, which is the one that counts. */
  default <T extends Tlv> Optional<T> tlv(Class<T> kind) {
    return tlvs().stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  /** RFC 5440 §7.3. The timers are in seconds. */
  record Open(int keepalive, int deadTimer, int sessionId, List<Tlv> tlvs) implements PcepObject {
    public Open {
      tlvs = List.copyOf(tlvs);
    }

    /**
     * Returns whether a VENDOR-INFORMATION TLV has Juniper's enterprise number, 2636 (RFC 7470 §3).
     */
    public boolean isJunipers() {
      return tlvs.stream()
          .anyMatch(
              tlv ->
                  tlv instanceof Tlv.Unknown vendor
                      && vendor.type() == TlvType.VENDOR_INFORMATION
                      && vendor.value().toString().startsWith("00000a4c"));
    }
  }

  /** Request parameters (RFC 5440 §7.4). */
  record Rp(long flags, long requestId, List<Tlv> tlvs) implements PcepObject {
    public static final int PRIORITY = 0x7;
    public static final int REOPTIMISE = 0x8;
    public static final int BIDIRECTIONAL = 0x10;

    public Rp {
      tlvs = List.copyOf(tlvs);
    }
  }

  /**
   * RFC 5440 §7.5.
   *
   * @param constraintsFollow the C flag: the objects after this one could not be satisfied
   */
  record NoPath(int nature, boolean constraintsFollow, List<Tlv> tlvs) implements PcepObject {
    public NoPath {
      tlvs = List.copyOf(tlvs);
    }
  }

  /** RFC 5440 §7.6. */
  record EndPoints(IpAddress source, IpAddress destination) implements PcepObject {
    public EndPoints {
      checkArgument(
          source.isIpv6() == destination.isIpv6(),
          "%s and %s are not of one family",
          source,
          destination);
    }
  }

  /**
   * RFC 5440 §7.7.
   *
   * @param existing whether it is what an LSP has, and not what is asked for
   */
  record Bandwidth(boolean existing, float octetsPerSecond) implements PcepObject {}

  /**
   * RFC 5440 §7.8, RFC 8664 §4.5 and RFC 8233 §3.1. Delays are in microseconds.
   *
   * @param bound whether the value is a limit; if not, the metric is to be minimised
   * @param computed whether the reply is to give the path's value
   */
  record Metric(int type, boolean bound, boolean computed, float value) implements PcepObject {
    public static final int IGP = 1;
    public static final int TE = 2;
    public static final int HOP_COUNT = 3;
    public static final int SID_DEPTH = 11;
    public static final int DELAY = 12;
    public static final int DELAY_VARIATION = 13;
  }

  /** The explicit route (RFC 5440 §7.9), first hop first. An empty one means no path. */
  record Ero(List<Hop> hops) implements PcepObject {
    public Ero {
      hops = List.copyOf(hops);
    }

    /** Returns a strict route, whose last hop has the CATS egress flag if {@code toService}. */
    public static Ero of(List<? extends Sid> sids, boolean toService) {
      List<Hop> hops = new ArrayList<>();
      for (Sid sid : sids) {
        hops.add(
            new Hop.Segment(sid, toService && hops.size() == sids.size() - 1, false, Hop.Nai.NONE));
      }
      return new Ero(hops);
    }

    /** Returns the SIDs of those hops that have one. */
    public List<Sid> sids() {
      return hops.stream()
          .filter(Hop.Segment.class::isInstance)
          .map(hop -> ((Hop.Segment) hop).sid())
          .toList();
    }
  }

  /** The recorded route (RFC 5440 §7.10). */
  record Rro(List<Hop> hops) implements PcepObject {
    public Rro {
      hops = List.copyOf(hops);
    }
  }

  /** What a path must pass through, in order (RFC 5440 §7.12, RFC 7896). */
  record Iro(List<Hop> hops) implements PcepObject {
    public Iro {
      hops = List.copyOf(hops);
    }
  }

  /**
   * What a path must avoid (RFC 5521 §2.1). A loose hop has the X bit: it may be used if nothing
   * else will do.
   *
   * @param failed the F flag: the request is for an LSP that has failed
   */
  record Xro(boolean failed, List<Hop> hops) implements PcepObject {
    public Xro {
      hops = List.copyOf(hops);
    }
  }

  /**
   * Requests that are answered together (RFC 5440 §7.13.2). The flags are those of {@link
   * Tlv.Disjointness}.
   */
  record Svec(int flags, List<Long> requestIds) implements PcepObject {
    public Svec {
      requestIds = List.copyOf(requestIds);
    }
  }

  /** LSP attributes (RFC 5440 §7.11). The first three are masks of administrative groups. */
  record Lspa(
      long excludeAny,
      long includeAny,
      long includeAll,
      int setupPriority,
      int holdingPriority,
      int flags,
      List<Tlv> tlvs)
      implements PcepObject {
    /** The L flag. */
    public static final int LOCAL_PROTECTION = 0x1;

    /** The E flag, which makes the L flag binding whether it is set or clear (RFC 9488). */
    public static final int ENFORCE_PROTECTION = 0x2;

    public Lspa {
      tlvs = List.copyOf(tlvs);
    }
  }

  /** RFC 5440 §7.14. */
  record Notification(int type, int value, List<Tlv> tlvs) implements PcepObject {
    public Notification {
      tlvs = List.copyOf(tlvs);
    }
  }

  /** RFC 5440 §7.15. */
  record ErrorObject(ErrorCode code, List<Tlv> tlvs) implements PcepObject {
    public ErrorObject {
      tlvs = List.copyOf(tlvs);
    }
  }

  /** RFC 5440 §7.17. */
  record Close(int reason, List<Tlv> tlvs) implements PcepObject {
    public static final int NO_EXPLANATION = 1;
    public static final int DEAD_TIMER = 2;
    public static final int MALFORMED_MESSAGE = 3;
    public static final int UNKNOWN_REQUESTS = 4;
    public static final int UNKNOWN_MESSAGES = 5;

    public Close {
      tlvs = List.copyOf(tlvs);
    }

    public String meaning() {
      return switch (reason) {
        case NO_EXPLANATION -> "no explanation";
        case DEAD_TIMER -> "the dead timer expired";
        case MALFORMED_MESSAGE -> "a malformed message";
        case UNKNOWN_REQUESTS -> "too many unknown requests or replies";
        case UNKNOWN_MESSAGES -> "too many unknown messages";
        default -> "reason " + reason;
      };
    }
  }

  /** RFC 8231 §7.3, with the C flag of RFC 8281 §5.3.1. */
  record Lsp(int plspId, int flags, List<Tlv> tlvs) implements PcepObject {
    public static final int DELEGATE = 0x1;
    public static final int SYNC = 0x2;
    public static final int REMOVE = 0x4;
    public static final int ADMINISTRATIVE = 0x8;
    public static final int CREATE = 0x80;

    private static final List<String> STATES =
        List.of("down", "up", "active", "going-down", "going-up");

    public Lsp {
      checkArgument(
          plspId >>> 20 == 0 && flags >>> 12 == 0, "a PLSP-ID has 20 bits, and the flags 12");
      tlvs = List.copyOf(tlvs);
    }

    public boolean has(int flag) {
      return (flags & flag) != 0;
    }

    /** Returns the operational state, as a keyword. */
    public String state() {
      int state = flags >> 4 & 0x7;
      return state < STATES.size() ? STATES.get(state) : "state-" + state;
    }
  }

  /** Stateful request parameters (RFC 8231 §7.2, RFC 8281 §5.2). */
  record Srp(boolean remove, long id, List<Tlv> tlvs) implements PcepObject {
    public Srp {
      tlvs = List.copyOf(tlvs);
    }
  }

  /** RFC 7470 §4. */
  record VendorInformation(long enterprise, Octets data) implements PcepObject {
    /** Returns a policy's color in Cisco's form, the only one that FRR reads. */
    public static VendorInformation ciscoColor(long color) {
      return new VendorInformation(9, new Output().u16(1).u16(4).u32(color).toOctets());
    }

    /** Returns a candidate path's color and preference in Cisco's form. */
    public static VendorInformation ciscoPolicy(long color, long preference) {
      Output out = new Output().octets(ciscoColor(color).data());
      return new VendorInformation(9, out.u16(3).u16(4).u32(preference).toOctets());
    }
  }

  /** RFC 8697 §6.1. */
  record Association(boolean remove, int type, int id, IpAddress source, List<Tlv> tlvs)
      implements PcepObject {
    public static final int DISJOINT = 2;
    public static final int SR_POLICY = 6;

    public Association {
      tlvs = List.copyOf(tlvs);
    }

    /** Returns an SR Policy association (RFC 9862 §4.4). */
    public static Association policy(IpAddress headend, List<Tlv> tlvs) {
      return new Association(false, SR_POLICY, 1, headend, tlvs);
    }

    public boolean joinsPolicy() {
      return type == SR_POLICY && !remove;
    }
  }

  /**
   * A deterministic flow and what it needs. Sizes are in octets, times in nanoseconds and the
   * bandwidth in octets a second (RFC 9016 §5.5, §5.9).
   */
  record TrafficModel(
      int trafficId,
      int minPackets,
      int maxPackets,
      int minPayload,
      int maxPayload,
      long interval,
      long minBandwidth,
      long maxLatency,
      long maxLatencyVariation,
      List<Tlv> tlvs)
      implements PcepObject {
    public TrafficModel {
      tlvs = List.copyOf(tlvs);
    }
  }

  /** The bounded latency information of the ERO before it. */
  record Bli(List<Tlv> tlvs) implements PcepObject {
    public Bli {
      tlvs = List.copyOf(tlvs);
    }
  }

  /** An object of a class or type that is not read. */
  record Unknown(int objectClass, int objectType, Octets body) implements PcepObject {
    /** Returns the answer to a request in which this is mandatory (RFC 5440 §7.2). */
    public ErrorCode refusal(CodePoints codes) {
      if (ObjectClass.isRead(objectClass, codes)) {
        return ErrorCode.UNKNOWN_OBJECT_TYPE;
      }
      return ObjectClass.isAssigned(objectClass)
          ? ErrorCode.UNSUPPORTED_OBJECT_CLASS
          : ErrorCode.UNKNOWN_OBJECT_CLASS;
    }
  }

  /**
   * An object whose length is sound but whose content is not. It spoils only the request or report
   * that it is in.
   *
   * @param offset of the fault, from the start of the message
   */
  record Malformed(Unknown raw, int offset, String reason, ErrorCode error) implements PcepObject {}
}
