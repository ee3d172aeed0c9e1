package io.catsteer.app.cli.client;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.Json;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code catsteer what-if}. */
@Command(
    description =
        "Show what the running daemon would send and withdraw after failures. Nothing changes.",
    sortOptions = false)
public final class WhatIfCommand extends ClientCommand {
  @Option(
      names = "--link-down",
      paramLabel = "A,B",
      description = "Every link between two nodes fails.")
  private List<String> links = new ArrayList<>();

  @Option(names = "--node-down", paramLabel = "NODE", description = "A router fails.")
  private List<String> nodes = new ArrayList<>();

  @Option(
      names = "--instance-down",
      paramLabel = "SERVICE/INSTANCE",
      description = "An instance becomes unavailable.")
  private List<String> instances = new ArrayList<>();

  @Option(names = "--json", description = "Print the reply as JSON.")
  private boolean json;

  @Override
  public void run() {
    ObjectNode outage = Json.object();
    outage.set("link-down", Json.strings(links));
    outage.set("node-down", Json.strings(nodes));
    outage.set("instance-down", Json.strings(instances));
    printResult("what-if", api().send("POST", ApiClient.path("what-if"), outage.toString()), json);
  }
}
