package io.catsteer.control.linkstate;

import static java.util.stream.Collectors.toSet;

import io.catsteer.bgp.linkstate.LabelBlock;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.Msd;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.control.linkstate.NodeSids.Announced;
import io.catsteer.path.Area;
import io.catsteer.path.Membership;
import io.catsteer.path.Node;
import io.catsteer.path.Srgb;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a node of a router. */
final class NodeImport {
  static final int OVERLOAD = 0x80;

  /** The overload bit beside a topology's ID (RFC 5120 §7.1). */
  private static final int TOPOLOGY_OVERLOAD = 0x8000;

  private static final int TOPOLOGY_ID = 0xFFF;

  /** That of a router which forwards labels, but has none for node SIDs. */
  private static final Srgb NO_LABELS = new Srgb(List.of());

  private final Router router;
  private final NodeSids sids;
  private final Names.Identity identity;
  private final Areas areas;
  private final ImportNotes notes;
  private final boolean forwardsLabels;

  NodeImport(
      Router router, NodeSids sids, Names.Identity identity, Areas areas, ImportNotes notes) {
    this.router = router;
    this.sids = sids;
    this.identity = identity;
    this.areas = areas;
    this.notes = notes;
    forwardsLabels =
        !router.values(TlvTypes.SRGB, any -> true).isEmpty()
            || router.routes(LinkStateNlri.Kind.LINK).stream()
                .anyMatch(
                    link -> LinkDetails.adjacencySids(link.attribute()).findAny().isPresent());
  }

  Node node() {
    List<Membership> memberships = router.areas.stream().map(this::membership).toList();
    Membership main =
        sids.indexes(identity.routerId())
            .findFirst()
            .map(index -> memberships.get(List.copyOf(router.areas).indexOf(index.area())))
            .orElse(memberships.get(0));
    Set<DataPlane> both = EnumSet.allOf(DataPlane.class);
    boolean overload = memberships.stream().allMatch(member -> member.overload().equals(both));
    boolean plain = !areas.areSeveral() && (overload || main.overload().isEmpty());
    Srv6Sid end = sids.endSids().findFirst().map(Announced::sid).orElse(null);
    Optional<Integer> srv6Msd = router.msd(Msd.SRV6_ENCAPSULATION);
    return Node.builder(identity.name(), identity.routerId())
        .otherNames(identity.otherNames())
        .otherRouterIds(identity.otherRouterIds())
        .srgb(main.srgb())
        .label(main.label())
        .srv6Sid(end)
        .msd(router.msd(Msd.MPLS_IMPOSITION).orElse(Node.DEFAULT_MSD))
        // With no depth stated, an SRv6 headend takes one segment (RFC 9352 §4.3).
        .srv6Msd(Math.max(1, srv6Msd.orElse(1)))
        .overload(overload)
        .dataPlanes(forwardsLabels ? both : Set.of(DataPlane.SRV6))
        .memberships(plain ? List.of() : memberships)
        .build();
  }

  private Membership membership(Area area) {
    Srgb srgb = srgb(area);
    Optional<Announced<Long>> index = firstIn(area, sids.indexes(identity.routerId()));
    MplsLabel label = index.map(it -> srgb == null ? null : srgb.label(it.sid())).orElse(null);
    if (index.isPresent() && label == null) {
      notes.add("no node label, as the index is outside the router's SRGB", identity.name());
    }
    Optional<Announced<Srv6Sid>> end = firstIn(area, sids.endSids());
    // Where only one of the two comes from another area, the area counts as not having that one.
    boolean interArea =
        Stream.concat(index.stream(), end.stream())
            .map(Announced::passedOn)
            .reduce(Boolean::logicalAnd)
            .orElse(false);
    boolean mixed = !interArea && area.kind() != Area.Kind.ISIS_LEVEL_2;
    return new Membership(
        areas.inTopology(area),
        mixed && index.filter(Announced::passedOn).isPresent() ? null : label,
        srgb,
        end.filter(it -> !(mixed && it.passedOn())).map(Announced::sid).orElse(null),
        interArea,
        Stream.of(DataPlane.values()).filter(plane -> isOverloaded(area, plane)).collect(toSet()));
  }

  private static <T> Optional<Announced<T>> firstIn(Area area, Stream<Announced<T>> sids) {
    return sids.filter(sid -> sid.area().equals(area)).findFirst();
  }

  /** A router has one block for all the areas of an IGP (RFC 8660 §2.3). */
  private @Nullable Srgb srgb(Area area) {
    List<LabelBlock> blocks =
        router.values(TlvTypes.SRGB, route -> route.area().instance().equals(area.instance()));
    if (blocks.isEmpty()) {
      return forwardsLabels ? NO_LABELS : null;
    }
    try {
      return new Srgb(
          blocks.get(0).ranges().stream().map(r -> new Srgb.Range(r.first(), r.size())).toList());
    } catch (IllegalArgumentException e) {
      notes.add("SRGB ignored, as it is not a range of unreserved labels", identity.name());
      return NO_LABELS;
    }
  }

  /** The node's flag is for topology 0, and for any other that has no bit of its own. */
  private boolean isOverloaded(Area area, DataPlane plane) {
    int topology = areas.topology(area, plane);
    return router.routes(LinkStateNlri.Kind.NODE).stream()
        .filter(route -> route.area().equals(area))
        .map(Advertisement::attribute)
        .anyMatch(
            tlvs ->
                (topology == 0 ? Optional.<Boolean>empty() : overloadBit(tlvs, topology))
                    .orElseGet(() -> (tlvs.first(TlvTypes.NODE_FLAGS).orElse(0) & OVERLOAD) != 0));
  }

  private static Optional<Boolean> overloadBit(Tlvs tlvs, int topology) {
    for (Tlv tlv : tlvs.list()) {
      if (tlv.code() == TlvTypes.TOPOLOGIES.code()) {
        ByteBuffer entries = ByteBuffer.wrap(tlv.value().toByteArray());
        while (entries.remaining() >= Character.BYTES) {
          int entry = entries.getChar();
          if ((entry & TOPOLOGY_ID) == topology) {
            return Optional.of((entry & TOPOLOGY_OVERLOAD) != 0);
          }
        }
      }
    }
    return Optional.empty();
  }
}
