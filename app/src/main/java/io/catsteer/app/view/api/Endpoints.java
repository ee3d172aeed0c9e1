package io.catsteer.app.view.api;

import static io.catsteer.app.view.api.Changes.DRY_RUN;
import static io.vertx.core.http.HttpMethod.DELETE;
import static io.vertx.core.http.HttpMethod.GET;
import static io.vertx.core.http.HttpMethod.POST;
import static io.vertx.core.http.HttpMethod.PUT;

import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.daemon.EntryKind;
import io.catsteer.app.view.api.Endpoint.Access;
import io.vertx.core.http.HttpMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Stream;

/** The table of routes. */
final class Endpoints {
  private static final String INSTANCE = "/v1/services/:service/instances/:instance";

  private final List<Endpoint> all = new ArrayList<>();

  private Endpoints(Daemon daemon) {
    BgpViews bgp = new BgpViews(daemon);
    PolicyViews policies = new PolicyViews(daemon);
    ServiceViews services = new ServiceViews(daemon);
    Reports reports = new Reports(daemon);
    Changes changes = new Changes(daemon.admin());
    AdminViews admin = new AdminViews(daemon);
    Monitoring monitoring = new Monitoring(daemon);
    StatusView status = new StatusView(daemon);
    StaticFiles files = new StaticFiles();

    add(GET, "/v1/status", Access.READ, request -> status.status());
    list("/v1/peers", bgp::peers, "address", "state", "protocol");
    add(POST, "/v1/peers/:name/reset", Access.FULL, new Resets(daemon)::reset, "protocol");
    list("/v1/lsps", new LspViews(daemon)::list, "pcc", "headend", "service", "name", "state");
    ForwarderViews forwarder = new ForwarderViews(daemon);
    list("/v1/forwarder", forwarder::list, "service", "color", "endpoint");
    add(GET, "/v1/forwarder/script", Access.READ, request -> forwarder.script());
    list("/v1/routes", bgp::routes, "family", "peer", "color", "endpoint");
    list(
        "/v1/policies",
        policies::list,
        "name",
        "service",
        "headend",
        "color",
        "endpoint",
        "source");
    list("/v1/policies/:name", policies::named, "headend");
    list("/v1/services", services::list, "name", "search");
    list("/v1/overview", new OverviewView(daemon)::list, "search");
    list("/v1/topology", services::topology, "node");
    list("/v1/changes", services::changes, "service");
    add(GET, "/v1/services/:name", Access.READ, services::one);
    add(GET, "/v1/services/:name/history", Access.READ, services::history);
    add(GET, "/v1/services/:name/explain", Access.READ, services::explain, "headend");

    add(PUT, INSTANCE + "/metrics", Access.REPORTS, reports::one);
    add(DELETE, INSTANCE + "/metrics", Access.REPORTS, reports::forget);
    add(POST, "/v1/metrics", Access.REPORTS, reports::batch);
    add(
        POST,
        "/v1/traffic",
        Access.REPORTS,
        new TrafficReports(daemon.thread())::post,
        "skip-unknown");

    add(
        PUT,
        "/v1/policies/:name",
        Access.FULL,
        request -> changes.put(EntryKind.POLICY, request),
        DRY_RUN);
    add(
        DELETE,
        "/v1/policies/:name",
        Access.FULL,
        request -> changes.delete(EntryKind.POLICY, request),
        DRY_RUN);
    add(
        PUT,
        "/v1/services/:name",
        Access.FULL,
        request -> changes.put(EntryKind.SERVICE, request),
        DRY_RUN);
    add(
        DELETE,
        "/v1/services/:name",
        Access.FULL,
        request -> changes.delete(EntryKind.SERVICE, request),
        DRY_RUN);
    add(PUT, INSTANCE + "/drain", Access.FULL, request -> changes.drain(request, true), DRY_RUN);
    add(
        DELETE,
        INSTANCE + "/drain",
        Access.FULL,
        request -> changes.drain(request, false),
        DRY_RUN);
    add(POST, "/v1/reload", Access.FULL, changes::reload, DRY_RUN, "force");
    add(POST, "/v1/what-if", Access.READ, changes::whatIf);
    // An entry may hold the token of a scrape.
    add(GET, "/v1/export", Access.FULL, admin::export);
    list("/v1/audit", admin::audit);
    add(POST, "/v1/stop", Access.FULL, admin::stop);

    add(GET, "/healthz", Access.PUBLIC, request -> monitoring.health());
    add(GET, "/metrics", Access.READ, monitoring::metrics);

    add(GET, "/", Access.PUBLIC, request -> files.page());
    add(GET, "/web/:file", Access.PUBLIC, files::pageFile);
    add(GET, "/openapi.json", Access.PUBLIC, request -> files.description());
  }

  static List<Endpoint> all(Daemon daemon) {
    return new Endpoints(daemon).all;
  }

  private void list(
      String path, Function<Request, CompletionStage<Reply>> handler, String... filters) {
    add(
        GET,
        path,
        Access.READ,
        handler,
        Stream.concat(Stream.of(filters), Stream.of("offset", "limit")).toArray(String[]::new));
  }

  private void add(
      HttpMethod method,
      String path,
      Access access,
      Function<Request, CompletionStage<Reply>> handler,
      String... query) {
    all.add(new Endpoint(method, path, access, Set.of(query), handler));
  }
}
