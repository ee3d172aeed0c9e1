package io.catsteer.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.daemon.FixedRoutes;
import io.catsteer.app.daemon.dryrun.NoPathReason;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.view.json.PolicyJson;
import io.catsteer.bgp.Route;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.Decision;
import io.catsteer.control.DecisionListener;
import io.catsteer.control.LoadReport;
import io.catsteer.control.ServiceMemory;
import io.catsteer.control.bgp.PolicyRoutes;
import io.catsteer.path.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a configuration leads to before any report has come. */
final class Plan {
  private static final int MOST_NOTES = 20;

  private final Configuration config;
  private final ControlLoop loop = new ControlLoop(() -> 0, DecisionListener.all(List.of()));
  private final PolicyRoutes routes;

  Plan(Configuration config) {
    this.config = config;
    routes = new PolicyRoutes(config.controllerId());
    Topology topology = config.topology().fixed();
    if (topology != null) {
      loop.setNetwork(topology, config.headends());
    }
    config
        .services()
        .entries()
        .values()
        .forEach(e -> loop.putService(e.service(), ServiceMemory.EMPTY));
    loop.run();
  }

  Stream<ObjectNode> policies() {
    return Stream.concat(
        decisions()
            .flatMap(
                decision ->
                    routes.of(decision).stream()
                        .filter(slot -> slot.route() != null)
                        .map(slot -> PolicyJson.of(decision, slot))),
        config.policies().entries().values().stream().map(PolicyJson::of));
  }

  Stream<Route> routes() {
    Stream<Route> computed =
        decisions()
            .filter(decision -> decision.headend().pcc() == null)
            .flatMap(decision -> routes.of(decision).stream())
            .<Route>flatMap(slot -> Stream.ofNullable(slot.route()));
    Stream<Route> agents =
        config.agents().stream().map(e -> e.agent().route(LoadReport.NO_FIGURES));
    return Stream.of(
            computed, FixedRoutes.of(config, loop.topology(), loop.headends()).stream(), agents)
        .flatMap(some -> some);
  }

  /** Returns why some headends get no path. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (config.topology().fixed() == null) {
      notes.add(
          "the topology comes over BGP-LS, so no path can be computed offline; ask the running daemon with `reload --dry-run` or `what-if`");
    }
    List<Decision> pathless = decisions().filter(decision -> decision.split().isEmpty()).toList();
    pathless.stream().limit(MOST_NOTES).map(this::whyNoPath).forEach(notes::add);
    if (pathless.size() > MOST_NOTES) {
      notes.add(pathless.size() - MOST_NOTES + " more pairs of headend and service have no path");
    }
    return notes;
  }

  private String whyNoPath(Decision decision) {
    String service = decision.service().name();
    return "%s gets no path for %s. %s"
        .formatted(
            decision.node().displayName(),
            service,
            NoPathReason.of(loop, service, decision.node().name()));
  }

  private Stream<Decision> decisions() {
    return loop.serviceNames().stream().flatMap(loop::decisions);
  }
}
