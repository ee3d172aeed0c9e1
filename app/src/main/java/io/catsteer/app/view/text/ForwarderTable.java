package io.catsteer.app.view.text;

import static io.catsteer.app.view.text.Cells.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** What {@code show} prints of the forwarder, from the items that the API lists. */
public final class ForwarderTable {
  private ForwarderTable() {}

  public static Table of(List<JsonNode> instances) {
    Table table =
        new Table(
            "SERVICE", ">COLOR", "STEERS", "CSCI-ID", ">SHARE", ">FLOWS", ">PACKETS", ">OCTETS");
    for (JsonNode instance : instances) {
      JsonNode destinations = instance.path("destinations");
      int more = destinations.size() - 1;
      table.add(
          text(instance, "service"),
          text(instance, "color"),
          destinations.path(0).asText() + (more > 0 ? " and " + more + " more" : ""),
          text(instance, "csci-id"),
          Table.percent(instance.path("share").asDouble()),
          text(instance, "flows"),
          text(instance, "packets"),
          text(instance, "octets"));
    }
    return table;
  }
}
