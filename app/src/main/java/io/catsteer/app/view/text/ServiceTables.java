package io.catsteer.app.view.text;

import static io.catsteer.app.view.text.Cells.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** What {@code show} prints of services and their changes, from the items that the API lists. */
public final class ServiceTables {
  private ServiceTables() {}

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
        remarkOnHealth(table, instance);
      }
    }
    return table;
  }

  /** Says under an instance's row what its state alone does not. */
  static void remarkOnHealth(Table table, JsonNode instance) {
    if (instance.has("scrape-error")) {
      table.remark("its scrape fails: " + text(instance, "scrape-error"));
    }
    if (instance.has("returns-in-s")) {
      table.remark(
          "it keeps failing, so its return waits for " + Cells.age(instance.path("returns-in-s")));
    }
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
