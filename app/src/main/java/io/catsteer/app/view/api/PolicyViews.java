package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.daemon.BgpPart;
import io.catsteer.app.daemon.Confirmations;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.view.json.PcepJson;
import io.catsteer.app.view.json.PolicyJson;
import io.catsteer.bgp.Delivery;
import io.catsteer.bgp.headend.Candidate;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.Decision;
import io.catsteer.control.UnknownNameException;
import io.catsteer.control.bgp.PathRole;
import io.catsteer.control.bgp.PolicyRoutes;
import io.catsteer.control.intent.ExplicitPolicy;
import io.catsteer.control.intent.Pcc;
import io.catsteer.control.intent.PolicySettings;
import io.catsteer.path.Node;
import io.catsteer.pce.LspStatus;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.catsteer.srpolicy.model.SymbolicNames;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists candidate paths: those computed, those written out, and those received as a headend. */
final class PolicyViews {
  private record Computed(Decision decision, PathRole role) {}

  private final Daemon daemon;
  private final PolicyRoutes routes;

  PolicyViews(Daemon daemon) {
    this.daemon = daemon;
    routes = new PolicyRoutes(daemon.admin().config().controllerId());
  }

  CompletionStage<Reply> list(Request request) {
    String name = request.query("name");
    return request.offLoop(() -> page(request, name != null ? name : request.query("service")));
  }

  CompletionStage<Reply> named(Request request) {
    return request.offLoop(
        () -> {
          ObjectNode page = page(request, request.path("name"));
          if (page.path("total").asInt() == 0) {
            throw new UnknownNameException("unknown policy '" + request.path("name") + "'");
          }
          return page;
        });
  }

  private ObjectNode page(Request request, @Nullable String name) {
    Page page = new Page(request);
    PolicyFilter filter = PolicyFilter.of(request);
    String headend = request.query("headend");
    Predicate<String> source =
        request.keyword("source", List.of("service", "explicit", "received"));
    BgpPart bgp = daemon.bgp();
    Confirmations reports =
        bgp == null
            ? null
            : new Confirmations(
                bgp, daemon.admin().config(), daemon.thread().read(ControlLoop::topology).join());
    if (source.test("service")) {
      daemon
          .thread()
          .read(
              loop ->
                  page.add(computed(loop, name, headend, filter), path -> render(path, reports)))
          .join();
    }
    if (source.test("explicit")) {
      daemon
          .thread()
          .read(
              loop ->
                  page.add(explicit(loop, name, headend, filter), path -> render(path, reports)))
          .join();
    }
    if (bgp != null && source.test("received")) {
      String self = bgp.speaker().config().routerId().toString();
      Stream<Candidate> received =
          bgp.headend().policies().stream()
              .flatMap(policy -> policy.candidates().stream())
              .filter(path -> filter.allows(path.nlri()) && request.allows("headend", self))
              .filter(
                  path ->
                      name == null
                          || SymbolicNames.signalled(name).equals(path.path().policyName())
                          || name.equals(path.path().policyName()));
      page.add(received, path -> PolicyJson.of(path, self));
    }
    return page.toJson();
  }

  private static Stream<Computed> computed(
      ControlLoop loop, @Nullable String name, @Nullable String headend, PolicyFilter filter) {
    Node node = headend == null ? null : loop.topology().node(headend).orElse(null);
    return loop.serviceNames().stream()
        .filter(service -> name == null || name.equals(service))
        .filter(
            service -> {
              PolicySettings policy = loop.service(service).policy();
              return filter.allows(policy.color(), policy.endpoint());
            })
        .flatMap(loop::decisions)
        .filter(
            decision ->
                headend == null || (node != null && decision.node().name().equals(node.name())))
        .mapMulti(
            (decision, each) ->
                PolicyRoutes.roles(decision).stream()
                    .filter(role -> role != PathRole.LINGERING || !decision.lingering().isEmpty())
                    .forEach(role -> each.accept(new Computed(decision, role))));
  }

  private Stream<ExplicitPolicy> explicit(
      ControlLoop loop, @Nullable String name, @Nullable String headend, PolicyFilter filter) {
    String routerId =
        headend == null
            ? null
            : loop.topology().node(headend).map(node -> node.routerId().toString()).orElse(headend);
    return daemon.controller().policies().stream()
        .filter(
            policy -> filter.allows(policy.nlri()) && (name == null || name.equals(policy.name())))
        .filter(
            policy ->
                routerId == null
                    || policy.awaited().contains(headend)
                    || policy.headends().stream().anyMatch(id -> id.toString().equals(routerId)));
  }

  private ObjectNode render(Computed path, @Nullable Confirmations reports) {
    PolicyRoutes.Slot slot = routes.slot(path.decision(), path.role());
    ObjectNode json = PolicyJson.of(path.decision(), slot);
    if (reports != null) {
      reports.of(path.decision(), slot).ifPresent(outcome -> PolicyJson.confirm(json, outcome));
    }
    Pcc pcc = path.decision().headend().pcc();
    if (pcc == null) {
      return withDeliveries(json, slot.nlri());
    }
    Optional<LspStatus> lsp =
        Optional.ofNullable(daemon.pce())
            .flatMap(pce -> pce.lsp(pcc.address(), path.decision().service()));
    return json.set("lsp", PcepJson.outcome(lsp, path.role() == PathRole.PRIMARY));
  }

  private ObjectNode render(ExplicitPolicy policy, @Nullable Confirmations reports) {
    ObjectNode json = PolicyJson.of(policy);
    if (reports != null) {
      reports.of(policy).ifPresent(outcome -> PolicyJson.confirm(json, outcome));
      reports.objections(policy).forEach(warning -> json.withArray("warnings").add(warning));
    }
    return withDeliveries(json, policy.nlri());
  }

  private ObjectNode withDeliveries(ObjectNode json, SrPolicyNlri nlri) {
    BgpPart bgp = daemon.bgp();
    ArrayNode peers = json.putArray("peers");
    for (Delivery delivery :
        bgp == null ? List.<Delivery>of() : bgp.speaker().deliveries(Nlri.of(nlri))) {
      boolean sent = delivery.outcome() == Delivery.Outcome.SENT;
      peers
          .addObject()
          .put("peer", delivery.peer().name())
          .put("sent", sent)
          .put("reason", sent ? null : delivery.outcome().toString())
          .removeNulls();
    }
    return json;
  }
}
