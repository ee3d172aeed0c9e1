package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.daemon.ReportSources;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.ReportJson;
import io.catsteer.control.LoadReport;
import io.catsteer.control.UnknownNameException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;

/**
 * Takes reports. The reply comes once the loop has done all that they allow at once, and the news
 * of a failure is saved.
 */
final class Reports {
  private static final Set<String> NAMES = Set.of("service", "instance");

  private record Addressed(String place, String service, String instance, LoadReport report) {}

  private final Daemon daemon;

  Reports(Daemon daemon) {
    this.daemon = daemon;
  }

  CompletionStage<Reply> one(Request request) {
    request.caller().requireInstance(request.path("service"), request.path("instance"));
    LoadReport report = ReportJson.read(request.json(), "", Set.of());
    return apply(
        List.of(new Addressed("", request.path("service"), request.path("instance"), report)));
  }

  CompletionStage<Reply> batch(Request request) {
    JsonNode body = request.json();
    JsonNode array = body.size() == 1 && body.has("reports") ? body.path("reports") : body;
    if (!array.isArray()) {
      throw new BadInputException(
          "the body must be a JSON array of reports, each with service and instance");
    }
    List<Addressed> reports = new ArrayList<>();
    for (JsonNode json : array) {
      String place = "reports[" + reports.size() + "]: ";
      LoadReport report = ReportJson.read(json, place, NAMES);
      reports.add(
          new Addressed(
              place, name(json, place, "service"), name(json, place, "instance"), report));
    }
    reports.forEach(each -> request.caller().requireInstance(each.service(), each.instance()));
    return apply(reports);
  }

  CompletionStage<Reply> forget(Request request) {
    String service = request.path("service");
    String instance = request.path("instance");
    request.caller().requireInstance(service, instance);
    ReportSources sources = daemon.controller().reports();
    return daemon
        .thread()
        .change(
            loop -> {
              sources.require(service, instance);
              sources.forget(service, instance);
              daemon.controller().reviewMetadata();
              daemon
                  .admin()
                  .audit()
                  .record(
                      request.caller().toString(),
                      "had the reports on " + service + "/" + instance + " forgotten");
              return sources.saved();
            })
        .thenCompose(
            saved -> saved.thenApply(done -> Reply.json(Json.object().put("forgotten", true))));
  }

  static String name(JsonNode json, String place, String field) {
    if (!json.path(field).isTextual()) {
      throw new BadInputException(place + field + ": expected a name");
    }
    return json.path(field).asText();
  }

  /** Every name is checked before any report is taken, so that a bad batch changes nothing. */
  private CompletionStage<Reply> apply(List<Addressed> reports) {
    ReportSources sources = daemon.controller().reports();
    return daemon
        .thread()
        .change(
            loop -> {
              for (Addressed each : reports) {
                try {
                  sources.require(each.service(), each.instance());
                } catch (UnknownNameException e) {
                  throw new UnknownNameException(each.place() + e.getMessage());
                }
              }
              reports.forEach(
                  each -> sources.report(each.service(), each.instance(), each.report()));
              return sources.saved();
            })
        .thenCompose(
            saved ->
                saved.thenApply(done -> Reply.json(Json.object().put("accepted", reports.size()))));
  }
}
