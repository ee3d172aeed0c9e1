package io.catsteer.it.lab;

import static io.catsteer.it.lab.Layout.router;
import static io.catsteer.it.lab.Namespace.unchecked;
import static io.catsteer.it.lab.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.it.lab.Layout.Anycast;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The whole lab: the routers, the sites, and catsteer as controller, reflector and forwarder. */
final class Lab implements AutoCloseable {
  /** As {@code capacity} in controller.conf. */
  private static final List<Integer> WORKERS = List.of(30, 20, 10);

  /** Has the configuration and log of every daemon, and outlives the lab. */
  final Path folder = Path.of("/tmp/catsteer-lab-" + System.currentTimeMillis() / 1000);

  final Backbone backbone = new Backbone();
  final Map<String, Site> sites = new LinkedHashMap<>();
  final CatsteerProcess controller;
  final CatsteerProcess reflector;
  final CatsteerProcess forwarder;

  /** Builds the network, and starts nothing. */
  Lab() {
    unchecked(() -> Files.createDirectory(folder));
    backbone.build();
    Namespace control = backbone.at(Layout.CONTROL.name());
    controller = new CatsteerProcess("controller", control, 8179, folder);
    reflector = new CatsteerProcess("reflector", control, 8180, folder);
    forwarder =
        new CatsteerProcess("forwarder", backbone.at(router(Layout.FORWARDER)), 8179, folder);
  }

  void start() {
    for (int i = 0; i < Layout.SITES.size(); i++) {
      Site site = new Site(backbone.at(Layout.SITES.get(i).name()), WORKERS.get(i));
      sites.put(site.name(), site);
    }
    backbone.startRouters(folder);
    daemons().forEach(CatsteerProcess::start);
  }

  List<CatsteerProcess> daemons() {
    return List.of(controller, reflector, forwarder);
  }

  /** Returns the client behind a headend. */
  Namespace client(int headend) {
    return backbone.at("client-" + headend);
  }

  /** Waits until the controller knows every link, and each service answers from every site. */
  void awaitSteering() {
    await(
        "the controller has the topology",
        () -> assertThat(links()).hasSize(2 * Layout.TRUNKS.size()));
    for (Anycast service : Anycast.values()) {
      await(
          "r1 steers " + service.service + " to every site",
          () -> {
            assertThat(shares(service)).containsOnlyKeys(sites.keySet());
            Flow.once(client(Layout.FORWARDER), service, "/");
          });
    }
    await("r2 steers mpls", () -> Flow.once(client(Layout.PATHD), Anycast.MPLS, "/"));
  }

  /** Tries until neither an assertion nor a connection fails. It gives up if a daemon has died. */
  void await(String what, Runnable attempt) {
    eventually(what)
        .failFast(() -> daemons().forEach(CatsteerProcess::requireAlive))
        .untilAsserted(
            () -> {
              try {
                attempt.run();
              } catch (UncheckedIOException e) {
                throw new AssertionError(e.getMessage(), e);
              }
            });
  }

  /** Returns the links that the controller knows, by names such as "r1 r3". */
  Map<String, JsonNode> links() {
    Map<String, JsonNode> links = new TreeMap<>();
    for (JsonNode node : controller.get("/v1/topology").get("items")) {
      for (JsonNode link : node.path("links")) {
        String name = node.get("name").asText() + " " + link.get("to").asText();
        assertThat(links.put(name, link)).as("a second link " + name).isNull();
      }
    }
    return links;
  }

  /** Returns, for each site that has one, its share of new flows at the forwarder. */
  Map<String, Double> shares(Anycast service) {
    Map<String, Double> shares = new TreeMap<>();
    for (JsonNode item : forwarder.get("/v1/forwarder").get("items")) {
      if (item.path("service").asText().equals(service.service)
          && item.path("share").asDouble() > 0) {
        shares.put("site-" + item.get("csci-id").asText(), item.get("share").asDouble());
      }
    }
    return shares;
  }

  @Override
  public void close() {
    sites.values().forEach(Site::close);
    backbone.close();
  }
}
