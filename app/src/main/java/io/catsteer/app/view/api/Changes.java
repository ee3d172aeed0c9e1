package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.daemon.Admin;
import io.catsteer.app.daemon.EntryKind;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.JsonInput;
import java.util.concurrent.CompletionStage;

/** The routes that change the running configuration. */
final class Changes {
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
    return admin
        .put(kind, request.path("name"), json.toString())
        .thenApply(isNew -> done(isNew ? 201 : 200, isNew ? "created" : "replaced"));
  }

  CompletionStage<Reply> delete(EntryKind<?> kind, Request request) {
    return admin.delete(kind, request.path("name")).thenApply(unused -> done(200, "deleted"));
  }

  CompletionStage<Reply> drain(Request request, boolean drain) {
    return admin
        .drain(request.path("service"), request.path("instance"), drain)
        .thenApply(unused -> done(200, drain ? "draining" : "back in service"));
  }

  CompletionStage<Reply> reload() {
    return admin
        .reload()
        .thenApply(
            notes ->
                Reply.json(
                    Json.object().put("result", "reloaded").set("notes", Json.strings(notes))));
  }

  private Reply done(int status, String result) {
    ObjectNode json = Json.object().put("result", result).put("durable", admin.isDurable());
    if (!admin.isDurable()) {
      json.put("warning", "there is no state-dir, so this change will not survive a restart");
    }
    return Reply.json(status, json);
  }
}
