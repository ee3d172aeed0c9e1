package io.catsteer.app.daemon.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.JsonInput;
import io.catsteer.app.input.ReportJson;
import io.catsteer.control.LoadReport;
import io.catsteer.control.LoadReport.SiteFacts;
import io.catsteer.control.ReceivedReport;
import io.catsteer.control.ServiceMemory;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A service's memory as it is stored. These names are part of the store's format. */
final class MemoryJson {
  private MemoryJson() {}

  static String write(ServiceMemory memory) {
    ObjectNode json = Json.object();
    ObjectNode reports = json.putObject("reports");
    memory.reports().forEach((instance, received) -> reports.set(instance, write(received)));
    ObjectNode weights = json.putObject("weights");
    memory.weights().forEach((headend, split) -> split.forEach(weights.putObject(headend)::put));
    json.set("drained", Json.strings(memory.drained()));
    return json.toString();
  }

  private static ObjectNode write(ReceivedReport received) {
    SiteFacts site = received.report().site();
    return Json.object()
        .put("at", received.at())
        .put("expires", received.expires())
        .put("capacity", site.capacity())
        .put("percent-up", site.percentUp())
        .put("preference", site.preference())
        .set("report", ReportJson.of(received.report()));
  }

  static ServiceMemory read(String text, long now) {
    JsonNode json = JsonInput.parse(text);
    Set<String> drained =
        json.path("drained").valueStream().map(JsonNode::asText).collect(Collectors.toSet());
    return new ServiceMemory(
        map(json.path("reports"), received -> received(received, now)),
        map(json.path("weights"), split -> map(split, JsonNode::asInt)),
        drained);
  }

  /** A report that a BGP route held up counts from now, which gives the route time to return. */
  private static ReceivedReport received(JsonNode json, long now) {
    LoadReport plain = ReportJson.read(json.path("report"), "", Set.of());
    SiteFacts site =
        new SiteFacts(
            json.hasNonNull("capacity") ? json.path("capacity").asLong() : null,
            json.path("percent-up").asInt(),
            json.path("preference").asLong());
    LoadReport report = new LoadReport(plain.available(), plain.figures(), site);
    long at = json.path("expires").asBoolean() ? Math.min(now, json.path("at").asLong()) : now;
    return new ReceivedReport(report, at, true);
  }

  private static <T> Map<String, T> map(JsonNode object, Function<JsonNode, T> reader) {
    Map<String, T> map = new HashMap<>();
    object.forEachEntry((key, value) -> map.put(key, reader.apply(value)));
    return map;
  }
}
