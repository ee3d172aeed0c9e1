package io.catsteer.app.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.ImmutableSet;
import io.catsteer.control.LoadReport;
import io.catsteer.control.LoadReport.Score;
import io.catsteer.control.LoadReport.SiteFacts;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A report as the API takes and shows it. */
public final class ReportJson {
  public static final int HIGHEST_LOAD = 1_000_000;
  public static final int LONGEST_DELAY_MS = 1_000_000_000;

  private static final ImmutableBiMap<Score, String> SCORES =
      ImmutableBiMap.of(
          Score.OVERALL, "score",
          Score.COMPOSED, "composed-score",
          Score.COMPUTE, "compute-score",
          Score.COMMUNICATION, "communication-score",
          Score.SERVICE, "service-score");
  private static final ImmutableSet<String> FIELDS =
      ImmutableSet.<String>builder()
          .add("available", "load", "service-delay-ms")
          .addAll(SCORES.values())
          .build();

  private ReportJson() {}

  public static ObjectNode of(LoadReport report) {
    ObjectNode json =
        Json.object()
            .put("available", report.available())
            .put("load", report.load())
            .put("service-delay-ms", report.serviceDelayMs());
    report.scores().forEach((score, value) -> json.put(SCORES.get(score), value));
    return json.removeNulls();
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
    Map<Score, Double> scores = new EnumMap<>(Score.class);
    SCORES.forEach(
        (score, field) -> {
          Double value = number(json, place, field, LoadReport.BEST_SCORE);
          if (value != null) {
            scores.put(score, value);
          }
        });
    return new LoadReport(
        json.path("available").asBoolean(true),
        number(json, place, "load", HIGHEST_LOAD),
        number(json, place, "service-delay-ms", LONGEST_DELAY_MS),
        scores,
        SiteFacts.NONE);
  }

  private static @Nullable Double number(JsonNode json, String place, String field, int most) {
    JsonNode value = json.get(field);
    if (value == null) {
      return null;
    }
    if (!value.isNumber() || !(value.asDouble() >= 0 && value.asDouble() <= most)) {
      String shown = value.isNumber() ? " = " + value.asText() : "";
      throw new BadInputException(place + field + shown + ": expected a number from 0 to " + most);
    }
    return value.asDouble();
  }
}
