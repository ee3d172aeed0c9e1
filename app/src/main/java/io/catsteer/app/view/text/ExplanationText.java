package io.catsteer.app.view.text;

import static io.catsteer.app.view.text.Cells.text;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.input.Printable;
import java.io.PrintWriter;
import java.util.stream.Collectors;

/** Prints an explanation, given as the API gives it. */
public final class ExplanationText {
  private ExplanationText() {}

  public static void print(JsonNode explanation, PrintWriter out) {
    String state =
        explanation.path("advertised").asBoolean()
            ? "last changed"
            : "withdrawn, as no instance is usable, since";
    out.println(
        Printable.of(
            "%s at %s (select = %s): %s %s"
                .formatted(
                    text(explanation, "service"),
                    text(explanation, "headend"),
                    text(explanation, "select"),
                    state,
                    text(explanation, "changed-at"))));
    out.println();
    Table table =
        new Table(
            "INSTANCE",
            "EGRESS",
            "STATE",
            ">NETWORK",
            ">LOAD",
            ">SERVICE-DELAY",
            ">AGE",
            ">COST",
            ">WEIGHT",
            ">SHARE",
            "SEGMENTS");
    for (JsonNode instance : explanation.path("instances")) {
      table.add(
          text(instance, "name"),
          text(instance, "egress"),
          text(instance, "state"),
          Cells.milliseconds(instance.path("network-delay-ms")),
          Cells.load(instance.path("load")),
          Cells.milliseconds(instance.path("service-delay-ms")),
          Cells.age(instance.path("report-age-s")),
          Cells.milliseconds(instance.path("cost-ms")),
          text(instance, "weight"),
          Table.percent(instance.path("share").asDouble()),
          Cells.joined(instance.path("segments"), " "));
      String waypoints = Cells.joined(instance.path("waypoints"), ", ");
      table.remark(
          text(instance, "reason")
              + (instance.path("waypoints").size() > 1 ? " (by " + waypoints + ")" : ""));
      ServiceTables.remarkOnHealth(table, instance);
    }
    table.print(out);
    if (explanation.has("confirmation")) {
      out.println();
      out.println(
          Printable.of(
              "The path is " + PolicyListing.confirmation(explanation.path("confirmation")) + "."));
    }
    for (JsonNode warning : explanation.path("warnings")) {
      out.println();
      out.println(Printable.of("Warning: " + warning.asText() + "."));
    }
    if (explanation.has("held-back")) {
      out.println();
      out.println(Printable.of(heldBack(explanation.path("held-back"))));
    }
  }

  private static String heldBack(JsonNode held) {
    String shares =
        held.path("shares")
            .propertyStream()
            .map(share -> share.getKey() + " " + Table.percent(share.getValue().asDouble()))
            .collect(Collectors.joining(", "));
    String due = held.has("due-in-s") ? ", due in " + Cells.age(held.path("due-in-s")) : "";
    return "Held back: a change to " + shares + "; " + text(held, "reason") + due + ".";
  }
}
