package io.catsteer.bgp.linkstate;

import static io.catsteer.bgp.linkstate.Formats.BANDWIDTH;
import static io.catsteer.bgp.linkstate.Formats.IPV4;
import static io.catsteer.bgp.linkstate.Formats.IPV6;
import static io.catsteer.bgp.linkstate.Formats.MEASUREMENT;
import static io.catsteer.bgp.linkstate.Formats.OCTETS;
import static io.catsteer.bgp.linkstate.Formats.TEXT;
import static io.catsteer.bgp.linkstate.Formats.TLVS;
import static io.catsteer.bgp.linkstate.Formats.U32;
import static io.catsteer.bgp.linkstate.Formats.U8;

import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The known TLVs, which share one space of codes. They are those of RFC 9552, with SR-MPLS (RFC
 * 9085), SRv6 (9514), delay (8571), MSD (8814), extended groups (9104) and applications (9294).
 * Bandwidths are in bit/s and delays in microseconds.
 */
public final class TlvTypes {
  private static final Map<Integer, TlvType<?>> BY_CODE = new HashMap<>();

  // Descriptors, in an NLRI.
  public static final TlvType<Tlvs> LOCAL_NODE = type(256, "local-node", TLVS);
  public static final TlvType<Tlvs> REMOTE_NODE = type(257, "remote-node", TLVS);
  public static final TlvType<LinkIds> LINK_IDS = type(258, "link-ids", LinkIds.FORMAT);
  public static final TlvType<IpAddress> IPV4_INTERFACE = type(259, "ipv4-interface", IPV4);
  public static final TlvType<IpAddress> IPV4_NEIGHBOR = type(260, "ipv4-neighbor", IPV4);
  public static final TlvType<IpAddress> IPV6_INTERFACE = type(261, "ipv6-interface", IPV6);
  public static final TlvType<IpAddress> IPV6_NEIGHBOR = type(262, "ipv6-neighbor", IPV6);
  public static final TlvType<List<Integer>> TOPOLOGIES =
      type(263, "multi-topology", Formats.TOPOLOGY_ID.repeated());
  public static final TlvType<Integer> OSPF_ROUTE_TYPE = type(264, "ospf-route-type", U8);
  public static final TlvType<Octets> REACHABILITY = type(265, "prefix", OCTETS);
  public static final TlvType<Long> AS = type(512, "as", U32);
  public static final TlvType<IpAddress> OSPF_AREA = type(514, "ospf-area", IPV4);
  public static final TlvType<Octets> IGP_ROUTER_ID = type(515, "igp-router-id", OCTETS);
  public static final TlvType<IpAddress> BGP_ROUTER_ID = type(516, "bgp-router-id", IPV4);
  public static final TlvType<IpAddress> SRV6_SID = type(518, "srv6-sid", IPV6);

  // Attributes of a node.
  public static final TlvType<List<Msd>> NODE_MSD = type(266, "node-msd", Msd.FORMAT.repeated());
  public static final TlvType<Integer> NODE_FLAGS = type(1024, "node-flags", U8);
  public static final TlvType<String> NODE_NAME = type(1026, "node-name", TEXT);
  public static final TlvType<IpAddress> IPV4_ROUTER_ID = type(1028, "ipv4-router-id", IPV4);
  public static final TlvType<IpAddress> IPV6_ROUTER_ID = type(1029, "ipv6-router-id", IPV6);
  public static final TlvType<LabelBlock> SRGB = type(1034, "srgb", LabelBlock.FORMAT);
  public static final TlvType<List<Integer>> ALGORITHMS =
      type(1035, "sr-algorithms", U8.repeated());
  public static final TlvType<Long> SRV6_CAPABILITIES = type(1038, "srv6-capabilities", U32);

