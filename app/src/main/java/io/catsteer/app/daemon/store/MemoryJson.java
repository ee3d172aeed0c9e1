package io.catsteer.app.daemon.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.JsonInput;
import io.catsteer.app.input.Keywords;
import io.catsteer.app.input.ReportJson;
import io.catsteer.app.input.Values;
import io.catsteer.control.Backoff;
import io.catsteer.control.Health;
import io.catsteer.control.HealthMemory;
import io.catsteer.control.LoadReport;
import io.catsteer.control.LoadReport.SiteFacts;
import io.catsteer.control.ReceivedReport;
import io.catsteer.control.ReportSource;
import io.catsteer.control.ServiceMemory;
import io.catsteer.control.SourceState;
import java.util.EnumMap;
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
    ObjectNode health = json.putObject("health");
    memory
        .health()
        .forEach(
            (instance, known) -> {
              ObjectNode sources = health.putObject(instance);
              known
                  .sources()
                  .forEach((source, state) -> sources.set(Keywords.of(source), write(state)));
            });
    ObjectNode weights = json.putObject("weights");
    memory.weights().forEach((headend, split) -> split.forEach(weights.putObject(headend)::put));
    ObjectNode lingering = json.putObject("lingering");
    memory
        .lingering()
        .forEach((headend, until) -> until.forEach(lingering.putObject(headend)::put));
    json.set("drained", Json.strings(memory.drained()));
    return json.toString();
  }

  private static ObjectNode write(SourceState state) {
    ObjectNode json =
        Json.object().put("state", Keywords.of(state.health())).put("since", state.since());
    ReceivedReport received = state.last();
    if (received == null) {
      return json;
    }
    SiteFacts site = received.report().site();
    return json.put("at", received.at())
        .put("capacity", site.capacity())
        .put("percent-up", site.percentUp())
        .put("preference", site.preference())
        .set("report", ReportJson.of(received.report()));
  }

  /** Returns the memory as a daemon that starts now must take it. */
  static ServiceMemory read(String text, long now) {
    JsonNode json = JsonInput.parse(text);
    Map<String, HealthMemory> health = map(json.path("reports"), only -> withoutSource(only, now));
    health.putAll(map(json.path("health"), sources -> bySource(sources, now)));
    health.replaceAll((instance, known) -> known.restarted(now));
    return new ServiceMemory(
        health,
        map(json.path("weights"), split -> map(split, JsonNode::asInt)),
        json.path("drained").valueStream().map(JsonNode::asText).collect(Collectors.toSet()),
        map(json.path("lingering"), until -> map(until, JsonNode::asLong)));
  }

  private static HealthMemory bySource(JsonNode json, long now) {
    Map<ReportSource, SourceState> sources = new EnumMap<>(ReportSource.class);
    json.forEachEntry(
        (source, state) ->
            sources.put(
                Values.keyword(ReportSource.class).apply(source),
                new SourceState(
                    Values.keyword(Health.class).apply(state.path("state").asText()),
                    Math.min(now, state.path("since").asLong()),
                    state.has("report") ? received(state, now) : null)));
    return new HealthMemory(sources, Backoff.NONE);
  }

  /**
   * The first release kept one report for each instance, and of its source only whether that was a
   * route. Any other "unavailable" may stand for a lost session, which nothing over HTTP would ever
   * take back, so it is read as one.
   */
  private static HealthMemory withoutSource(JsonNode json, long now) {
    ReceivedReport received = received(json, now);
    boolean up = received.report().available();
    return new HealthMemory(
        json.path("expires").asBoolean()
            ? Map.of(
                ReportSource.HTTP,
                new SourceState(up ? Health.UP : Health.LOST, received.at(), received))
            : Map.of(
                ReportSource.BGP,
                new SourceState(up ? Health.ROUTE_UP : Health.ROUTE_DOWN, received.at(), received)),
        Backoff.NONE);
  }

  private static ReceivedReport received(JsonNode json, long now) {
    LoadReport plain = ReportJson.read(json.path("report"), "", Set.of());
    SiteFacts site =
        new SiteFacts(
            json.hasNonNull("capacity") ? json.path("capacity").asLong() : null,
            json.path("percent-up").asInt(),
            json.path("preference").asLong());
    return new ReceivedReport(
        new LoadReport(plain.available(), plain.figures(), site),
        Math.min(now, json.path("at").asLong()));
  }

  private static <T> Map<String, T> map(JsonNode object, Function<JsonNode, T> reader) {
    Map<String, T> map = new HashMap<>();
    object.forEachEntry((key, value) -> map.put(key, reader.apply(value)));
    return map;
  }
}
