package io.catsteer.app.view.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.stream.Collectors;

/** Turns JSON values into the cells of a table. A missing value gives an empty cell. */
final class Cells {
  private Cells() {}

  static String text(JsonNode object, String field) {
    return object.path(field).asText();
  }

  static String joined(JsonNode array, String separator) {
    return array.valueStream().map(JsonNode::asText).collect(Collectors.joining(separator));
  }

  static String milliseconds(JsonNode value) {
    return value.isNumber() ? Table.milliseconds(value.asDouble()) : "";
  }

  static String load(JsonNode value) {
    return value.isNumber() ? String.format(Locale.ROOT, "%.2f", value.asDouble()) : "";
  }

  static String age(JsonNode seconds) {
    long s = seconds.asLong();
    if (!seconds.isNumber()) {
      return "";
    }
    if (s < 120) {
      return s + " s";
    }
    return s < 7200 ? s / 60 + " min" : s < 172_800 ? s / 3600 + " h" : s / 86_400 + " d";
  }
}
