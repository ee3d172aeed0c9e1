package io.catsteer.app.view.text;

import static io.catsteer.app.view.text.Cells.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What {@code show} prints of the topology, from the items that the API lists. */
public final class TopologyTables {
  private TopologyTables() {}

  public static Table topology(List<JsonNode> nodes) {
    Map<String, String> names = new HashMap<>();
    nodes.forEach(
        node -> names.put(text(node, "name"), node.path("alias").asText(text(node, "name"))));
    Table table =
        new Table(
            "NODE",
            "ROUTER-ID",
            ">LABEL",
            "SRV6-SID",
            ">MSD",
            "LINK-TO",
            ">IGP",
            ">DELAY",
            "ADJACENCY-SIDS",
            ">SRV6-MSD");
    for (JsonNode node : nodes) {
      // A node with no link still gets its row.
      for (int i = 0; i < Math.max(1, node.path("links").size()); i++) {
        JsonNode link = node.path("links").path(i);
        table.add(
            node.path("alias").asText(text(node, "name"))
                + (node.path("overload").asBoolean() ? " (overload)" : ""),
            text(node, "router-id"),
            text(node, "label"),
            text(node, "srv6-sid"),
            text(node, "msd"),
            names.getOrDefault(text(link, "to"), text(link, "to"))
                + (link.has("shutdown") ? " (shutdown)" : ""),
            text(link, "igp-metric"),
            Cells.milliseconds(link.path("delay-ms"))
                + (Cells.joined(link.path("unknown"), " ").contains("delay") ? "?" : ""),
            (Cells.joined(link.path("labels"), " ")
                    + " "
                    + Cells.joined(link.path("srv6-sids"), " "))
                .strip(),
            text(node, "srv6-msd"));
      }
    }
    return table;
  }
}
