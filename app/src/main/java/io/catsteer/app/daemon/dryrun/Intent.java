package io.catsteer.app.daemon.dryrun;

import io.catsteer.app.input.config.AgentEntry;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.input.config.ServiceEntry;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.control.LoadReport;
import io.catsteer.control.bgp.Agent;
import io.catsteer.control.intent.ExplicitPolicy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A configuration with copies of its entries, which a dry run may edit and take to its thread. */
public record Intent(
    Configuration config,
    Map<String, ServiceEntry> services,
    Map<String, ExplicitPolicy> policies) {
  /** A route that needs no decision, with whose it is. */
  record Fixed(String kind, String name, Object content) {}

  public static Intent of(Configuration config) {
    return new Intent(
        config,
        new LinkedHashMap<>(config.services().entries()),
        new LinkedHashMap<>(config.policies().entries()));
  }

  Map<Nlri, Fixed> fixedRoutes() {
    Map<Nlri, Fixed> routes = new LinkedHashMap<>();
    policies.forEach(
        (name, policy) -> routes.put(Nlri.of(policy.nlri()), new Fixed("policy", name, policy)));
    services.forEach(
        (name, entry) -> {
          if (entry.route() != null) {
            routes.put(entry.route().nlri(), new Fixed("service-route", name, entry.route()));
          }
        });
    for (AgentEntry entry : config.agents()) {
      Agent agent = entry.agent();
      routes.put(
          agent.route(LoadReport.NO_FIGURES).nlri(),
          new Fixed("agent", agent.service() + "/" + agent.instance(), agent));
    }
    return routes;
  }

  List<PeerConfig> peers() {
    return config.bgp() == null ? List.of() : config.bgp().speaker().peers();
  }
}
