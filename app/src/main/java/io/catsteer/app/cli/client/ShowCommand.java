package io.catsteer.app.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.input.Json;
import io.catsteer.app.view.text.AuditListing;
import io.catsteer.app.view.text.BgpTables;
import io.catsteer.app.view.text.ForwarderTable;
import io.catsteer.app.view.text.PcepTables;
import io.catsteer.app.view.text.PolicyListing;
import io.catsteer.app.view.text.ServiceTables;
import io.catsteer.app.view.text.TopologyTables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catsteer show}. */
@Command(description = "Show the running daemon's state.")
public final class ShowCommand extends ClientCommand {
  /** What there is to show, spelled as it is typed. */
  private enum Subject {
    peers,
    routes,
    policies,
    services,
    topology,
    lsps,
    forwarder,
    changes,
    audit
  }

  @Mixin private final ShowFilters filters = new ShowFilters();

  @Parameters(paramLabel = "WHAT", description = "One of ${COMPLETION-CANDIDATES}.")
  private Subject subject = Subject.peers;

  @Option(names = "--json", description = "Print a JSON array in place of the table.")
  private boolean json;

  @Option(names = "--limit", paramLabel = "N", description = "Show only the first N.")
  private int limit = Integer.MAX_VALUE;

  @Override
  public void run() {
    Map<String, String> query = filters.toQuery();
    if (subject == Subject.services && query.containsKey("service")) {
      query.put("name", query.remove("service"));
    }
    ApiClient api = api();
    List<JsonNode> items = new ArrayList<>();
    JsonNode page;
    do {
      query.put("offset", Integer.toString(items.size()));
      query.put("limit", Integer.toString(limit - items.size()));
      page = api.get(ApiClient.path(subject.name()), query);
      page.path("items").forEach(items::add);
    } while (!page.path("items").isEmpty()
        && items.size() < Math.min(limit, page.path("total").asInt()));
    print(items);
    printNotes(page);
    if (items.size() < page.path("total").asInt()) {
      err()
          .printf("note: these are the first %d of %d%n", items.size(), page.path("total").asInt());
    }
  }

  private void print(List<JsonNode> items) {
    if (json) {
      Json.printArray(items.stream(), out());
      return;
    }
    switch (subject) {
      case peers -> BgpTables.peers(items).print(out());
      case routes -> BgpTables.routes(items).print(out());
      case policies -> PolicyListing.printWithStatus(items, out());
      case services -> ServiceTables.services(items).print(out());
      case topology -> TopologyTables.topology(items).print(out());
      case lsps -> PcepTables.lsps(items).print(out());
      case forwarder -> ForwarderTable.of(items).print(out());
      case changes -> ServiceTables.changes(items).print(out());
      case audit -> AuditListing.of(items).print(out());
    }
  }
}
