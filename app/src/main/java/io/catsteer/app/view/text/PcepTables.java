package io.catsteer.app.view.text;

import static io.catsteer.app.view.text.Cells.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code show} prints of LSPs, from the items that the API lists. */
public final class PcepTables {
  private PcepTables() {}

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
}
