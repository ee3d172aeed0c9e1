package io.catsteer.app.daemon;

import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.input.config.ServiceEntry;
import io.catsteer.app.input.config.TopologySettings;
import io.catsteer.bgp.LinkStateRoute;
import io.catsteer.bgp.Route;
import io.catsteer.control.bgp.PolicyRoutes;
import io.catsteer.control.linkstate.LinkStateExport;
import java.util.ArrayList;
import java.util.List;

/** The routes that follow from a configuration alone, with nothing to decide. */
public final class FixedRoutes {
  private FixedRoutes() {}

  public static List<Route> of(Configuration config) {
    List<Route> routes = new ArrayList<>();
    config.policies().entries().values().forEach(policy -> routes.add(PolicyRoutes.of(policy)));
    for (ServiceEntry entry : config.services().entries().values()) {
      if (entry.route() != null) {
        routes.add(entry.route());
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
}
