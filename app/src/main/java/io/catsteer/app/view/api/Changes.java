package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.daemon.Admin;
import io.catsteer.app.daemon.EntryKind;
import io.catsteer.app.daemon.dryrun.Impact;
import io.catsteer.app.daemon.dryrun.Outage;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.JsonInput;
import io.catsteer.app.view.json.ImpactJson;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;

/** The routes that change the running configuration. */
final class Changes {
  static final String DRY_RUN = "dry-run";

  private static final List<String> OUTAGES = List.of("link-down", "node-down", "instance-down");

  /** The parser of configurations takes some hundred octets for each token. */
  private static final JsonInput ENTRIES = new JsonInput(100_000);

  private final Admin admin;

  Changes(Admin admin) {
    this.admin = admin;
  }

  CompletionStage<Reply> put(EntryKind<?> kind, Request request) {
    JsonNode json = request.json(ENTRIES);
    if (!json.isObject()) {
      throw new BadInputException(
          "the body must be a JSON object, in the shape of the file's entries");
    }
    if (request.flag(DRY_RUN)) {
      return tried(admin.tryPut(kind, request.path("name"), json.toString()));
    }
    return admin
        .put(kind, request.path("name"), json.toString(), request.caller().toString())
        .thenApply(
            put ->
                put.isNew()
                    ? done(201, "created", put.notes())
                    : done(200, "replaced", put.notes()));
  }

  CompletionStage<Reply> delete(EntryKind<?> kind, Request request) {
    if (request.flag(DRY_RUN)) {
      return tried(admin.tryDelete(kind, request.path("name")));
    }
    return admin
        .delete(kind, request.path("name"), request.caller().toString())
        .thenApply(unused -> done(200, "deleted", List.of()));
  }

  CompletionStage<Reply> drain(Request request, boolean drain) {
    String service = request.path("service");
    String instance = request.path("instance");
    if (request.flag(DRY_RUN)) {
      return tried(admin.tryDrain(service, instance, drain));
    }
    return admin
        .drain(service, instance, drain, request.caller().toString())
        .thenApply(unused -> done(200, drain ? "draining" : "back in service", List.of()));
  }

  CompletionStage<Reply> reload(Request request) {
    if (request.flag(DRY_RUN)) {
      return tried(admin.tryReload());
    }
    return admin
        .reload(request.flag("force"), request.caller().toString())
        .thenApply(
            notes ->
                Reply.json(
                    Json.object().put("result", "reloaded").set("notes", Json.strings(notes))));
  }

  CompletionStage<Reply> whatIf(Request request) {
    JsonNode json = request.json(ENTRIES);
    if (!json.isObject()
        || !OUTAGES.containsAll(json.propertyStream().map(Map.Entry::getKey).toList())) {
      throw new BadInputException("the body must be a JSON object with any of " + OUTAGES);
    }
    return tried(
        admin.whatIf(
            new Outage(
                texts(json, "link-down"), texts(json, "node-down"), texts(json, "instance-down"))));
  }

  private static List<String> texts(JsonNode json, String field) {
    JsonNode list = json.path(field);
    if (json.has(field) && (!list.isArray() || !list.valueStream().allMatch(JsonNode::isTextual))) {
      throw new BadInputException(field + ": expected an array of strings");
    }
    return list.valueStream().map(JsonNode::asText).toList();
  }

  private static CompletionStage<Reply> tried(CompletionStage<Impact> dryRun) {
    return dryRun.thenApply(impact -> Reply.json(ImpactJson.of(impact)));
  }

  private Reply done(int status, String result, List<String> notes) {
    ObjectNode json = Json.object().put("result", result).put("durable", admin.isDurable());
    if (!admin.isDurable()) {
      json.put("warning", "there is no state-dir, so this change will not survive a restart");
    }
    if (!notes.isEmpty()) {
      json.set("notes", Json.strings(notes));
    }
    return Reply.json(status, json);
  }
}
