package io.catsteer.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Cli;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.app.daemon.store.Store;
import io.catsteer.app.input.JsonInput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OperationsTest {
  private static final String CONFIG = Sample.NETWORK + Sample.SERVICE;

  @TempDir Path folder;

  private Connection lockStore() throws SQLException {
    Connection other =
        DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("state/catsteer.db"));
    try (Statement sql = other.createStatement()) {
      sql.execute("BEGIN EXCLUSIVE");
    }
    return other;
  }

  @Test
  void aLockedStoreIsCalledLockedAndAReloadThenChangesNothing() throws SQLException {
    String bgp = Running.listening("198.51.100.100", "");
    try (Running daemon = new Running(folder.resolve("c"), bgp + CONFIG + "state-dir = state")) {
      assertThat(daemon.call("GET", "/metrics", "").body()).contains("catsteer_store_writable 1");
      daemon.edit(
          bgp.replace("address = \"127.0.0.1", "address = \"127.0.0.7")
              + CONFIG
              + "state-dir = state");
      try (Connection unused = lockStore()) {
        assertThat(daemon.call("POST", "/v1/reload", "").error())
            .startsWith("503")
            .contains("has it locked");
        assertThat(daemon.get("/v1/peers").findValuesAsText("address"))
            .containsExactly("127.0.0.1");
        assertThat(daemon.call("PUT", "/v1/policies/p", Sample.POLICY_JSON).status())
            .isEqualTo(503);
        assertThat(daemon.call("GET", "/metrics", "").body()).contains("catsteer_store_writable 0");
      }
    }
    try (Connection unused = lockStore()) {
      assertThatThrownBy(() -> Store.open(folder.resolve("state")))
          .hasMessageContaining("has it locked")
          .hasMessageNotContaining("damaged");
    }
  }

  @Test
  void aPutSaysWhatRoutersWillNotUse() {
    try (Running daemon =
        new Running(
            folder.resolve("c"),
            Running.listening("198.51.100.100", "families = [ipv4-srpolicy, ipv4-unicast]")
                + CONFIG)) {
      String service =
          """
        {"cs-id": "203.0.113.9", "color": 9, "data-plane": "mpls", "announce": true,
         "instances": [{"name": "i", "csci-id": 1, "egress": "b", "sid": 24009}]}
        """;
      assertThat(daemon.call("PUT", "/v1/services/s", service).json().path("notes").toString())
          .contains("routers will not use its route to 203.0.113.9/32");
    }
  }

  @Test
  void aNameThatIsNotUtf8GetsANote() throws IOException {
    Path file = folder.resolve("c");
    Files.writeString(
        file, "# Größe\n" + CONFIG.replace("near", "\"zürich\""), StandardCharsets.ISO_8859_1);
    Cli check = Cli.run("check", "-c", file);
    assertThat(check.exit()).isZero();
    assertThat(check.err()).contains(":18: the file is not UTF-8, so 'ü' is a guess");
  }

  @Test
  void aFolderInPlaceOfTheStoreIsNotCalledDamaged() throws IOException {
    Files.createDirectories(folder.resolve("catsteer.db"));
    assertThatThrownBy(() -> Store.open(folder)).hasMessageEndingWith("it is a folder");
  }

  @Test
  void theControlSocketTellsOfAnEditThatOnlyTheDaemonRefuses() {
    Path socket = folder.resolve("control");
    try (Running daemon = new Running(folder.resolve("c"), CONFIG);
        ControlSocket unused = ControlSocket.listen(socket, daemon.daemon.admin())) {
      assertThatThrownBy(() -> ControlSocket.listen(socket, daemon.daemon.admin()))
          .hasMessageStartingWith("cannot listen");
      assertThat(Cli.run("reload", "--control-socket", socket).out()).contains("reloaded");

      daemon.edit(CONFIG + "controller-id = 3");
      Cli refused = Cli.run("reload", "--control-socket", socket);
      assertThat(refused.exit()).isEqualTo(2);
      assertThat(refused.err()).contains("controller-id: this change needs a restart");
    }
    assertThat(Cli.run("reload", "--control-socket", socket).exit()).isOne();
  }

  @Test
  void whatIsExportedGoesIntoAnotherDaemon() {
    try (Running from = new Running(folder.resolve("from"), CONFIG);
        Running to = new Running(folder.resolve("to"), CONFIG)) {
      from.call("PUT", "/v1/policies/p", Sample.POLICY_JSON);
      from.call(
          "PUT",
          "/v1/services/s",
          """
          {"cs-id": 9, "color": 9, "data-plane": "mpls",
           "instances": [{"name": "i", "csci-id": 1, "egress": "b", "sid": 24009}]}
          """);
      from.cli("drain", "web", "far");

      JsonNode export = JsonInput.parse(from.cli("export").out());
      for (String kind : List.of("services", "policies")) {
        assertThat(export.path(kind)).hasSize(1);
        JsonNode entry = export.path(kind).path(0);
        assertThat(
                to.call("PUT", "/v1/" + kind + "/" + entry.path("name").asText(), entry.toString())
                    .status())
            .isEqualTo(201);
      }
      assertThat(to.get("/v1/policies")).isEqualTo(from.get("/v1/policies"));
      assertThat(export.path("drains").toString())
          .isEqualTo("[{\"service\":\"web\",\"instance\":\"far\"}]");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyAStopForGoodTakesThePathsFromAPeerUnderGracefulRestart(boolean forGood) {
    String restart = "bgp.graceful-restart = true\n";
    try (Running headend =
        new Running(folder.resolve("h"), Running.listening("198.51.100.1", "") + restart)) {
      try (Running daemon =
          new Running(
              folder.resolve("c"), headend.dialled("198.51.100.100", "") + restart + CONFIG)) {
        Running.eventually(() -> assertThat(headend.weights()).isNotEmpty());
        if (forGood) {
          CompletableFuture<Void> asked = new CompletableFuture<>();
          daemon.daemon.onStopRequest(() -> asked.complete(null));
          assertThat(daemon.cli("stop").out()).contains("stopping");
          assertThat(asked).succeedsWithin(Duration.ofMinutes(1));
        }
      }
      Running.eventually(
          () ->
              assertThat(headend.get("/v1/routes").findValuesAsText("stale"))
                  .isEqualTo(forGood ? List.of() : List.of("true")));
    }
  }
}
