package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.JsonInput;
import io.catsteer.app.input.ReportJson;
import java.util.List;

/** Joins the OpenAPI document from its parts, of which there is one for each subject. */
final class ApiDescription {
  private static final List<String> PARTS =
      List.of(
          "daemon",
          "admin",
          "bgp",
          "policies",
          "services",
          "steering",
          "overview",
          "topology",
          "pcep",
          "forwarder");

  private static final String READERS = "[{\"token\": []}, {\"readToken\": []}, {}]";

  private ApiDescription() {}

  static JsonNode read() {
    ObjectNode document = Json.object();
    for (String part : PARTS) {
      merge(
          document,
          JsonInput.parse(StaticFiles.read("openapi/" + part + ".json").body().toString()));
    }
    document.withObject("/components/schemas/Report/properties").setAll(ReportJson.schemas());
    // Unless it says otherwise, a GET takes a read token too.
    for (JsonNode path : document.path("paths")) {
      if (path.get("get") instanceof ObjectNode get && !get.has("security")) {
        get.set("security", JsonInput.parse(READERS));
      }
    }
    // Each change that answers with Done has a dry run.
    for (JsonNode path : document.path("paths")) {
      for (JsonNode operation : path) {
        if (operation.at("/responses/200/$ref").asText().endsWith("/Done")) {
          operation
              .withArrayProperty("parameters")
              .addObject()
              .put("$ref", "#/components/parameters/dry-run");
        }
      }
    }
    return document;
  }

  private static void merge(ObjectNode into, JsonNode part) {
    part.forEachEntry(
        (key, value) -> {
          if (into.get(key) instanceof ObjectNode known) {
            merge(known, value);
          } else {
            into.set(key, value);
          }
        });
  }
}
