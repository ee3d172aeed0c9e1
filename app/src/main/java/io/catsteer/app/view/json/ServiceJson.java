package io.catsteer.app.view.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Keywords;
import io.catsteer.app.input.ReportJson;
import io.catsteer.control.Change;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.Coverage;
import io.catsteer.control.InstanceStatus;
import io.catsteer.control.ReceivedReport;
import io.catsteer.control.ServiceHistory;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Node;
import io.catsteer.path.select.Site;
import java.time.Instant;

/**
 * A service and the state of its instances as JSON. It reads the loop, so it runs on its thread.
 */
public final class ServiceJson {
  private ServiceJson() {}

  public static ObjectNode of(ControlLoop loop, String name) {
    Service service = loop.service(name);
    Coverage coverage = loop.coverage(name);
    ObjectNode json =
        Json.object()
            .put("name", name)
            .put("cs-id", service.csId().toString())
            .put("color", service.policy().color())
            .put("endpoint", service.policy().endpoint().toString())
            .put("data-plane", Keywords.of(service.query().dataPlane()))
            .put("select", Keywords.of(service.selection().mode()))
            .put("optimize", Keywords.of(service.query().objective()))
            .put("headends", coverage.headends())
            .put("headends-without-path", coverage.withoutPath());
    ArrayNode instances = json.putArray("instances");
    loop.instances(name)
        .forEach(
            status ->
                instances.add(
                    instance(status, loop).put("mean-share", Json.rounded(status.meanShare()))));
    return json;
  }

  /** A list of services leaves the traffic out, since it grows with the headends. */
  public static ObjectNode withTraffic(ControlLoop loop, String name) {
    ObjectNode json = of(loop, name);
    loop.traffic(name)
        .forEach(
            (node, rate) ->
                json.withObjectProperty("traffic").put(node.displayName(), Json.rounded(rate)));
    return json;
  }

  public static ObjectNode history(ServiceHistory.Snapshot history) {
    ObjectNode json = Json.object();
    history.times().forEach(json.putArray("times")::add);
    ArrayNode instances = json.putArray("instances");
    for (ServiceHistory.Series series : history.series()) {
      ObjectNode instance = instances.addObject().put("name", series.instance());
      series.load().forEach(instance.putArray("load")::add);
      series.share().forEach(instance.putArray("share")::add);
    }
    json.putArray("changes").addAll(history.changes().stream().map(ServiceJson::change).toList());
    return json;
  }

  public static ObjectNode change(Change change) {
    return Json.object()
        .put("at", Instant.ofEpochMilli(change.at()).toString())
        .put("service", change.service())
        .put("cause", change.cause())
        .put("headends", change.headends());
  }

  static ObjectNode instance(InstanceStatus status, ControlLoop loop) {
    Instance instance = status.instance();
    Site site = status.site();
    ReceivedReport received = status.received();
    ObjectNode json =
        Json.object()
            .put("name", instance.name())
            .put("csci-id", instance.csciId().toString())
            .put(
                "egress",
                loop.topology()
                    .node(instance.egress())
                    .map(Node::displayName)
                    .orElse(instance.egress()))
            .put("sid", instance.sid().toString())
            .put("capacity", instance.capacity())
            .put("state", state(status))
            .put("load", site.load() == null ? null : Json.rounded(site.load()))
            .put("service-delay-ms", site.serviceDelayMs())
            .put("rate", site.rate())
            .put("scrape-error", status.scrapeError());
    if (status.isBackingOff()) {
      json.put("returns-in-s", Math.max(0, status.health().backoff().until() - loop.now()) / 1e3);
    }
    status
        .health()
        .sources()
        .forEach(
            (source, state) ->
                json.withObjectProperty("sources")
                    .put(Keywords.of(source), Keywords.of(state.health())));
    if (received != null) {
      json.put("report-age-s", (loop.now() - received.at()) / 1e3)
          .set("report", ReportJson.of(received.report()));
    }
    return json.removeNulls();
  }

  public static String state(InstanceStatus status) {
    Site site = status.site();
    if (site.isDraining()) {
      return site.undrained() == 0 ? "drained" : "draining";
    }
    return Keywords.of(status.standing());
  }
}
