package io.catsteer.app.view.text;

import static io.catsteer.app.view.text.Cells.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of {@code show}, made from the items that the API lists. */
public final class StateTables {
  private StateTables() {}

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
              ? families + (withheld > 0 ? "; " + withheld + " routes withheld" : "")
              : peer.path("last-error").asText("it has not connected yet"));
    }
    return table;
  }

  private static String pcepDetail(JsonNode peer) {
    return Cells.joined(peer.path("capabilities"), " ")
        + (peer.has("last-error") ? "; last error: " + text(peer, "last-error") : "");
  }

  public static Table lsps(List<JsonNode> lsps) {
    Table table =
        new Table(
            "PCC",
            "NAME",
            "STATE",
            "CONTROL",
            "ENDPOINT",
            "INSTANCE",
            "SEGMENTS",
            ">BOUND",
            "DETAIL");
    for (JsonNode lsp : lsps) {
      table.add(
          text(lsp, "pcc"),
          text(lsp, "name"),
          text(lsp, "state") + (lsp.path("pending").asBoolean() ? ",pending" : ""),
          lsp.path("initiated").asBoolean()
              ? "initiated"
              : lsp.path("delegated").asBoolean() ? "delegated" : "local",
          text(lsp, "endpoint"),
          lsp.has("instance") ? text(lsp, "service") + "/" + text(lsp, "instance") : "",
          Cells.joined(lsp.path("segments"), " "),
          Cells.milliseconds(lsp.at("/reservation/latency-ms")),
          Stream.of("note", "last-error")
              .filter(lsp::has)
              .map(field -> text(lsp, field))
              .collect(Collectors.joining("; ")));
    }
    return table;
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

  public static Table services(List<JsonNode> services) {
    Table table =
        new Table(
            "SERVICE",
            "CS-ID",
            ">COLOR",
            ">PATHS",
            "INSTANCE",
            "EGRESS",
            "STATE",
            ">CAPACITY",
            ">LOAD",
            ">AGE",
            ">SHARE");
    for (JsonNode service : services) {
      int headends = service.path("headends").asInt();
      for (JsonNode instance : service.path("instances")) {
        table.add(
            text(service, "name"),
            text(service, "cs-id"),
            text(service, "color"),
            headends - service.path("headends-without-path").asInt() + "/" + headends,
            text(instance, "name"),
            text(instance, "egress"),
            text(instance, "state"),
            text(instance, "capacity"),
            Cells.load(instance.path("load")),
            Cells.age(instance.path("report-age-s")),
            Table.percent(instance.path("mean-share").asDouble()));
      }
    }
    return table;
  }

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
            "ADJACENCY-SIDS");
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
            names.getOrDefault(text(link, "to"), text(link, "to")),
            text(link, "igp-metric"),
            Cells.milliseconds(link.path("delay-ms")),
            (Cells.joined(link.path("labels"), " ")
                    + " "
                    + Cells.joined(link.path("srv6-sids"), " "))
                .strip());
      }
    }
    return table;
  }

  public static Table changes(List<JsonNode> changes) {
    Table table = new Table("TIME", "SERVICE", ">HEADENDS", "CAUSE");
    changes.forEach(
        change ->
            table.add(
                text(change, "at"),
                text(change, "service"),
                text(change, "headends"),
                text(change, "cause")));
    return table;
  }
}
