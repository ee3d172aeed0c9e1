package io.catsteer.control.linkstate;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.TlvTypes;
import io.catsteer.path.Area;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The areas of a feed, and the topology of RFC 5120 that each data plane follows in them. */
final class Areas {
  private static final int STANDARD = 0;
  private static final int IPV6_UNICAST = 2;

  private final Set<Area> all = new HashSet<>();
  private final Set<Area> ipv4Only = new HashSet<>();
  private final Set<Area> multiTopology = new HashSet<>();
  private final SetMultimap<Area, LinkStateNlri.Kind> labelled = HashMultimap.create();
  private final Multiset<List<Area>> borderRouters = HashMultiset.create();

  Areas(List<Advertisement> routes, Collection<Router> routers) {
    for (Advertisement route : routes) {
      all.add(route.area());
      if (route.nlri().protocol() == LinkStateNlri.OSPF_V2) {
        ipv4Only.add(route.area());
      }
      if (route.remote() != null && route.nlri().isIsis() && route.topology() == IPV6_UNICAST) {
        multiTopology.add(route.area());
      }
      if (route.attribute().first(TlvTypes.PREFIX_SID).isPresent()) {
        labelled.put(route.area(), route.nlri().kind());
      }
    }
    routers.stream()
        .filter(router -> router.areas.size() > 1)
        .forEach(router -> borderRouters.addAll(Sets.cartesianProduct(router.areas, router.areas)));
  }

  /** Returns the data planes whose packets follow the topology of a link or prefix. */
  List<DataPlane> planesOf(Advertisement route) {
    Area area = route.area();
    boolean bareIpv6 = route.is(LinkStateNlri.Kind.IPV6_PREFIX) && route.topology() == STANDARD;
    int topology = bareIpv6 ? topology(area, DataPlane.SRV6) : route.topology();
    return Stream.of(DataPlane.values())
        .filter(plane -> topology(area, plane) == topology)
        .filter(plane -> plane == DataPlane.MPLS || !ipv4Only.contains(area))
        .toList();
  }

  /** Labels follow IPv4, unless the area has them for IPv6 prefixes alone. */
  int topology(Area area, DataPlane plane) {
    boolean ipv6 =
        plane == DataPlane.SRV6
            || labelled.get(area).equals(Set.of(LinkStateNlri.Kind.IPV6_PREFIX));
    return ipv6 && multiTopology.contains(area) ? IPV6_UNICAST : STANDARD;
  }

  boolean shareSeveralRouters(Area a, Area b) {
    return borderRouters.count(List.of(a, b)) > 1;
  }

  boolean areSeveral() {
    return all.size() > 1;
  }

  /** Returns what the topology calls an area. */
  Area inTopology(Area area) {
    return areSeveral() ? area : Area.DEFAULT;
  }
}
