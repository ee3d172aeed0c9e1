package io.catsteer.app.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.json.Json;
import io.catsteer.app.json.JsonInput;
import io.catsteer.app.json.ReportJson;
import io.catsteer.control.Report;
import io.catsteer.control.Report.SiteFacts;
import io.catsteer.control.Reported;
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
    memory.reports().forEach((instance, reported) -> reports.set(instance, write(reported)));
    ObjectNode weights = json.putObject("weights");
    memory.weights().forEach((headend, split) -> split.forEach(weights.putObject(headend)::put));
    json.set("drained", Json.strings(memory.drained()));
    return json.toString();
  }

  private static ObjectNode write(Reported reported) {
    SiteFacts site = reported.report().site();
    return Json.object()
        .put("at", reported.at())
        .put("expires", reported.expires())
        .put("capacity", site.capacity())
        .put("percent-up", site.percentUp())
        .put("preference", site.preference())
        .set("report", ReportJson.of(reported.report()));
  }

  static ServiceMemory read(String text, long now) {
    JsonNode json = JsonInput.parse(text);
    Set<String> drained =
        json.path("drained").valueStream().map(JsonNode::asText).collect(Collectors.toSet());
    return new ServiceMemory(
        map(json.path("reports"), reported -> reported(reported, now)),
        map(json.path("weights"), split -> map(split, JsonNode::asInt)),
        drained);
  }

  /** A report that a BGP route held up counts from now, which gives the route time to return. */
  private static Reported reported(JsonNode json, long now) {
    Report plain = ReportJson.read(json.path("report"), "", Set.of());
    SiteFacts site =
        new SiteFacts(
            json.hasNonNull("capacity") ? json.path("capacity").asLong() : null,
            json.path("percent-up").asInt(),
            json.path("preference").asLong());
    Report report =
        new Report(plain.available(), plain.load(), plain.serviceDelayMs(), plain.scores(), site);
    long at = json.path("expires").asBoolean() ? Math.min(now, json.path("at").asLong()) : now;
    return new Reported(report, at, true);
  }

  private static <T> Map<String, T> map(JsonNode object, Function<JsonNode, T> reader) {
    Map<String, T> map = new HashMap<>();
    object.forEachEntry((key, value) -> map.put(key, reader.apply(value)));
    return map;
  }
}
