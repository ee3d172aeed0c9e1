package io.catsteer.app.daemon.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.app.input.FailureException;
import io.catsteer.control.Backoff;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.Health;
import io.catsteer.control.HealthMemory;
import io.catsteer.control.LoadReport;
import io.catsteer.control.ReceivedReport;
import io.catsteer.control.ReportField;
import io.catsteer.control.ReportSource;
import io.catsteer.control.ServiceMemory;
import io.catsteer.control.SourceState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
  private static final String CONFIG =
      Sample.NETWORK + Sample.SERVICE + "state-dir = \"my state?\"\n";

  @TempDir Path folder;

  private Running start(String config) {
    return new Running(folder.resolve("c.conf"), config);
  }

  @Test
  void aRestartKeepsEntriesReportsWeightsAndDrains() {
    Map<String, Integer> weights;
    try (Running first = start(CONFIG)) {
      assertThat(
              first
                  .call("PUT", "/v1/policies/p", Sample.POLICY_JSON)
                  .json()
                  .path("durable")
                  .asBoolean())
          .isTrue();
      first.call("PUT", "/v1/policies/gone", Sample.POLICY_JSON.replace("200", "201"));
      first.call("DELETE", "/v1/policies/gone", "");
      first.report("near", "{\"load\":1.2}");
      first.report("near", "{\"load\":0.9}");
      first.report("far", "{\"load\":0.55}");
      weights = first.weights();
      assertThat(weights).containsOnlyKeys("1", "2");
    }
    try (Running second = start(CONFIG)) {
      assertThat(second.get("/v1/policies?source=explicit").findValuesAsText("name"))
          .containsExactly("p");
      assertThat(second.weights()).isEqualTo(weights);
      assertThat(second.get("/v1/services/web").at("/instances/0/report-age-s").asDouble())
          .isPositive();
      second.cli("drain", "web", "far");
    }
    try (Running third = start(CONFIG)) {
      assertThat(third.weights()).containsOnlyKeys("1");
      assertThat(third.get("/v1/services/web").at("/instances/1/state").asText())
          .isEqualTo("drained");
    }
  }

  @Test
  void anEntryThatNoLongerFitsIsKeptUntilItDoes() {
    String entry =
        "{\"cs-id\":9,\"color\":9,\"instances\":[{\"name\":\"x\",\"csci-id\":1,\"egress\":\"c\",\"sid\":24009}]}";
    try (Running first = start(CONFIG)) {
      assertThat(first.call("PUT", "/v1/services/mail", entry).status()).isEqualTo(201);
    }
    try (Running second = start("state-dir = \"my state?\"")) {
      assertThat(second.get("/v1/services").path("items")).isEmpty();
      second.edit(CONFIG);
      second.cli("reload");
      assertThat(second.call("GET", "/v1/services/mail", "").status()).isEqualTo(200);
    }
  }

  @Test
  void aMendedEntryIsProtectedFromReloadsAgain() {
    String byName = Sample.POLICY_JSON.replace("\"198.51.100.1\"", "\"%s\"");
    try (Running first = start(CONFIG)) {
      first.call("PUT", "/v1/policies/p", byName.formatted("c"));
    }
    String withNode =
        "state-dir = \"my state?\", topology.nodes = [{ name = %s, router-id = \"198.51.100.9\" }]";
    try (Running second = start(withNode.formatted("x"))) {
      assertThat(second.call("PUT", "/v1/policies/p", byName.formatted("x")).status())
          .isEqualTo(200);
      second.edit(withNode.formatted("y"));
      assertThat(second.cli("reload").err())
          .contains("the policy p, added through the API, would not fit");
    }
  }

  @Test
  void deletingAnEntryThatTheFileOverridesKeepsTheDrainsOfTheFilesService() {
    Path state = folder.resolve("my state?");
    try (Store store = Store.open(state)) {
      store.putEntry("service", "web", "{}");
    }
    try (Running daemon = start(CONFIG + "headends = []")) {
      daemon.cli("drain", "web", "far");
      daemon.daemon.thread().read(ControlLoop::takeTouched).join();
      assertThat(daemon.call("DELETE", "/v1/services/web", "").status()).isEqualTo(200);
    }
    try (Store store = Store.open(state)) {
      assertThat(store.entries("service")).isEmpty();
      assertThat(store.memories(0).get("web").drained()).containsExactly("far");
    }
  }

  @Test
  void aFolderInUseIsRefused() {
    try (Store first = Store.open(folder)) {
      assertThatThrownBy(() -> Store.open(folder))
          .hasMessageEndingWith("is in use by another catsteer");
      first.putEntry("policy", "p", "{}");
    }
    try (Store again = Store.open(folder)) {
      assertThat(again.entries("policy")).containsOnlyKeys("p");
    }
  }

  @Test
  void aDamagedOrNewerFileIsRefusedAndLeftAsItIs() throws IOException, SQLException {
    try (Store store = Store.open(folder)) {
      store.putEntry("policy", "p", Sample.POLICY_JSON);
    }
    Path file = folder.resolve("catsteer.db");
    byte[] good = Files.readAllBytes(file);
    byte[] oneDigit = new String(good, ISO_8859_1).replace("24101", "24102").getBytes(ISO_8859_1);
    for (byte[] damaged :
        List.of(
            new byte[0], new byte[good.length], Arrays.copyOf(good, good.length / 2), oneDigit)) {
      Files.write(file, damaged);
      assertRefused(file, "is damaged");
    }
    Files.write(file, good);
    execute("PRAGMA user_version = 2");
    assertRefused(file, "has format version 2");
  }

  private void assertRefused(Path file, String cause) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> Store.open(folder))
        .isInstanceOf(FailureException.class)
        .hasMessageContaining(cause);
    assertThat(file).hasBinaryContent(before);
  }

  /** Every later release must read this: it is format 1, written out by hand. */
  @Test
  void formatOneIsRead() throws SQLException {
    String memory =
        "{\"reports\":{\"near\":{\"at\":5000,\"expires\":true,\"capacity\":7,\"percent-up\":50,\"preference\":3,"
            + "\"report\":{\"available\":true,\"load\":0.5,\"service-delay-ms\":8.0,\"score\":4.0}}},"
            + "\"weights\":{\"a\":{\"near\":3,\"far\":1}},\"drained\":[\"far\"]}";
    CRC32C crc = new CRC32C();
    crc.update(("memory\nweb\n" + memory).getBytes(ISO_8859_1));
    execute(
        "PRAGMA application_id = 1128354899",
        "PRAGMA user_version = 1",
        "CREATE TABLE document (kind TEXT NOT NULL, name TEXT NOT NULL, json TEXT NOT NULL, crc INTEGER NOT NULL, PRIMARY KEY (kind, name))",
        "INSERT INTO document VALUES ('memory', 'web', '" + memory + "', " + crc.getValue() + ")");
    LoadReport report =
        new LoadReport(
            true,
            Map.of(
                ReportField.LOAD, 0.5, ReportField.SERVICE_DELAY_MS, 8.0, ReportField.SCORE, 4.0),
            new LoadReport.SiteFacts(7L, 50, 3));
    try (Store store = Store.open(folder)) {
      assertThat(store.memories(9000))
          .isEqualTo(
              Map.of(
                  "web",
                  new ServiceMemory(
                      Map.of(
                          "near",
                          new HealthMemory(
                              Map.of(
                                  ReportSource.HTTP,
                                  new SourceState(
                                      Health.UP, 5000, new ReceivedReport(report, 5000))),
                              Backoff.NONE)),
                      Map.of("a", Map.of("near", 3, "far", 1)),
                      Set.of("far"),
                      Map.of())));
    }
  }

  private void execute(String... statements) throws SQLException {
    try (Connection db =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("catsteer.db"));
        Statement sql = db.createStatement()) {
      for (String statement : statements) {
        sql.execute(statement);
      }
    }
  }
}
