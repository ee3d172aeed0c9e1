package io.catsteer.app.view.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonObject;
import io.vertx.json.schema.Draft;
import io.vertx.json.schema.JsonSchema;
import io.vertx.json.schema.JsonSchemaOptions;
import io.vertx.json.schema.OutputFormat;
import io.vertx.json.schema.OutputUnit;
import io.vertx.json.schema.Validator;

/**
 * Checks JSON against the schemas of an OpenAPI document. Clients must allow new fields, so the
 * document does; here a field that it does not describe is an error.
 */
record ClosedSchemas(JsonNode document) {
  void check(JsonNode schema, String json) {
    assertThat(schema.isObject()).as("there is a schema for %s", json).isTrue();
    ObjectNode root = schema.deepCopy();
    close(root);
    ObjectNode named = document.at("/components/schemas").deepCopy();
    // A named schema is closed where it is used, since another may extend it.
    named.forEach(ClosedSchemas::closeParts);
    String text = root.set("$defs", named).toString().replace("#/components/schemas/", "#/$defs/");

    JsonSchemaOptions options =
        new JsonSchemaOptions()
            .setDraft(Draft.DRAFT202012)
            .setBaseUri("app://")
            .setOutputFormat(OutputFormat.Basic);
    OutputUnit result =
        Validator.create(JsonSchema.of(new JsonObject(text)), options)
            .validate(Json.decodeValue(json));
    assertThat(result.getValid()).as("%s%n%s", result.getErrors(), json).isTrue();
  }

  private static void close(JsonNode schema) {
    if (schema.has("$ref") || schema.has("properties")) {
      ((ObjectNode) schema).put("unevaluatedProperties", false);
    }
    closeParts(schema);
  }

  private static void closeParts(JsonNode schema) {
    schema.path("properties").forEach(ClosedSchemas::close);
    if (schema.has("items")) {
      close(schema.path("items"));
    }
  }
}
