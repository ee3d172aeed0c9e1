package io.catsteer.control.linkstate;

import io.catsteer.bgp.linkstate.AdjacencySid;
import io.catsteer.bgp.linkstate.ApplicationAttributes;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Srgb;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a link of an adjacency's attribute. */
final class LinkImport {
  /** IS-IS does not route over a link with this metric (RFC 5305 §3). */
  static final int UNUSABLE_METRIC = (1 << 24) - 1;

  private static final Duration ASSUMED_DELAY = Duration.ofMillis(1);

  /** The flags of a SID that stands for a set of links, and so pins none. */
  private static final int ISIS_SET = 0x08;

  private static final int OSPF_GROUP = 0x10;
  private static final int END_X_SET = 0x40;

  private final AffinityMap affinities;
  private final ImportNotes notes;

  LinkImport(AffinityMap affinities, ImportNotes notes) {
    this.affinities = affinities;
    this.notes = notes;
  }

  /**
   * Returns the link to {@code neighbor}, which is {@code half}'s far end or a router on its LAN.
   */
  Optional<Link> link(HalfLink half, Node from, NodeKey neighbor, Node to) {
    String name = from.name() + " to " + to.name();
    Tlvs plain = half.route().attribute();
    Optional<Integer> metric = plain.first(TlvTypes.IGP_METRIC);
    if (metric.isEmpty()) {
      notes.add("link has no IGP metric, so " + Link.DEFAULT_METRIC + " is assumed", name);
    } else if (metric.get() == UNUSABLE_METRIC) {
      notes.add("link left out, as it has the maximum metric", name);
      return Optional.empty();
    }
    Link.Builder link = Link.builder(from.name(), to.name());
    metric.ifPresent(value -> link.igpMetric(Math.max(1, value)));
    plain.first(TlvTypes.MAX_BANDWIDTH).ifPresent(link::bandwidth);

    List<Tlvs> layers = byPrecedence(plain);
    first(layers, tlvs -> tlvs.first(TlvTypes.TE_METRIC)).ifPresent(link::teMetric);
    first(layers, tlvs -> tlvs.first(TlvTypes.SRLGS)).ifPresent(link::srlgs);
    first(layers, LinkImport::groups).map(affinities::names).ifPresent(link::affinities);
    Optional<Duration> delay = first(layers, LinkImport::delay);
    if (delay.isEmpty()) {
      notes.add("link has no delay, so " + ASSUMED_DELAY.toMillis() + " ms is assumed", name);
    }
    link.delay(delay.orElse(ASSUMED_DELAY));
    return Optional.of(
        link.labels(labels(half, from, neighbor)).srv6Sids(srv6Sids(half, neighbor)).build());
  }

  /** Values for SR Policy come first, then those for any application (RFC 9294 §3). */
  private static List<Tlvs> byPrecedence(Tlvs plain) {
    List<ApplicationAttributes> specific = plain.all(TlvTypes.APPLICATION_SPECIFIC);
    List<Tlvs> layers = new ArrayList<>();
    specific.stream()
        .filter(ApplicationAttributes::isForSrPolicy)
        .forEach(it -> layers.add(it.tlvs()));
    specific.stream().filter(ApplicationAttributes::isForAny).forEach(it -> layers.add(it.tlvs()));
    layers.add(plain);
    return layers;
  }

  private static <T> Optional<T> first(List<Tlvs> layers, Function<Tlvs, Optional<T>> value) {
    return layers.stream().flatMap(tlvs -> value.apply(tlvs).stream()).findFirst();
  }

  private static Optional<List<Long>> groups(Tlvs tlvs) {
    return tlvs.first(TlvTypes.EXTENDED_ADMIN_GROUP)
        .or(() -> tlvs.first(TlvTypes.ADMIN_GROUP).map(List::of));
  }

  private static Optional<Duration> delay(Tlvs tlvs) {
    return tlvs.first(TlvTypes.DELAY)
        .or(() -> tlvs.first(TlvTypes.MIN_MAX_DELAY).flatMap(both -> both.stream().findFirst()))
        .map(micros -> Duration.ofNanos(1000L * micros));
  }

  private static List<MplsLabel> labels(HalfLink half, Node from, NodeKey neighbor) {
    int set = half.route().nlri().isIsis() ? ISIS_SET : OSPF_GROUP;
    return Stream.of(TlvTypes.ADJACENCY_SID, TlvTypes.LAN_ADJACENCY_SID)
        .flatMap(type -> half.route().attribute().all(type).stream())
        .filter(sid -> (sid.flags() & set) == 0 && leadsTo(neighbor, sid.neighbor(), half))
        .flatMap(sid -> Stream.ofNullable(label(sid, from.srgb())))
        .filter(label -> label.value() >= MplsLabel.FIRST_UNRESERVED)
        .toList();
  }

  private static @Nullable MplsLabel label(AdjacencySid sid, @Nullable Srgb srgb) {
    if (sid.isLabel()) {
      return MplsLabel.of((int) sid.sid());
    }
    return srgb == null ? null : srgb.label(sid.sid());
  }

  private static List<Srv6Sid> srv6Sids(HalfLink half, NodeKey neighbor) {
    return Stream.of(TlvTypes.END_X_SID, TlvTypes.ISIS_LAN_END_X_SID, TlvTypes.OSPF_LAN_END_X_SID)
        .flatMap(type -> half.route().attribute().all(type).stream())
        .filter(sid -> sid.endpoint().algorithm() == 0 && (sid.endpoint().flags() & END_X_SET) == 0)
        .filter(sid -> leadsTo(neighbor, sid.neighbor(), half))
        .map(sid -> new Srv6Sid(sid.sid(), null))
        .toList();
  }

  /**
   * On an OSPF LAN, the SID that names no neighbor leads to the designated router (RFC 8665
   * §7.4.2).
   */
  private static boolean leadsTo(NodeKey neighbor, @Nullable Octets named, HalfLink half) {
    if (named != null) {
      return named.equals(neighbor.igpId());
    }
    return !half.to().isPseudonode() || neighbor.designates(half.to());
  }
}
