package io.catsteer.app.cli.client;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The filters of {@code show}. Each goes to the API under its own name, and is judged there. */
final class ShowFilters {
  @Option(names = "--address", paramLabel = "ADDRESS", description = "Filters peers.")
  private @Nullable String address;

  @Option(names = "--state", paramLabel = "STATE", description = "Filters peers and lsps.")
  private @Nullable String state;

  @Option(names = "--protocol", paramLabel = "bgp|pcep", description = "Filters peers.")
  private @Nullable String protocol;

  @Option(names = "--pcc", paramLabel = "ADDRESS", description = "Filters lsps.")
  private @Nullable String pcc;

  @Option(names = "--family", paramLabel = "FAMILY", description = "Filters routes.")
  private @Nullable String family;

  @Option(
      names = "--peer",
      paramLabel = "ADDRESS",
      description = "Filters routes; `local` for our own.")
  private @Nullable String peer;

  @Option(
      names = "--color",
      paramLabel = "N",
      description = "Filters routes, policies and forwarder.")
  private @Nullable String color;

  @Option(
      names = "--endpoint",
      paramLabel = "ADDRESS",
      description = "Filters routes, policies and forwarder.")
  private @Nullable String endpoint;

  @Option(names = "--headend", paramLabel = "NODE", description = "Filters policies and lsps.")
  private @Nullable String headend;

  @Option(
      names = "--service",
      paramLabel = "NAME",
      description = "Filters services, policies, lsps, forwarder and changes.")
  private @Nullable String service;

  @Option(
      names = "--source",
      paramLabel = "KIND",
      description = "Filters policies: service, explicit or received.")
  private @Nullable String source;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "Filters policies, services and lsps.")
  private @Nullable String name;

  @Option(names = "--node", paramLabel = "NODE", description = "Filters topology.")
  private @Nullable String node;

  Map<String, String> toQuery() {
    Map<String, String> query = new LinkedHashMap<>();
    query.compute("address", (key, none) -> address);
    query.compute("state", (key, none) -> state);
    query.compute("protocol", (key, none) -> protocol);
    query.compute("pcc", (key, none) -> pcc);
    query.compute("family", (key, none) -> family);
    query.compute("peer", (key, none) -> peer);
    query.compute("color", (key, none) -> color);
    query.compute("endpoint", (key, none) -> endpoint);
    query.compute("headend", (key, none) -> headend);
    query.compute("service", (key, none) -> service);
    query.compute("source", (key, none) -> source);
    query.compute("name", (key, none) -> name);
    query.compute("node", (key, none) -> node);
    return query;
  }
}
