package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import io.catsteer.app.daemon.BgpPart;
import io.catsteer.app.daemon.Confirmations;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Json;
import io.catsteer.app.view.json.ExplanationJson;
import io.catsteer.app.view.json.PolicyJson;
import io.catsteer.app.view.json.ServiceJson;
import io.catsteer.app.view.json.TopologyJson;
import io.catsteer.control.Change;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.Explanation;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;

/** Shows what the control loop holds: services, their decisions and the topology. */
final class ServiceViews {
  private final Daemon daemon;

  ServiceViews(Daemon daemon) {
    this.daemon = daemon;
  }

  CompletionStage<Reply> list(Request request) {
    Page page = new Page(request);
    return request.offLoop(
        () -> {
          List<String> names =
              daemon.thread().read(loop -> List.copyOf(loop.serviceNames())).join();
          // One at a time, so that a long list does not keep a failure waiting.
          return page.add(
                  names.stream()
                      .filter(
                          name -> request.allows("name", name) && request.finds("search", name)),
                  name -> daemon.thread().read(loop -> serviceOrName(loop, name)).join())
              .toJson();
        });
  }

  private static ObjectNode serviceOrName(ControlLoop loop, String name) {
    return loop.serviceNames().contains(name)
        ? ServiceJson.of(loop, name)
        : Json.object().put("name", name);
  }

  CompletionStage<Reply> history(Request request) {
    String name = request.path("name");
    return daemon
        .thread()
        .read(loop -> daemon.controller().histories().of(name))
        .thenCompose(past -> request.offLoop(() -> ServiceJson.history(past)));
  }

  CompletionStage<Reply> one(Request request) {
    return daemon
        .thread()
        .read(loop -> Reply.json(ServiceJson.withTraffic(loop, request.path("name"))));
  }

  CompletionStage<Reply> explain(Request request) {
    return daemon
        .thread()
        .read(
            loop -> {
              String headend = request.query("headend");
              if (headend == null && loop.headends().size() != 1) {
                throw new BadInputException(
                    "headend: name one of the " + loop.headends().size() + " headends");
              }
              String node = headend != null ? headend : loop.headends().get(0).name();
              return Reply.json(confirmed(loop.explain(request.path("name"), node), loop));
            });
  }

  private ObjectNode confirmed(Explanation explanation, ControlLoop loop) {
    ObjectNode json = ExplanationJson.of(explanation, loop);
    BgpPart bgp = daemon.bgp();
    if (bgp != null) {
      new Confirmations(bgp, daemon.admin().config(), loop.topology())
          .of(explanation.decision())
          .ifPresent(outcome -> PolicyJson.confirm(json, outcome));
    }
    return json;
  }

  /** Lists the nodes, each with the links that leave it. */
  CompletionStage<Reply> topology(Request request) {
    Page page = new Page(request);
    return request.offLoop(
        () -> {
          Topology topology = daemon.thread().read(ControlLoop::topology).join();
          Set<Node> headends = Set.copyOf(daemon.thread().read(ControlLoop::headends).join());
          ListMultimap<String, Link> links = Multimaps.index(topology.links(), Link::from);
          String name = request.query("node");
          page.add(
              name == null ? topology.nodes().stream() : topology.node(name).stream(),
              node -> TopologyJson.of(node, headends.contains(node), links.get(node.name())));
          return page.toJson().set("notes", Json.strings(daemon.controller().topologyNotes()));
        });
  }

  CompletionStage<Reply> changes(Request request) {
    Page page = new Page(request);
    List<Change> recent = daemon.thread().loop().journal().recent();
    page.add(
        recent.stream().filter(change -> request.allows("service", change.service())),
        ServiceJson::change);
    return request.offLoop(page::toJson);
  }
}
