package io.catsteer.control.linkstate;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.Tlv;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.Nlri;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Hides the link routes that a newer one has replaced.
 *
 * <p>When a link gains or loses an IPv6 address, FRR announces it under a new NLRI and never
 * withdraws the old. The old one's attribute is out of date, and it would keep the link alive after
 * a failure. So it stays hidden, even once the new one is withdrawn, until it changes.
 */
final class ReplacedLinks {
  private Map<Nlri, Tlvs> before = Map.of();
  private final Set<Nlri> replaced = new HashSet<>();

  List<Advertisement> current(List<Advertisement> routes) {
    List<Advertisement> numbered =
        routes.stream().filter(route -> route.link().near().ipv4() != null).toList();
    Map<Nlri, Tlvs> now = new HashMap<>();
    numbered.forEach(route -> now.put(route.wire(), route.attribute()));
    replaced.removeIf(nlri -> !Objects.equals(now.get(nlri), before.get(nlri)));
    Set<NodeKey> changed =
        numbered.stream().filter(this::hasChanged).map(Advertisement::local).collect(toSet());
    numbered.stream()
        .filter(route -> changed.contains(route.local()))
        .collect(groupingBy(route -> apartFromIpv6(route.nlri())))
        .values()
        .forEach(this::keepNewest);
    before = now;
    if (replaced.isEmpty()) {
      return routes;
    }
    // With no link left, it is likelier that one of two feeds has gone than that all have failed.
    Set<NodeKey> linked =
        routes.stream()
            .filter(route -> route.remote() != null && !replaced.contains(route.wire()))
            .map(Advertisement::local)
            .collect(toSet());
    return routes.stream()
        .filter(route -> !replaced.contains(route.wire()) || !linked.contains(route.local()))
        .toList();
  }

  private boolean hasChanged(Advertisement route) {
    return !route.attribute().equals(before.get(route.wire()));
  }

  private static List<Object> apartFromIpv6(LinkStateNlri nlri) {
    List<Tlv> descriptors =
        nlri.descriptors().list().stream()
            .filter(tlv -> tlv.code() != TlvTypes.IPV6_INTERFACE.code())
            .filter(tlv -> tlv.code() != TlvTypes.IPV6_NEIGHBOR.code())
            .toList();
    return List.of(nlri.protocol(), nlri.instance(), descriptors);
  }

  /** Of those that come together, the fullest is the newest. */
  private void keepNewest(List<Advertisement> versions) {
    versions.stream()
        .filter(this::hasChanged)
        .max(Comparator.comparingInt(route -> route.wire().length()))
        .ifPresent(
            newest -> {
              versions.forEach(route -> replaced.add(route.wire()));
              replaced.remove(newest.wire());
            });
  }
}
