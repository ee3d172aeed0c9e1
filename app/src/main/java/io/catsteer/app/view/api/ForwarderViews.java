package io.catsteer.app.view.api;

import static io.catsteer.app.view.api.Meters.counter;
import static io.catsteer.app.view.api.Meters.gauge;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Values;
import io.catsteer.forwarder.Forwarder;
import io.catsteer.forwarder.ForwarderCounters;
import io.catsteer.forwarder.ForwarderException;
import io.catsteer.forwarder.ForwarderState;
import io.catsteer.forwarder.InstanceTraffic;
import io.catsteer.srpolicy.model.IpAddress;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.slf4j.LoggerFactory;

/** What the forwarder has installed and counted, as JSON and as metrics. */
record ForwarderViews(Daemon daemon) {
  private static final String ABSENT = "this daemon has no forwarder block";

  CompletionStage<Reply> list(Request request) {
    Page page = new Page(request);
    Long color = request.query("color", Values::color);
    IpAddress endpoint = request.query("endpoint", IpAddress::parse);
    Forwarder forwarder = daemon.forwarder();
    return request.offLoop(
        () -> {
          if (forwarder == null) {
            return page.toJson().set("notes", Json.strings(List.of(ABSENT)));
          }
          ForwarderCounters counters = forwarder.counters();
          page.add(
              counters.instances(true).stream()
                  .filter(each -> color == null || color == each.policy().color())
                  .filter(each -> endpoint == null || endpoint.equals(each.policy().endpoint()))
                  .filter(
                      each -> request.allows("service", requireNonNullElse(each.service(), ""))),
              ForwarderViews::json);
          return page.toJson()
              .put("in-step", isInStep(forwarder))
              .put("pins", counters.pinsInUse())
              .put("max-pins", forwarder.settings().maxPins())
              .put("unpinned-packets", counters.unpinnedPackets())
              .set("notes", Json.strings(notes(forwarder)));
        });
  }

  CompletionStage<Reply> script() {
    Forwarder forwarder = daemon.forwarder();
    if (forwarder == null) {
      return CompletableFuture.completedFuture(script("", List.of(ABSENT)));
    }
    return forwarder.script().thenApply(script -> script(script, notes(forwarder)));
  }

  static void addMeters(MeterRegistry to, Forwarder forwarder) {
    Tags none = Tags.empty();
    gauge(
        to,
        "forwarder.in.step",
        "Whether the kernel holds the headend's table",
        none,
        isInStep(forwarder) ? 1 : 0);
    gauge(
        to,
        "forwarder.max.pins",
        "The size of the table of pins",
        none,
        forwarder.settings().maxPins());
    try {
      addCounters(to, forwarder.counters());
    } catch (ForwarderException e) {
      LoggerFactory.getLogger(ForwarderViews.class)
          .warn("no counters for /metrics: {}", e.getMessage());
    }
  }

  private static void addCounters(MeterRegistry to, ForwarderCounters counters) {
    for (InstanceTraffic each : counters.instances(true)) {
      Tags tags =
          Tags.of(
              "service", requireNonNullElse(each.service(), ""),
              "color", Long.toString(each.policy().color()),
              "endpoint", each.policy().endpoint().toString(),
              "csci_id", requireNonNullElse(each.csciId(), ""));
      counter(to, "forwarder.packets", "Packets steered to the instance", tags, each.packets());
      counter(to, "forwarder.octets", "Their octets, before encapsulation", tags, each.octets());
      gauge(to, "forwarder.flows", "Flows pinned to the instance", tags, (double) each.flows());
    }
    gauge(to, "forwarder.pins", "Pins that take up room", Tags.empty(), counters.pinsInUse());
    counter(
        to,
        "forwarder.unpinned.packets",
        "Packets for which the table of pins had no room",
        Tags.empty(),
        counters.unpinnedPackets());
  }

  private static Reply script(String script, List<String> notes) {
    return Reply.json(Json.object().put("script", script).set("notes", Json.strings(notes)));
  }

  private static boolean isInStep(Forwarder forwarder) {
    return forwarder.state() == ForwarderState.IN_STEP && !forwarder.settings().dryRun();
  }

  private static List<String> notes(Forwarder forwarder) {
    List<String> notes = new ArrayList<>();
    if (forwarder.settings().dryRun()) {
      notes.add("dry-run is on, so nothing is installed");
    }
    if (forwarder.state() == ForwarderState.ADOPTING) {
      notes.add(
          "the kernel forwards as a former run left it, until the peers have sent their routes");
    }
    forwarder.error().ifPresent(error -> notes.add("the kernel is not up to date: " + error));
    return notes;
  }

  private static ObjectNode json(InstanceTraffic traffic) {
    ObjectNode json =
        Json.object()
            .put("color", traffic.policy().color())
            .put("endpoint", traffic.policy().endpoint().toString());
    if (traffic.service() != null) {
      json.put("service", traffic.service());
    }
    json.set("destinations", Json.strings(traffic.destinations()));
    if (traffic.csciId() != null) {
      json.put("csci-id", traffic.csciId());
    }
    return json.put("share", Json.rounded(traffic.share()))
        .put("flows", traffic.flows())
        .put("packets", traffic.packets())
        .put("octets", traffic.octets());
  }
}
