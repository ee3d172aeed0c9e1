package io.catsteer.app.daemon;

import static io.catsteer.app.Running.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.app.daemon.store.Store;
import io.catsteer.control.ServiceMemory;
import io.catsteer.testing.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A dead site gets no traffic from real daemons, whichever of them restarts. */
class DeadSiteTest {
  private static final String CONFIG = Sample.NETWORK + Sample.SERVICE;
  private static final String STATE = "state-dir = state\n";
  private static final String UNICAST = "families = [ipv4-unicast]";
  private static final String LISTENING = Running.listening("198.51.100.100", UNICAST);
  private static final String AGENT =
      "agents = [{ service = web, instance = near, prefix = \"203.0.113.1/32\" }]\n";
  private static final String DOWN = "{\"available\": false}";

  @TempDir Path folder;

  private Running controller(String text) {
    return new Running(folder.resolve("controller"), text);
  }

  private Running egress(Running controller, String text) {
    return new Running(
        folder.resolve("egress"), controller.dialled("198.51.100.2", UNICAST) + text);
  }

  private static JsonNode near(Running controller) {
    return controller.get("/v1/services/web").at("/instances/0");
  }

  private static void awaitBgp(Running controller, String state) {
    eventually(() -> assertThat(near(controller).at("/sources/bgp").asText()).isEqualTo(state));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eitherTheAgentOrTheControllerRemembers(boolean agentHasState) {
    for (int start = 0; start < 2; start++) {
      try (Running controller = controller(LISTENING + CONFIG + (agentHasState ? "" : STATE));
          Running agent = egress(controller, AGENT + (agentHasState ? STATE : ""))) {
        if (start == 0) {
          agent.report("near", DOWN);
        }
        eventually(
            () ->
                assertThat(controller.get("/v1/routes?family=ipv4-unicast").path("items"))
                    .hasSize(1));
        awaitBgp(controller, "declared-down");
        assertThat(controller.weights()).containsOnlyKeys("2");
        if (start == 1) {
          agent.report("near", "{\"available\": true}");
          eventually(() -> assertThat(controller.weights()).containsKey("1"));
        }
      }
    }
  }

  @Test
  void aRouteThatWentWhileTheControllerWasAwayCountsAsWithdrawn() {
    try (Running controller = controller(LISTENING + CONFIG + STATE);
        Running agent = egress(controller, AGENT)) {
      awaitBgp(controller, "route-up");
      controller.close();
    }
    try (Running controller = controller(LISTENING + CONFIG + STATE)) {
      awaitBgp(controller, "remembered");
      try (Running router = egress(controller, "")) {
        awaitBgp(controller, "route-down");
        assertThat(controller.weights()).containsOnlyKeys("2");
      }
    }
  }

  @Test
  void badNewsIsSavedUnaskedAndOutlivesAStepOfTheClock() throws IOException {
    Path crashed = Files.createDirectory(folder.resolve("crashed"));
    try (Running controller = controller(CONFIG + STATE)) {
      controller.report("near", DOWN);
      eventually(
          () ->
              assertThat(controller.daemon.store().memories(Long.MAX_VALUE / 2).get("web").health())
                  .containsKey("near"));
      ServiceMemory saved =
          controller.daemon.store().memories(System.currentTimeMillis()).get("web");
      try (Store store = Store.open(crashed)) {
        store.putMemories(Map.of("web", saved.shifted(-600_000)));
      }
    }
    try (Running controller = controller(CONFIG + "state-dir = crashed\n")) {
      assertThat(near(controller).path("state").asText()).isEqualTo("unavailable");
      assertThat(controller.weights()).containsOnlyKeys("2");
      assertThat(controller.cli("report", "web", "near", "--forget").out()).contains("forgotten");
      assertThat(controller.weights()).containsKey("1");
    }
  }

  @Test
  void aScrapeThatHasNeverWorkedFallsSilentAndSaysWhy() {
    String scrape =
        "sid = 24001, scrape { url = \"http://127.0.0.1:%d/\", metric = load }"
            .formatted(Ports.free());
    try (Running controller =
        controller(
            CONFIG.replace("sid = 24001", scrape).replace("color", "metrics-ttl = 1s, color"))) {
      eventually(
          () ->
              assertThat(controller.cli("show", "services").out())
                  .contains("silent", "its scrape fails: ", "refused"));
      assertThat(controller.weights()).containsOnlyKeys("2");
      assertThat(controller.call("GET", "/metrics", "").body())
          .contains("catsteer_instance_scrape_failing{instance_name=\"near\",service=\"web\"} 1");
    }
  }

  @Test
  void anInstanceThatShouldReportAndNeverHasFallsSilentUntilThatIsNotExpected() {
    String config = CONFIG.replace("color", "metrics-ttl = 100ms, expect-reports = on, color");
    try (Running controller = controller(config)) {
      eventually(() -> assertThat(near(controller).path("state").asText()).isEqualTo("silent"));
      controller.edit(config.replace("= on", "= off"));
      controller.cli("reload");
      assertThat(near(controller).path("state").asText()).isEqualTo("available");
    }
  }

  @Test
  void aScrapeDoesNotUndoAHealthCheck() {
    try (Running exporter = new Running(folder.resolve("exporter"), CONFIG)) {
      String scrape =
          "sid = 24001, scrape { url = \"%s/metrics\", metric = catsteer_instance_load, interval = 100ms }"
              .formatted(exporter.url());
      try (Running controller = controller(CONFIG.replace("sid = 24001", scrape))) {
        controller.report("near", DOWN);
        exporter.report("near", "{\"load\": 0.1}");
        eventually(
            () -> assertThat(near(controller).at("/sources/scrape").asText()).isEqualTo("up"));
        assertThat(controller.weights()).containsOnlyKeys("2");
      }
    }
  }

  @Test
  void aLiveControllersPathBeatsAStoppedOnes() {
    String restart = "bgp.graceful-restart = true\n";
    String second =
        "bgp.peers = ${bgp.peers} [{ address = \"127.0.0.2\", as = 65000, passive = true }]\n";
    try (Running headend =
            new Running(
                folder.resolve("h"), Running.listening("198.51.100.1", "") + second + restart);
        Running live =
            controller(
                headend.dialled("198.51.100.100", "") + restart + CONFIG + "controller-id = 1");
        Running stopped =
            new Running(
                folder.resolve("s"),
                headend.dialled("198.51.100.101", "local-address = \"127.0.0.2\"")
                    + restart
                    + CONFIG.replace("color", "preference = 200, color")
                    + "controller-id = 2")) {
      live.report("near", DOWN);
      eventually(() -> assertThat(pathsAt(headend)).containsExactly("ACTIVE [1]", "STANDBY [2]"));
      stopped.close();
      eventually(() -> assertThat(pathsAt(headend)).containsExactly("ACTIVE [2]", "STANDBY [1]"));
    }
  }

  private static Stream<String> pathsAt(Running headend) {
    return headend.daemon.bgp().headend().policies().stream()
        .flatMap(policy -> policy.candidates().stream())
        .map(path -> path.state() + " " + path.path().cats().csciIds());
  }
}
