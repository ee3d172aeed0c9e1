package io.catsteer.control.linkstate;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives routers their names and router IDs. It remembers them from one table to the next, so that
 * neither passes to a second router that claims it.
 */
final class Names {
  /**
   * What a router goes by.
   *
   * @param routerId the unspecified address if it has no IPv4 one to itself
   */
  record Identity(
      String name, IpAddress routerId, Set<String> otherNames, Set<IpAddress> otherRouterIds) {}

  /** The routers that claim a host name, by {@link #number}. */
  private static final class Claims {
    final Set<String> claimants = new HashSet<>();

    /** The one that had it alone. */
    @Nullable String holder;
  }

  private final Map<String, Claims> hostNames = new HashMap<>();
  private Map<IpAddress, Octets> routerIds = Map.of();

  /**
   * Names each router.
   *
   * @param preference puts the router ID first that is likeliest to be its BGP identifier
   */
  Map<Router, Identity> assign(
      Collection<Router> routers, Function<Router, List<IpAddress>> preference, ImportNotes notes) {
    Map<Router, List<IpAddress>> ids = shareOutRouterIds(routers, preference, notes);
    Multiset<String> igpIds = HashMultiset.create();
    routers.forEach(router -> igpIds.addAll(igpIds(router)));
    Map<String, Router> byNumber = new LinkedHashMap<>();
    ids.forEach((router, own) -> byNumber.put(number(router, own, igpIds), router));
    updateClaims(byNumber);

    Set<String> reserved = new HashSet<>(Sets.union(igpIds.elementSet(), byNumber.keySet()));
    routerIds.keySet().forEach(id -> reserved.add(id.toString()));
    Map<Router, Identity> identities = new HashMap<>();
    byNumber.forEach(
        (number, router) -> {
          String name = router.hostName().orElse(number);
          if (!name.equals(number) && (reserved.contains(name) || !holds(number, name))) {
            notes.add("host name not used, as another router claims it", name + " at " + number);
            name = number;
          }
          Set<String> own = Sets.filter(igpIds(router), id -> igpIds.count(id) == 1);
          identities.put(router, identity(name, own, requireNonNull(ids.get(router))));
        });
    return identities;
  }

  private Map<Router, List<IpAddress>> shareOutRouterIds(
      Collection<Router> routers, Function<Router, List<IpAddress>> preference, ImportNotes notes) {
    Map<Router, List<IpAddress>> ids = new LinkedHashMap<>();
    routers.forEach(router -> ids.put(router, new ArrayList<>(preference.apply(router))));
    Map<IpAddress, Router> owners = new HashMap<>();
    ids.forEach(
        (router, own) ->
            own.forEach(
                id -> owners.merge(id, router, (a, b) -> had(b, id) && !had(a, id) ? b : a)));
    ids.forEach(
        (router, own) -> {
          if (own.removeIf(id -> !router.equals(owners.get(id)))) {
            notes.add("router ID ignored, as another router has it", router.key().toString());
          }
        });
    routerIds = Map.copyOf(Maps.transformValues(owners, router -> router.key().igpId()));
    return ids;
  }

  private boolean had(Router router, IpAddress id) {
    return router.keys.stream().anyMatch(key -> key.igpId().equals(routerIds.get(id)));
  }

  /** Returns what no other router goes by: its router ID, or else its ID in the IGP. */
  private static String number(Router router, List<IpAddress> ids, Multiset<String> igpIds) {
    NodeKey key = router.key();
    boolean telling = key.ospfRouterId().isEmpty() && igpIds.count(key.idText()) == 1;
    return ids.isEmpty() ? telling ? key.idText() : key.toString() : ids.get(0).toString();
  }

  private static Set<String> igpIds(Router router) {
    return router.keys.stream()
        .filter(key -> key.ospfRouterId().isEmpty())
        .map(NodeKey::idText)
        .collect(toSet());
  }

  /** A claim ends when its router takes another name. One that is disputed outlives its router. */
  private void updateClaims(Map<String, Router> routers) {
    hostNames.forEach(
        (name, claims) -> {
          boolean disputed = claims.claimants.size() > 1;
          claims.claimants.removeIf(
              number -> {
                Router router = routers.get(number);
                return router == null
                    ? !disputed
                    : router.hostName().filter(other -> !other.equals(name)).isPresent();
              });
        });
    routers.forEach(
        (number, router) ->
            router
                .hostName()
                .ifPresent(
                    name ->
                        hostNames
                            .computeIfAbsent(name, unused -> new Claims())
                            .claimants
                            .add(number)));
    hostNames
        .values()
        .removeIf(claims -> claims.claimants.stream().noneMatch(routers::containsKey));
    for (Claims claims : hostNames.values()) {
      if (claims.claimants.size() == 1) {
        claims.holder = Iterables.getOnlyElement(claims.claimants);
      }
    }
  }

  private boolean holds(String number, String name) {
    return number.equals(requireNonNull(hostNames.get(name)).holder);
  }

  private static Identity identity(String name, Set<String> igpIds, List<IpAddress> ids) {
    IpAddress routerId =
        ids.stream().filter(id -> !id.isIpv6()).findFirst().orElse(IpAddress.ANY_IPV4);
    return new Identity(
        name,
        routerId,
        Sets.difference(igpIds, Set.of(name)),
        Sets.difference(Set.copyOf(ids), Set.of(routerId)));
  }
}
