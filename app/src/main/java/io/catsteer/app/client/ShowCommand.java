package io.catsteer.app.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.json.Json;
import io.catsteer.app.text.PolicyTable;
import io.catsteer.app.text.StateTables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code catsteer show}. */
@Command(
    description = "Show the running daemon's state.",
    modelTransformer = ShowCommand.Filters.class)
public final class ShowCommand extends ClientCommand {
  /** What there is to show, spelled as it is typed. */
  private enum Subject {
    peers,
    routes,
    policies,
    services,
    topology,
    changes
  }

  /** Each filter is an option, and goes to the API under the same name. */
  static final class Filters implements IModelTransformer {
    private static final List<List<String>> ALL =
        List.of(
            List.of("address", "peers"),
            List.of("state", "peers"),
            List.of("family", "routes"),
            List.of("peer", "routes"),
            List.of("color", "routes and policies"),
            List.of("endpoint", "routes and policies"),
            List.of("headend", "policies"),
            List.of("service", "policies and changes"),
            List.of("source", "policies: service, explicit or received"),
            List.of("name", "policies and services"),
            List.of("node", "topology"));

    @Override
    public CommandSpec transform(CommandSpec spec) {
      for (List<String> filter : ALL) {
        spec.addOption(
            OptionSpec.builder("--" + filter.get(0))
                .type(String.class)
                .paramLabel("VALUE")
                .description("Filters " + filter.get(1) + ".")
                .build());
      }
      return spec;
    }
  }

  @Spec private CommandSpec command = CommandSpec.create();

  @Parameters(paramLabel = "WHAT", description = "One of ${COMPLETION-CANDIDATES}.")
  private Subject subject = Subject.peers;

  @Option(names = "--json", description = "Print a JSON array in place of the table.")
  private boolean json;

  @Option(names = "--limit", paramLabel = "N", description = "Show only the first N.")
  private int limit = Integer.MAX_VALUE;

  @Override
  public void run() {
    Map<String, String> query = new LinkedHashMap<>();
    for (List<String> filter : Filters.ALL) {
      String value = command.findOption(filter.get(0)).getValue();
      if (value != null) {
        query.put(filter.get(0), value);
      }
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
      case peers -> StateTables.peers(items).print(out());
      case routes -> StateTables.routes(items).print(out());
      case policies -> PolicyTable.printWithStatus(items, out());
      case services -> StateTables.services(items).print(out());
      case topology -> StateTables.topology(items).print(out());
      case changes -> StateTables.changes(items).print(out());
    }
  }
}
