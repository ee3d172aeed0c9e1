package io.catsteer.app.view.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.stream.Collectors;

/** Prints the result of a dry run. */
public final class ImpactText {
  private ImpactText() {}

  public static void print(JsonNode impact, PrintWriter out) {
    if (impact.path("items").isEmpty()) {
      out.println("No path or route would change.");
      return;
    }
    Table table = new Table("EFFECT", "WHAT", "HEADEND", "NOW", "THEN");
    for (JsonNode item : impact.path("items")) {
      table.add(
          Cells.text(item, "effect"),
          Cells.text(item, "kind") + " " + Cells.text(item, "name"),
          Cells.text(item, "headend"),
          lists(item.path("before")),
          lists(item.path("after")));
      table.remark(
          item.path("anyway").asBoolean()
              ? "This is due anyway, once damping allows."
              : Cells.text(item, "reason"));
    }
    table.print(out);
    String counts =
        impact
            .path("counts")
            .propertyStream()
            .filter(count -> count.getValue().asInt() > 0)
            .map(count -> count.getKey() + " " + count.getValue())
            .collect(Collectors.joining(", "));
    out.printf(
        "%nIn all: %s. %s of %s routes would be withdrawn. Nothing was sent.%n",
        counts, impact.path("routes-withdrawn"), impact.path("routes"));
  }

  private static String lists(JsonNode lists) {
    return lists
        .valueStream()
        .map(
            list ->
                "%s %s [%s]"
                    .formatted(
                        Cells.text(list, "instance"),
                        Table.percent(list.path("share").asDouble()),
                        Cells.joined(list.path("segments"), " ")))
        .collect(Collectors.joining(", "));
  }
}
