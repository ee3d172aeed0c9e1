package io.catsteer.forwarder;

import static java.util.Objects.requireNonNull;

import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.bgp.message.Prefix;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * A policy with the numbers that it has in the kernel.
 *
 * @param tags for each CSCI-ID, the number in its pins. No tag is used again, so dropping one lets
 *     go of all its flows at once, however many they are.
 * @param slots for each list, the value of the mark bits that selects it
 */
record Placement(
    ResolvedPolicy policy,
    Set<Prefix> destinations,
    Map<String, Long> tags,
    Map<Encapsulated, Integer> slots) {
  /** A list without its weight, since a new weight needs no new route. */
  record Encapsulated(String ipv4, String ipv6) {
    static Encapsulated of(ResolvedPolicy.Leg leg) {
      return new Encapsulated(leg.route(IpVersion.V4), leg.route(IpVersion.V6));
    }

    String route(Prefix destination) {
      return destination.address().isIpv6() ? ipv6 : ipv4;
    }
  }

  /** Made of digits and addresses alone, so that no text of a peer's is in it. */
  static String chain(PolicyKey key) {
    return "color_" + key.color() + "_" + key.endpoint().toString().replace(':', '_');
  }

  String chain() {
    return chain(policy.key());
  }

  long tag(ResolvedPolicy.Target target) {
    return requireNonNull(tags.get(target.csciId()));
  }

  int slot(ResolvedPolicy.Leg leg) {
    return requireNonNull(slots.get(Encapsulated.of(leg)));
  }

  Map<RouteTables.Place, String> routes(RouteTables tables) {
    Map<RouteTables.Place, String> routes = new LinkedHashMap<>();
    for (Prefix destination : destinations) {
      slots.forEach(
          (list, slot) -> {
            routes.putIfAbsent(tables.place(destination, 0), list.route(destination));
            routes.put(tables.place(destination, slot), list.route(destination));
          });
    }
    return routes;
  }
}
