package io.catsteer.app.view.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** What {@code show audit} prints. */
public final class AuditListing {
  private AuditListing() {}

  public static Table of(List<JsonNode> entries) {
    Table table = new Table("TIME", "WHO", "WHAT");
    entries.forEach(
        entry ->
            table.add(
                Cells.text(entry, "at"), Cells.text(entry, "who"), Cells.text(entry, "what")));
    return table;
  }
}
