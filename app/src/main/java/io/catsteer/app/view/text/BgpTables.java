package io.catsteer.app.view.text;

import static io.catsteer.app.view.text.Cells.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;

/** What {@code show} prints of sessions and routes, from the items that the API lists. */
public final class BgpTables {
  private BgpTables() {}

  public static Table peers(List<JsonNode> peers) {
    Table table = new Table("PEER", ">AS", "STATE", ">UP", "ROUTER-ID", ">IN", ">OUT", "DETAIL");
    for (JsonNode peer : peers) {
      boolean up = text(peer, "state").equals("established");
      int withheld = peer.path("routes-withheld").asInt();
      boolean pcep = text(peer, "protocol").equals("pcep");
      String families = pcep ? pcepDetail(peer) : Cells.joined(peer.path("families"), " ");
      table.add(
          text(peer, "name") + (pcep ? " (pcep)" : ""),
          text(peer, "as"),
          text(peer, "state"),
          up ? Cells.age(peer.path("uptime-s")) : "",
          text(peer, "router-id"),
          text(peer, "routes-received"),
          text(peer, "routes-sent"),
          up
              ? families
                  + (withheld > 0 ? "; " + withheld + " routes withheld" : "")
                  + (peer.path("own-policies-only").asBoolean() ? "; send = own" : "")
              : peer.path("last-error").asText("it has not connected yet"));
    }
    return table;
  }

  private static String pcepDetail(JsonNode peer) {
    return Cells.joined(peer.path("capabilities"), " ")
        + (peer.has("last-error") ? "; last error: " + text(peer, "last-error") : "");
  }

  public static Table routes(List<JsonNode> routes) {
    Table table =
        new Table("FAMILY", "ROUTE", "FROM", "NEXT-HOP", "STATUS", "FOR", "CS-ID", "SEGMENTS");
    for (JsonNode route : routes) {
      table.add(
          text(route, "family"),
          text(route, "nlri"),
          text(route, "peer"),
          text(route, "next-hop"),
          (route.path("best").asBoolean() ? "best" : "spare")
              + (route.path("stale").asBoolean() ? ",stale" : ""),
          Cells.joined(route.path("route-targets"), ","),
          text(route, "cs-id"),
          route
              .path("segment-lists")
              .valueStream()
              .map(PolicyListing::segments)
              .collect(Collectors.joining(" | ")));
    }
    return table;
  }
}
