package io.catsteer.control.linkstate;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.catsteer.bgp.linkstate.AdjacencySid;
import io.catsteer.bgp.linkstate.EndXSid;
import io.catsteer.bgp.linkstate.EndpointBehavior;
import io.catsteer.bgp.linkstate.LabelBlock;
import io.catsteer.bgp.linkstate.LinkIds;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.Msd;
import io.catsteer.bgp.linkstate.PrefixSid;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Srgb;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Describes a topology as an IS-IS level 2 network would, which gives a lab a feed. A route's NLRI
 * depends only on its own routers, so a change replaces or withdraws only what it touches.
 */
public final class LinkStateExport {
  private static final Srgb.Range USUAL_SRGB = new Srgb.Range(16_000, 8_000);

  /** RFC 8667 §3.1: the router handles IPv4 over MPLS. */
  private static final int MPLS_IPV4 = 0x80;

  /** RFC 8667 §2.2.1: the Adj-SID is a value, and local. */
  private static final int LOCAL_LABEL = 0x30;

  private static final int MAX_DELAY_MICROS = (1 << 24) - 1;

  private final Topology topology;
  private final long as;
  private final AffinityMap affinities;
  private final Map<Nlri, Octets> routes = new LinkedHashMap<>();

  private LinkStateExport(Topology topology, long as, AffinityMap affinities) {
    this.topology = topology;
    this.as = as;
    this.affinities = affinities;
  }

  /**
   * Returns each route's NLRI with its attribute 29.
   *
   * @param endSids whether to include SRv6 SID routes, on which GoBGP 3.10 disables the family
   * @throws IllegalArgumentException if BGP-LS cannot carry a router ID, metric or affinity
   */
  public static Map<Nlri, Octets> routes(
      Topology topology, long as, AffinityMap affinities, boolean endSids) {
    LinkStateExport export = new LinkStateExport(topology, as, affinities);
    Srgb common = commonSrgb(topology);
    for (Node node : topology.nodes()) {
      export.addNode(node, Objects.requireNonNullElse(node.srgb(), common));
      if (endSids && node.srv6Sid() != null) {
        export.addEndSid(node, node.srv6Sid());
      }
    }
    Multiset<List<String>> parallel = HashMultiset.create();
    for (Link link : topology.links()) {
      export.addLink(link, parallel.add(List.of(link.from(), link.to()), 1));
    }
    return Collections.unmodifiableMap(export.routes);
  }

  /** Returns the usual block, widened to hold every node's label. */
  private static Srgb commonSrgb(Topology topology) {
    int first = USUAL_SRGB.first();
    int end = first + USUAL_SRGB.size();
    for (Node node : topology.nodes()) {
      if (node.label() != null) {
        first = Math.min(first, node.label().value());
        end = Math.max(end, node.label().value() + 1);
      }
    }
    return new Srgb(List.of(new Srgb.Range(first, end - first)));
  }

  private void addNode(Node node, Srgb srgb) {
    Tlv local = TlvTypes.LOCAL_NODE.of(describe(node));
    List<Tlv> tlvs = new ArrayList<>();
    tlvs.add(
        TlvTypes.NODE_MSD.of(
            List.of(
                new Msd(Msd.MPLS_IMPOSITION, node.msd(DataPlane.MPLS)),
                new Msd(Msd.SRV6_ENCAPSULATION, node.msd(DataPlane.SRV6)))));
    tlvs.add(TlvTypes.NODE_FLAGS.of(node.overload() ? NodeImport.OVERLOAD : 0));
    tlvs.add(TlvTypes.NODE_NAME.of(node.displayName()));
    tlvs.add(TlvTypes.IPV4_ROUTER_ID.of(node.routerId()));
    List<LabelBlock.Range> ranges =
        srgb.ranges().stream().map(r -> new LabelBlock.Range(r.first(), r.size())).toList();
    tlvs.add(TlvTypes.SRGB.of(new LabelBlock(MPLS_IPV4, ranges)));
    tlvs.add(TlvTypes.ALGORITHMS.of(List.of(0)));
    if (node.srv6Sid() != null) {
      tlvs.add(TlvTypes.SRV6_CAPABILITIES.of(0L));
    }
    add(LinkStateNlri.Kind.NODE, Tlvs.of(local), new Tlvs(tlvs));
    if (node.label() != null) {
      Octets loopback = Nlri.of(Prefix.host(node.routerId())).octets();
      PrefixSid sid = new PrefixSid(NodeSids.ISIS_NODE_SID, 0, false, srgb.indexOf(node.label()));
      add(
          LinkStateNlri.Kind.IPV4_PREFIX,
          Tlvs.of(local, TlvTypes.REACHABILITY.of(loopback)),
          Tlvs.of(TlvTypes.PREFIX_METRIC.of(0L), TlvTypes.PREFIX_SID.of(sid)));
    }
  }

