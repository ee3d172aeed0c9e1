package io.catsteer.app.daemon;

import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.input.config.ServiceEntry;
import io.catsteer.app.input.config.TopologySettings;
import io.catsteer.bgp.LinkStateRoute;
import io.catsteer.bgp.Route;
import io.catsteer.bgp.UnicastRoute;
import io.catsteer.control.bgp.PolicyRoutes;
import io.catsteer.control.intent.ExplicitPolicy;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.linkstate.LinkStateExport;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The routes that follow from a configuration and its topology, with nothing to decide. */
public final class FixedRoutes {
  private FixedRoutes() {}

  public static List<Route> of(Configuration config, Topology network, List<Node> headends) {
    List<Route> routes = new ArrayList<>();
    for (ExplicitPolicy policy : config.policies().entries().values()) {
      Route route = PolicyRoutes.of(policy.in(network));
      if (route != null) {
        routes.add(route);
      }
    }
    for (ServiceEntry entry : config.services().entries().values()) {
      Route route = serviceRoute(entry, network, headends);
      if (route != null) {
        routes.add(route);
      }
    }
    TopologySettings topology = config.topology();
    if (topology.exportBgpLs() && topology.fixed() != null && config.bgp() != null) {
      LinkStateExport.routes(
              topology.fixed(),
              config.bgp().speaker().as(),
              topology.affinityBits(),
              topology.exportEndSids())
          .forEach((nlri, attribute) -> routes.add(new LinkStateRoute(nlri, attribute)));
    }
    return routes;
  }

  /**
   * Returns a service's route, if it has one. A headend must prefer it to the egresses' routes,
   * which have no color. An egress must not, or it would withdraw its site's route; nor must any
   * other peer, which may pass it on to an egress.
   */
  static @Nullable Route serviceRoute(ServiceEntry entry, Topology network, List<Node> headends) {
    UnicastRoute route = entry.route();
    if (route == null) {
      return null;
    }
    Set<String> egresses = new HashSet<>();
    for (Instance instance : entry.service().instances()) {
      network.node(instance.egress()).ifPresent(node -> egresses.add(node.name()));
    }
    Set<IpAddress> routerIds = new HashSet<>();
    for (Node headend : headends) {
      if (!egresses.contains(headend.name())) {
        routerIds.add(headend.routerId());
        routerIds.addAll(headend.otherRouterIds());
      }
    }
    return route.preferredBy(routerIds);
  }
}
