package io.catsteer.app.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Collection;
import java.util.Iterator;
import java.util.stream.Stream;

/** Small helpers for building and printing JSON trees. */
public final class Json {
  private Json() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** Returns the values as an array of their texts. */
  public static ArrayNode strings(Collection<?> values) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    values.forEach(value -> array.add(value.toString()));
    return array;
  }

  public static double milliseconds(Duration time) {
    return time.toNanos() / 1e6;
  }

  /** Drops digits that only rounding errors would fill. */
  public static double rounded(double value) {
    return Math.rint(value * 1e6) / 1e6;
  }

  /** Prints an array with one element a line, without holding them all. */
  public static void printArray(Stream<? extends JsonNode> elements, PrintWriter out) {
    out.println("[");
    for (Iterator<? extends JsonNode> each = elements.iterator(); each.hasNext(); ) {
      out.println("  " + each.next() + (each.hasNext() ? "," : ""));
    }
    out.println("]");
  }
}
