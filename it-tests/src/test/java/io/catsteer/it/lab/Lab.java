package io.catsteer.it.lab;

import static io.catsteer.it.lab.Layout.router;
import static io.catsteer.it.lab.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.it.lab.Layout.Anycast;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The whole lab: the routers, the sites, and catsteer as controller, reflector and forwarder. */
final class Lab implements AutoCloseable {
  /** One segment list of a policy, with its SIDs parted by spaces. */
  record Branch(long weight, String segments) {}

  /** As {@code capacity} in controller.conf. */
  private static final List<Integer> WORKERS = List.of(30, 20, 10);

  final Backbone backbone = new Backbone();
  final Map<String, Site> sites = new LinkedHashMap<>();
  final CatsteerProcess controller;
  final CatsteerProcess reflector;
  final CatsteerProcess forwarder;
  private final Path folder;

  /**
   * Builds the network, and starts nothing. Every daemon's configuration and log go in a folder.
   */
  Lab(Path folder) {
    this.folder = folder;
    backbone.build();
    Namespace control = backbone.at(Layout.CONTROL.name());
    controller = new CatsteerProcess("controller", control, 8179, folder);
    reflector = new CatsteerProcess("reflector", control, 8180, folder);
    forwarder =
        new CatsteerProcess("forwarder", backbone.at(router(Layout.FORWARDER)), 8181, folder);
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

  /** Waits until the controller knows every link, and both headends steer. */
  void awaitSteering() {
    await(
        "the controller has the topology",
        () -> assertThat(links()).hasSize(2 * Layout.TRUNKS.size()));
    for (Anycast service : Anycast.values()) {
      await(
          "r1 steers " + service.service + " to every site",
          () -> {
            assertThat(branches(service)).containsOnlyKeys(sites.keySet());
            Flow.once(client(Layout.FORWARDER), service, "/");
          });
    }
    await("r2 steers mpls", () -> Flow.once(client(Layout.PATHD), Anycast.MPLS, "/"));
  }

  /** Tries until neither an assertion nor a connection fails. It gives up if a daemon has died. */
  void await(String what, Runnable attempt) {
    eventually(what)
        .failFast(() -> daemons().forEach(CatsteerProcess::requireNoCrash))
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
    for (JsonNode node : controller.get("/v1/topology")) {
      for (JsonNode link : node.path("links")) {
        String name = node.get("name").asText() + " " + link.get("to").asText();
        assertThat(links.put(name, link)).as("a second link " + name).isNull();
      }
    }
    return links;
  }

  /** Returns the lists of the path that is active at r1, by the site that each leads to. */
  Map<String, Branch> branches(Anycast service) {
    Map<String, Branch> branches = new TreeMap<>();
    for (JsonNode path : forwarder.get("/v1/policies?service=" + service.service)) {
      JsonNode lists = path.path("segment-lists");
      for (int i = 0; i < lists.size() && path.path("state").asText().equals("active"); i++) {
        // An SRv6 service has its CSCI-IDs as addresses, such as ::1.
        String site = "site-" + path.at("/csci-ids/" + i).asText().replace(":", "");
        branches.put(site, new Branch(lists.get(i).path("weight").asLong(1), sids(lists.get(i))));
      }
    }
    return branches;
  }

  private static String sids(JsonNode list) {
    List<String> sids = new ArrayList<>();
    for (JsonNode segment : list.get("segments")) {
      sids.add(segment.get(segment.has("label") ? "label" : "sid").asText());
    }
    return String.join(" ", sids);
  }

  @Override
  public void close() {
    sites.values().forEach(Site::close);
    backbone.close();
  }
}
