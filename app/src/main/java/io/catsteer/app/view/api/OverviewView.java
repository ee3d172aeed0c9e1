package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.daemon.BgpPart;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.daemon.UnconfirmedPaths;
import io.catsteer.app.input.Json;
import io.catsteer.app.view.json.ServiceJson;
import io.catsteer.control.Coverage;
import io.catsteer.control.InstanceStatus;
import io.catsteer.pce.Pce;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.ToLongFunction;

/** Lists the services, worst first, under the totals of what is wrong. */
final class OverviewView {
  private record Row(ServiceStatus service, int unconfirmed) {
    long count(String state) {
      return service.instances().stream()
          .filter(each -> ServiceJson.state(each).equals(state))
          .count();
    }
  }

  /** What can be wrong with a service, by its key in the totals. */
  private record Trouble(String key, ToLongFunction<Row> count) {}

  /** The gravest comes first. */
  private static final List<Trouble> TROUBLES =
      List.of(
          new Trouble("headends-without-path", row -> row.service().coverage().withoutPath()),
          new Trouble(
              "overloaded",
              row ->
                  row.service().instances().stream().filter(InstanceStatus::isOverloaded).count()),
          new Trouble("unavailable", row -> row.count("unavailable")),
          new Trouble("silent", row -> row.count("silent")),
          new Trouble("unconfirmed", Row::unconfirmed));

  private static final Comparator<Row> WORST_FIRST =
      TROUBLES.stream()
          .map(trouble -> Comparator.comparingLong(trouble.count()).reversed())
          .reduce(Comparator::thenComparing)
          .orElseThrow()
          .thenComparing(row -> row.service().name());

  private final Daemon daemon;

  OverviewView(Daemon daemon) {
    this.daemon = daemon;
  }

  CompletionStage<Reply> list(Request request) {
    Page page = new Page(request);
    return request.offLoop(
        () -> {
          UnconfirmedPaths.Counts unconfirmed = daemon.unconfirmed().counts();
          List<Row> rows =
              ServiceStatus.all(daemon.thread()).stream()
                  .map(each -> new Row(each, unconfirmed.byService().count(each.name())))
                  .toList();
          page.add(
              rows.stream()
                  .filter(row -> request.finds("search", row.service().name()))
                  .sorted(WORST_FIRST),
              OverviewView::toJson);
          ObjectNode json = page.toJson();
          ObjectNode totals = json.putObject("totals");
          TROUBLES.forEach(
              each -> totals.put(each.key(), rows.stream().mapToLong(each.count()).sum()));
          // Explicit policies count too, though they have no row.
          totals.put("unconfirmed", unconfirmed.byState().size());
          totals.put("peers-down", peersDown());
          return json;
        });
  }

  private long peersDown() {
    BgpPart bgp = daemon.bgp();
    Pce pce = daemon.pce();
    return (bgp == null
            ? 0
            : bgp.speaker().peers().stream().filter(peer -> !peer.isEstablished()).count())
        + (pce == null ? 0 : pce.pccs().stream().filter(pcc -> pcc.agreed() == null).count());
  }

  private static ObjectNode toJson(Row row) {
    Coverage coverage = row.service().coverage();
    ObjectNode json =
        Json.object()
            .put("name", row.service().name())
            .put("headends", coverage.headends())
            .put("headends-without-path", coverage.withoutPath())
            .put(
                "first-without-path",
                coverage.stranded().isEmpty() ? null : coverage.stranded().get(0).name())
            .put("unconfirmed", row.unconfirmed());
    ArrayNode instances = json.putArray("instances");
    for (InstanceStatus each : row.service().instances()) {
      Double load = each.site().load();
      instances
          .addObject()
          .put("name", each.instance().name())
          .put("state", ServiceJson.state(each))
          .put("load", load == null ? null : Json.rounded(load))
          .put("share", Json.rounded(each.meanShare()))
          .put("overloaded", each.isOverloaded())
          .removeNulls();
    }
    return json.removeNulls();
  }
}