  // Attributes of a link.
  public static final TlvType<List<Msd>> LINK_MSD = type(267, "link-msd", Msd.FORMAT.repeated());
  public static final TlvType<Long> ADMIN_GROUP = type(1088, "admin-group", U32);
  public static final TlvType<Long> MAX_BANDWIDTH = type(1089, "max-bandwidth", BANDWIDTH);
  public static final TlvType<Long> TE_METRIC = type(1092, "te-metric", U32);
  public static final TlvType<Integer> IGP_METRIC = type(1095, "igp-metric", Formats.IGP_METRIC);
  public static final TlvType<List<Long>> SRLGS = type(1096, "srlgs", U32.repeated());
  public static final TlvType<AdjacencySid> ADJACENCY_SID =
      type(1099, "adjacency-sid", AdjacencySid.format(false));
  public static final TlvType<AdjacencySid> LAN_ADJACENCY_SID =
      type(1100, "lan-adjacency-sid", AdjacencySid.format(true));
  public static final TlvType<EndXSid> END_X_SID = type(1106, "end-x-sid", EndXSid.format(0));
  public static final TlvType<EndXSid> ISIS_LAN_END_X_SID =
      type(1107, "isis-lan-end-x-sid", EndXSid.format(6));
  public static final TlvType<EndXSid> OSPF_LAN_END_X_SID =
      type(1108, "ospf-lan-end-x-sid", EndXSid.format(4));
  public static final TlvType<Integer> DELAY = type(1114, "delay-us", MEASUREMENT);
  public static final TlvType<List<Integer>> MIN_MAX_DELAY =
      type(1115, "min-max-delay-us", MEASUREMENT.repeated());
  public static final TlvType<Boolean> GRACEFUL_SHUTDOWN =
      type(1121, "graceful-link-shutdown", Formats.PRESENT);
  public static final TlvType<ApplicationAttributes> APPLICATION_SPECIFIC =
      type(1122, "application-specific", ApplicationAttributes.FORMAT);
  public static final TlvType<List<Long>> EXTENDED_ADMIN_GROUP =
      type(1173, "extended-admin-group", U32.repeated());

  // Attributes of a prefix, and of an SRv6 SID.
  public static final TlvType<Integer> IGP_FLAGS = type(1152, "igp-flags", U8);
  public static final TlvType<Long> PREFIX_METRIC = type(1155, "prefix-metric", U32);
  public static final TlvType<PrefixSid> PREFIX_SID = type(1158, "prefix-sid", PrefixSid.FORMAT);
  public static final TlvType<Srv6Locator> SRV6_LOCATOR =
      type(1162, "srv6-locator", Srv6Locator.FORMAT);
  public static final TlvType<Octets> PREFIX_FLAGS = type(1170, "prefix-flags", OCTETS);
  public static final TlvType<EndpointBehavior> ENDPOINT_BEHAVIOR =
      type(1250, "endpoint-behavior", EndpointBehavior.FORMAT);

  /** The lengths in bits of the block, node, function and argument (RFC 9514 §8). */
  public static final TlvType<List<Integer>> SID_STRUCTURE =
      type(1252, "sid-structure", U8.repeated());

  // These are only shown.
  static {
    type(513, "bgp-ls-id", U32);
    type(517, "member-as", U32);
    type(1027, "isis-area", OCTETS);
    type(1030, "remote-ipv4-router-id", IPV4);
    type(1031, "remote-ipv6-router-id", IPV6);
    type(1036, "srlb", LabelBlock.FORMAT);
    type(1090, "reservable-bandwidth", BANDWIDTH);
    type(1091, "unreserved-bandwidth", BANDWIDTH.repeated());
    type(1098, "link-name", TEXT);
    type(1116, "delay-variation-us", MEASUREMENT);
    type(1117, "loss", MEASUREMENT);
    type(1118, "residual-bandwidth", BANDWIDTH);
    type(1119, "available-bandwidth", BANDWIDTH);
    type(1120, "utilized-bandwidth", BANDWIDTH);
  }

  private TlvTypes() {}

  public static Optional<TlvType<?>> of(int code) {
    return Optional.ofNullable(BY_CODE.get(code));
  }

  private static <T> TlvType<T> type(int code, String name, Format<T> format) {
    TlvType<T> type = new TlvType<>(code, name, format);
    BY_CODE.put(code, type);
    return type;
  }
}
