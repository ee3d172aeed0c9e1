package io.catsteer.app.cli.decode;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.input.Printable;
import java.io.PrintWriter;
import java.util.Map;
import java.util.stream.Collectors;

/** Prints a JSON tree as an indented outline, with what is flat on one line. */
final class Outline {
  private Outline() {}

  static void print(JsonNode object, String indent, PrintWriter out) {
    print(object, indent, indent, out);
  }

  private static void print(JsonNode object, String firstIndent, String indent, PrintWriter out) {
    String lead = firstIndent;
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      JsonNode value = field.getValue();
      String label = lead + field.getKey() + ":";
      lead = indent;
      if (isFlat(value)) {
        out.println(label + " " + inline(value));
        continue;
      }
      out.println(label);
      if (value.isObject()) {
        print(value, indent + "  ", out);
        continue;
      }
      for (JsonNode item : value) {
        if (isFlat(item)) {
          out.println(indent + "  - " + inline(item));
        } else {
          print(item, indent + "  - ", indent + "    ", out);
        }
      }
    }
  }

  private static boolean isFlat(JsonNode node) {
    return node.valueStream().allMatch(JsonNode::isValueNode);
  }

  private static String inline(JsonNode node) {
    if (node.isValueNode()) {
      return node.asText().isEmpty() ? "\"\"" : Printable.of(node.asText());
    }
    if (node.isEmpty()) {
      return "none";
    }
    return (node.isArray()
            ? node.valueStream().map(Outline::inline)
            : node.propertyStream().map(field -> field.getKey() + " " + inline(field.getValue())))
        .collect(Collectors.joining(", "));
  }
}
