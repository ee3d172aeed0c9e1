package io.catsteer.app.daemon;

import static io.catsteer.app.Running.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Cli;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.bgp.UnicastRoute;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.control.ReportSource;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Load that comes over BGP from the egress routers b and c. */
class EdgeMetadataTest {
  private static final String UNICAST = "families = [ipv4-unicast]";
  private static final String AGENT =
      "agents = [{ service = web, instance = %s, prefix = \"203.0.113.0/24\", hold-down = 0s }]\n";

  @TempDir Path folder;
  private String config;
  private Running controller;

  @BeforeEach
  void start() {
    String second =
        "bgp.peers = ${bgp.peers} [{ address = \"127.0.0.2\", as = 65000, passive = true, "
            + UNICAST
            + " }]\n";
    config =
        Running.listening("198.51.100.100", UNICAST) + second + Sample.NETWORK + Sample.SERVICE;
    controller = new Running(folder.resolve("c"), config);
  }

  @AfterEach
  void stop() {
    controller.close();
  }

  private JsonNode instance(int index) {
    return controller.get("/v1/services/web").path("instances").path(index);
  }

  @Test
  void twoAgentsReportOnOnePrefix() {
    try (Running near =
            new Running(
                folder.resolve("b"),
                controller.dialled("198.51.100.2", UNICAST) + AGENT.formatted("near"));
        Running far =
            new Running(
                folder.resolve("f"),
                controller.dialled("198.51.100.3", UNICAST + ", local-address = \"127.0.0.2\"")
                    + AGENT.formatted("far"))) {
      far.report("far", "{\"score\":9}");
      near.report("near", "{\"load\":0.98}");
      eventually(
          () ->
              assertThat(List.of(instance(0), instance(1)))
                  .extracting(i -> i.path("load").asDouble())
                  .containsExactly(0.98, 0.1));
      assertThat(controller.weights()).containsKey("2");
      near.report("near", "{\"available\":false}");
      eventually(() -> assertThat(controller.weights()).containsOnlyKeys("2"));
      near.report("near", "{\"service-delay-ms\":300}");
      eventually(() -> assertThat(instance(0).path("load").asDouble()).isEqualTo(0.3));
      far.close();
      eventually(() -> assertThat(instance(1).path("state").asText()).isEqualTo("unavailable"));
    }
  }

  @Test
  void editsAtEitherEndKeepTheReport() {
    String agent = controller.dialled("198.51.100.2", UNICAST) + AGENT.formatted("near");
    try (Running near = new Running(folder.resolve("b"), agent)) {
      near.report("near", "{\"load\":0.4}");
      eventually(() -> assertThat(instance(0).path("load").asDouble()).isEqualTo(0.4));
      for (String name : List.of("renamed", "near")) {
        controller.edit(
            config
                .replace("name = near", "name = " + name)
                .replace("egress = b", name.equals("near") ? "egress = b" : "egress = a"));
        assertThat(controller.cli("reload").exit()).isZero();
      }
      assertThat(instance(0).path("load").asDouble()).isEqualTo(0.4);

      near.report("near", "{\"available\":false}");
      near.edit(agent.replace("hold-down = 0s", "hold-down = 1s, preference = 5"));
      assertThat(near.cli("reload").exit()).isZero();
      eventually(
          () ->
              assertThat(
                      controller
                          .daemon
                          .thread()
                          .read(loop -> loop.heard("web", "near", ReportSource.BGP))
                          .join()
                          .last())
                  .extracting(last -> last.report().site().preference())
                  .isEqualTo(5L));
      assertThat(instance(0).path("state").asText()).isEqualTo("unavailable");
    }
  }

  @Test
  void anAgentsRouteHasTheDraftsLayout() {
    String agent =
        AGENT
            .formatted("near")
            .replace("hold-down", "site-id = 7, preference = 9, capacity = 500, hold-down");
    Path file =
        Sample.write(folder.resolve("a"), controller.dialled("198.51.100.2", UNICAST) + agent);
    assertThat(Cli.run("plan", "--hex", "-c", file).out())
        .contains("802a18" + "0001050000000009" + "0002058000070000" + "00050500000001f4");
  }

  @Test
  void aRouterTagsItsServiceRouteAndReportsTheSiteOnItsLoopback() {
    try (Running router =
        new Running(folder.resolve("b"), controller.dialled("198.51.100.2", UNICAST))) {
      // Site 7, with a capability of 200 of which 50 are available.
      announce(router, "203.0.113.1", "0002058000070000" + "00050500000000c8" + "0006050000000032");
      eventually(() -> assertThat(instance(0).path("load").asDouble()).isEqualTo(0.75));
      announce(router, "198.51.100.2", "0002050000070000");
      eventually(() -> assertThat(instance(0).path("state").asText()).isEqualTo("unavailable"));
      announce(router, "198.51.100.2", "0002050000070064");
      eventually(() -> assertThat(instance(0).path("state").asText()).isEqualTo("available"));
      announce(router, "203.0.113.1", "000205");
      eventually(() -> assertThat(instance(0).has("load")).isFalse());
      assertThat(instance(0).path("state").asText()).isEqualTo("available");
      assertThat(instance(1).has("report")).isFalse();
    }
  }

  private static void announce(Running router, String address, String metadata) {
    router
        .daemon
        .bgp()
        .speaker()
        .announce(
            List.of(
                new UnicastRoute(
                    Prefix.parse(address),
                    IpAddress.parse("198.51.100.2"),
                    null,
                    Octets.ofHex(metadata))));
  }
}
