package io.catsteer.control.linkstate;

import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the feeds that describe one IGP under several names. */
final class SameIgp {
  private final Groups<IgpInstance> groups = new Groups<>();
  private final Map<List<Object>, IgpInstance> byRouter = new HashMap<>();
  private final Map<IgpInstance, Set<List<Object>>> links = new LinkedHashMap<>();

  private SameIgp() {}

  /** Returns the routes with one name for each IGP. */
  static List<Advertisement> unify(List<Advertisement> routes) {
    Set<IgpInstance> names = new HashSet<>();
    routes.forEach(route -> names.add(route.local().igp()));
    if (names.size() < 2) {
      return routes;
    }
    SameIgp same = new SameIgp();
    routes.forEach(same::add);
    same.joinTwins();
    return routes.stream().map(route -> route.in(same.groups.first(route.local().igp()))).toList();
  }

  /** The AS number is often the feed's own, so it parts only IGPs that nothing joins. */
  private void add(Advertisement route) {
    IgpInstance igp = route.local().igp();
    Octets id = route.local().igpId();
    NodeKey remote = route.remote();
    if (route.is(LinkStateNlri.Kind.NODE)) {
      for (IpAddress routerId : route.routerIds().toList()) {
        List<Object> router = List.of(igp.protocol(), igp.id(), id, routerId);
        groups.join(byRouter.computeIfAbsent(router, unused -> igp), igp);
      }
    } else if (remote != null) {
      groups.join(igp, remote.igp());
      links
          .computeIfAbsent(igp, unused -> new HashSet<>())
          .add(
              List.of(
                  route.nlri().protocol(),
                  route.area().id(),
                  route.topology(),
                  id,
                  remote.igpId(),
                  route.attribute().all(TlvTypes.IGP_METRIC)));
    }
  }

  /** IGPs with the same links and metrics route alike, even if they really are two. */
  private void joinTwins() {
    Map<Set<List<Object>>, IgpInstance> byLinks = new HashMap<>();
    links.forEach((igp, all) -> groups.join(byLinks.computeIfAbsent(all, unused -> igp), igp));
  }
}