  private void addEndSid(Node node, Srv6Sid sid) {
    add(
        LinkStateNlri.Kind.SRV6_SID,
        Tlvs.of(TlvTypes.LOCAL_NODE.of(describe(node)), TlvTypes.SRV6_SID.of(sid.address())),
        Tlvs.of(TlvTypes.ENDPOINT_BEHAVIOR.of(SidStructures.behavior(sid, EndpointBehavior.END)))
            .followedBy(SidStructures.write(sid)));
  }

  private void addLink(Link link, int parallelBefore) {
    Node from = topology.node(link.from()).orElseThrow();
    Node to = topology.node(link.to()).orElseThrow();
    LinkIds ids = new LinkIds(interfaceTo(to, parallelBefore), interfaceTo(from, parallelBefore));
    add(
        LinkStateNlri.Kind.LINK,
        Tlvs.of(
            TlvTypes.LOCAL_NODE.of(describe(from)),
            TlvTypes.REMOTE_NODE.of(describe(to)),
            TlvTypes.LINK_IDS.of(ids)),
        attribute(link));
  }

  /** Numbers an interface after its neighbor, with parallel ones differing in the top bits. */
  private static long interfaceTo(Node neighbor, int parallelBefore) {
    return neighbor.routerId().low() ^ Integer.toUnsignedLong(Integer.reverse(parallelBefore));
  }

  private Tlvs attribute(Link link) {
    checkArgument(
        link.igpMetric() < LinkImport.UNUSABLE_METRIC,
        "BGP-LS cannot carry the igp-metric %s of the link from %s to %s",
        link.igpMetric(),
        link.from(),
        link.to());
    List<Long> groups = affinities.words(link.affinities());
    List<Tlv> tlvs = new ArrayList<>();
    if (!groups.isEmpty()) {
      tlvs.add(TlvTypes.ADMIN_GROUP.of(groups.get(0)));
    }
    if (link.bandwidth() > 0) {
      tlvs.add(TlvTypes.MAX_BANDWIDTH.of(link.bandwidth()));
    }
    tlvs.add(TlvTypes.TE_METRIC.of(link.teMetric()));
    tlvs.add(TlvTypes.IGP_METRIC.of((int) link.igpMetric()));
    if (!link.srlgs().isEmpty()) {
      tlvs.add(TlvTypes.SRLGS.of(List.copyOf(link.srlgs())));
    }
    for (MplsLabel label : link.labels()) {
      tlvs.add(
          TlvTypes.ADJACENCY_SID.of(new AdjacencySid(LOCAL_LABEL, 0, null, true, label.value())));
    }
    for (Srv6Sid sid : link.srv6Sids()) {
      EndpointBehavior endX = SidStructures.behavior(sid, EndpointBehavior.END_X);
      tlvs.add(
          TlvTypes.END_X_SID.of(
              new EndXSid(endX, 0, null, sid.address(), SidStructures.write(sid))));
    }
    long micros = (link.delay().toNanos() + 999) / 1000;
    tlvs.add(TlvTypes.DELAY.of((int) Math.min(micros, MAX_DELAY_MICROS)));
    if (groups.size() > 1) {
      tlvs.add(TlvTypes.EXTENDED_ADMIN_GROUP.of(groups));
    }
    return new Tlvs(tlvs);
  }

  private Tlvs describe(Node node) {
    IpAddress id = node.routerId();
    checkArgument(!id.isIpv6() && !id.isUnspecified(), "%s needs an IPv4 router ID", node.name());
    Octets systemId = Octets.of(ByteBuffer.allocate(6).putInt(2, (int) id.low()).array());
    return Tlvs.of(TlvTypes.AS.of(as), TlvTypes.IGP_ROUTER_ID.of(systemId));
  }

  private void add(LinkStateNlri.Kind kind, Tlvs descriptors, Tlvs attribute) {
    Nlri nlri = new LinkStateNlri(kind, LinkStateNlri.ISIS_LEVEL_2, 0, descriptors).encode();
    routes.put(nlri, attribute.encode());
  }
}
