package io.catsteer.app.input;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableSet;
import io.catsteer.control.LoadReport;
import io.catsteer.control.LoadReport.SiteFacts;
import io.catsteer.control.ReportField;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A report as the API takes and shows it. */
public final class ReportJson {
  private static final ImmutableSet<String> FIELDS =
      Stream.concat(Stream.of("available"), Stream.of(ReportField.values()).map(ReportField::key))
          .collect(toImmutableSet());

  private ReportJson() {}

  public static ObjectNode of(LoadReport report) {
    ObjectNode json = Json.object().put("available", report.available());
    report.figures().forEach((field, value) -> json.put(field.key(), value));
    return json;
  }

  /** Returns the JSON Schema of each figure, by its name. */
  public static ObjectNode schemas() {
    ObjectNode schemas = Json.object();
    for (ReportField field : ReportField.values()) {
      schemas
          .putObject(field.key())
          .put("type", "number")
          .put("minimum", 0)
          .put("maximum", field.most())
          .put("description", field.description());
    }
    return schemas;
  }

  /**
   * Reads a report.
   *
   * @param place what goes before a field's name in a message
   * @param otherFields those that the caller reads
   */
  public static LoadReport read(JsonNode json, String place, Set<String> otherFields) {
    if (!json.isObject()) {
      throw new BadInputException(place + "a report is a JSON object with any of " + FIELDS);
    }
    json.forEachEntry(
        (field, value) -> {
          if (!FIELDS.contains(field) && !otherFields.contains(field)) {
            throw new BadInputException(
                place + field + ": unknown field" + Suggestions.nearest(field, FIELDS));
          }
        });
    if (FIELDS.stream().noneMatch(json::has)) {
      throw new BadInputException(place + "a report needs at least one of " + FIELDS);
    }
    if (json.has("available") && !json.path("available").isBoolean()) {
      throw new BadInputException(place + "available: expected true or false");
    }
    Map<ReportField, Double> figures = new EnumMap<>(ReportField.class);
    for (ReportField field : ReportField.values()) {
      if (json.has(field.key())) {
        figures.put(field, number(json.get(field.key()), place, field));
      }
    }
    return new LoadReport(json.path("available").asBoolean(true), figures, SiteFacts.NONE);
  }

  private static double number(JsonNode value, String place, ReportField field) {
    if (!value.isNumber() || !field.allows(value.asDouble())) {
      String shown = value.isNumber() ? " = " + value.asText() : "";
      throw new BadInputException(place + field.key() + shown + ": expected " + field.range());
    }
    return value.asDouble();
  }
}
