package io.catsteer.forwarder;

import static java.util.Comparator.comparingLong;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.bgp.message.ColorCommunity;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which policy each destination goes into. Inputs change, then {@link #settle} decides. */
final class SteeredPrefixes {
  /** A received unicast route. One with no color still hides a shorter prefix that has one. */
  record ColoredRoute(IpAddress nextHop, List<ColorCommunity> colors) {}

  /**
   * What {@link #settle} has changed.
   *
   * @param prefixes those that may go elsewhere now
   * @param policies those that have gained or lost a prefix
   */
  record Moves(Set<Prefix> prefixes, Set<PolicyKey> policies) {}

  private final ForwarderSettings settings;
  private final NavigableSet<PolicyKey> takingTraffic = new TreeSet<>();
  private final SetMultimap<PolicyKey, Prefix> addresses = HashMultimap.create();
  private final SetMultimap<Prefix, PolicyKey> claimants = HashMultimap.create();
  private final Map<Prefix, ColoredRoute> routes = new HashMap<>();
  private final SetMultimap<Long, Prefix> byColor = HashMultimap.create();
  private final Set<Prefix> unsettled = new HashSet<>();
  private final Set<Long> unsettledColors = new HashSet<>();
  private final Map<Prefix, PolicyKey> chosen = new HashMap<>();
  private final SetMultimap<PolicyKey, Prefix> steered = HashMultimap.create();

  SteeredPrefixes(ForwarderSettings settings) {
    this.settings = settings;
  }

  void put(ResolvedPolicy policy) {
    PolicyKey key = policy.key();
    if (policy.takesTraffic() ? takingTraffic.add(key) : takingTraffic.remove(key)) {
      unsettledColors.add(key.color());
    }
    for (Prefix address : addresses.removeAll(key)) {
      claimants.remove(address, key);
      unsettled.add(address);
    }
    if (policy.takesTraffic()) {
      claim(key.endpoint(), key);
      if (policy.csId() != null) {
        claim(policy.csId().bits(), key);
      }
    }
  }

  /** Takes the best route to an allowed prefix, or null if there is none left. */
  void put(Prefix prefix, @Nullable ColoredRoute route) {
    ColoredRoute old = route == null ? routes.remove(prefix) : routes.put(prefix, route);
    if (old != null) {
      old.colors.forEach(color -> byColor.remove(color.color(), prefix));
    }
    if (route != null) {
      route.colors.forEach(color -> byColor.put(color.color(), prefix));
    }
    unsettled.add(prefix);
  }

  Moves settle() {
    unsettledColors.forEach(color -> unsettled.addAll(byColor.get(color)));
    Moves moves = new Moves(new HashSet<>(unsettled), new HashSet<>());
    for (Prefix prefix : unsettled) {
      PolicyKey next = choose(prefix).orElse(null);
      PolicyKey old = next == null ? chosen.remove(prefix) : chosen.put(prefix, next);
      if (old != null && !old.equals(next)) {
        steered.remove(old, prefix);
        moves.policies.add(old);
      }
      if (next != null && steered.put(next, prefix)) {
        moves.policies.add(next);
      }
    }
    unsettled.clear();
    unsettledColors.clear();
    return moves;
  }

  Set<Prefix> of(PolicyKey policy) {
    return Set.copyOf(steered.get(policy));
  }

  boolean isSteered(Prefix prefix) {
    return chosen.containsKey(prefix);
  }

  /** Returns the prefixes that have a route. */
  Set<Prefix> routed() {
    return routes.keySet();
  }

  private void claim(IpAddress address, PolicyKey key) {
    Prefix host = Prefix.host(unmapped(address));
    if (address.isUnicast() && settings.allows(host)) {
      addresses.put(key, host);
      claimants.put(host, key);
      unsettled.add(host);
    }
  }

  /** The highest color wins (RFC 9256 §8.4.1), among a route's and among claims to an address. */
  private Optional<PolicyKey> choose(Prefix prefix) {
    return Stream.ofNullable(routes.get(prefix))
        .flatMap(
            route ->
                route.colors.stream()
                    .sorted(comparingLong(ColorCommunity::color).reversed())
                    .flatMap(color -> match(color, unmapped(route.nextHop))))
        .findFirst()
        .or(() -> claimants.get(prefix).stream().max(Comparator.naturalOrder()));
  }

  /** RFC 9256 §8.8.1. The reserved type 3 counts as 0 (RFC 9830 §3). */
  private Stream<PolicyKey> match(ColorCommunity color, IpAddress nextHop) {
    IpAddress nullOfSame = nextHop.isIpv6() ? IpAddress.ANY_IPV6 : IpAddress.ANY_IPV4;
    IpAddress nullOfOther = nextHop.isIpv6() ? IpAddress.ANY_IPV4 : IpAddress.ANY_IPV6;
    List<IpAddress> endpoints = new ArrayList<>(List.of(nextHop));
    if (color.colorOnly() == 1 || color.colorOnly() == 2) {
      endpoints.addAll(List.of(nullOfSame, nullOfOther));
    }
    if (color.colorOnly() == 2) {
      for (IpAddress lowest : List.of(nullOfSame, nullOfOther)) {
        PolicyKey any = takingTraffic.ceiling(new PolicyKey(color.color(), lowest));
        if (any != null
            && any.color() == color.color()
            && any.endpoint().isIpv6() == lowest.isIpv6()) {
          endpoints.add(any.endpoint());
        }
      }
    }
    return endpoints.stream()
        .map(endpoint -> new PolicyKey(color.color(), endpoint))
        .filter(takingTraffic::contains);
  }

  private static IpAddress unmapped(IpAddress address) {
    IpAddress tail = IpAddress.ipv4((int) address.low());
    return address.equals(tail.toIpv6()) ? tail : address;
  }
}
