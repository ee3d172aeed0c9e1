package io.catsteer.control.linkstate;

import static java.util.Objects.requireNonNull;

import io.catsteer.bgp.linkstate.AdjacencySid;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.path.Adjacency;
import io.catsteer.path.Link;
import io.catsteer.path.Link.Attribute;
import io.catsteer.path.Membership;
import io.catsteer.path.Node;
import io.catsteer.path.Srgb;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a link of a cable's routes. */
final class LinkImport {
  /** IS-IS does not route over a link with this metric (RFC 5305 §3). */
  static final int UNUSABLE_METRIC = (1 << 24) - 1;

  private static final int ASSUMED_DELAY_MICROS = 1000;

  /** The flags of a SID that stands for a set of links, and so pins none. */
  private static final int ISIS_SET = 0x08;

  private static final int OSPF_GROUP = 0x10;
  private static final int END_X_SET = 0x40;

  private final AffinityMap affinities;
  private final Map<NodeKey, Node> nodes;
  private final Areas areas;
  private final ImportNotes notes;

  LinkImport(AffinityMap affinities, Map<NodeKey, Node> nodes, Areas areas, ImportNotes notes) {
    this.affinities = affinities;
    this.nodes = nodes;
    this.areas = areas;
    this.notes = notes;
  }

  /** Gives nothing for a cable over which neither data plane is routed. */
  Optional<Link> link(CableRoutes cable) {
    List<HalfLink> halves = cable.halves;
    Node from = requireNonNull(nodes.get(halves.get(0).route().local()));
    Node to = requireNonNull(nodes.get(halves.get(0).to()));
    String name = from.name() + " to " + to.name();
    Set<Attribute> unknown = new HashSet<>(cable.unknown());
    if (!unknown.isEmpty()) {
      notes.add("link meets no constraint on what was lost of its attributes", name);
    }
    List<Adjacency> adjacencies = adjacencies(halves, name, unknown);
    if (adjacencies.isEmpty()) {
      return Optional.empty();
    }
    long metric = adjacencies.get(0).metric();
    boolean plain =
        !areas.areSeveral()
            && adjacencies.stream().filter(it -> it.metric() == metric).count()
                == DataPlane.values().length;
    Link.Builder link = Link.builder(from.name(), to.name()).igpMetric(metric);
    fill(link, cable.values(), name, unknown);
    return Optional.of(
        link.adjacencies(plain ? List.of() : adjacencies)
            .unknown(unknown)
            .shutdown(halves.stream().anyMatch(HalfLink::shutdown))
            .addresses(halves.stream().flatMap(HalfLink::addresses).toList())
            .labels(halves.stream().flatMap(half -> labels(half, from)).distinct().toList())
            .srv6Sids(halves.stream().flatMap(this::srv6Sids).distinct().toList())
            .build());
  }

  private List<Adjacency> adjacencies(List<HalfLink> halves, String name, Set<Attribute> unknown) {
    Map<List<Object>, Advertisement> views = new LinkedHashMap<>();
    for (HalfLink half : halves) {
      Advertisement route = half.route();
      views.merge(
          List.of(route.area(), route.topology()), route, (a, b) -> metric(a).isPresent() ? a : b);
    }
    List<Adjacency> adjacencies = new ArrayList<>();
    for (Advertisement route : views.values()) {
      long metric = metric(route).map(given -> Math.max(1L, given)).orElse(Link.DEFAULT_METRIC);
      for (DataPlane plane : areas.planesOf(route)) {
        if (metric(route).isEmpty()) {
          notes.add("link has no IGP metric, so it meets no constraint", name);
          unknown.add(Attribute.IGP_METRIC);
        }
        if (metric == UNUSABLE_METRIC) {
          notes.add("link left out, as it has the maximum metric", name);
        } else {
          adjacencies.add(new Adjacency(areas.inTopology(route.area()), plane, metric));
        }
      }
    }
    return adjacencies;
  }

  private static Optional<Integer> metric(Advertisement link) {
    return link.attribute().first(TlvTypes.IGP_METRIC);
  }

  private void fill(Link.Builder link, TeValues values, String name, Set<Attribute> unknown) {
    Optional.ofNullable(values.teMetric()).ifPresent(link::teMetric);
    Optional.ofNullable(values.bandwidth()).ifPresent(link::bandwidth);
    Optional.ofNullable(values.srlgs()).ifPresent(link::srlgs);
    Optional.ofNullable(values.groups()).map(affinities::names).ifPresent(link::affinities);
    if (values.delayMicros() == null) {
      notes.add("link has no delay, so it counts as 1 ms and meets no max-delay", name);
      unknown.add(Attribute.DELAY);
    }
    link.delay(
        Duration.ofNanos(
            1000L * Objects.requireNonNullElse(values.delayMicros(), ASSUMED_DELAY_MICROS)));
  }

  private Stream<MplsLabel> labels(HalfLink half, Node from) {
    int set = half.route().nlri().isIsis() ? ISIS_SET : OSPF_GROUP;
    Srgb srgb =
        from.memberships().stream()
            .filter(member -> member.area().equals(half.route().area()))
            .findFirst()
            .map(Membership::srgb)
            .orElse(from.srgb());
    return LinkDetails.adjacencySids(half.route().attribute())
        .filter(sid -> (sid.flags() & set) == 0 && leadsTo(half, sid.neighbor()))
        .flatMap(sid -> Stream.ofNullable(label(sid, srgb)))
        .filter(label -> label.value() >= MplsLabel.FIRST_UNRESERVED);
  }

  private static @Nullable MplsLabel label(AdjacencySid sid, @Nullable Srgb srgb) {
    if (sid.isLabel()) {
      return MplsLabel.of((int) sid.sid());
    }
    return srgb == null ? null : srgb.label(sid.sid());
  }

  private Stream<Srv6Sid> srv6Sids(HalfLink half) {
    return Stream.of(TlvTypes.END_X_SID, TlvTypes.ISIS_LAN_END_X_SID, TlvTypes.OSPF_LAN_END_X_SID)
        .flatMap(type -> half.route().attribute().all(type).stream())
        .filter(sid -> sid.endpoint().algorithm() == 0 && (sid.endpoint().flags() & END_X_SET) == 0)
        .filter(sid -> leadsTo(half, sid.neighbor()))
        .filter(sid -> SidStructures.isSafeAdjacency(sid.sid(), sid.endpoint(), sid.tlvs(), notes))
        .map(sid -> SidStructures.read(sid.sid(), sid.endpoint(), sid.tlvs(), notes));
  }

  /**
   * On an OSPF LAN, the SID that names no neighbor leads to the designated router (RFC 8665
   * §7.4.2).
   */
  private static boolean leadsTo(HalfLink half, @Nullable Octets named) {
    if (named != null) {
      return named.equals(half.to().igpId());
    }
    NodeKey farEnd = requireNonNull(half.route().remote());
    return !farEnd.isPseudonode() || half.to().designates(farEnd);
  }
}
