package io.catsteer.app.daemon;

import static io.catsteer.app.Running.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Cli;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.app.cli.Main;
import io.catsteer.testing.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon as a process of its own, and the signals that reach it. */
class ProcessTest {
  @TempDir Path folder;
  private final List<Process> processes = new ArrayList<>();
  private final String api = "127.0.0.1:" + Ports.free();

  private Process launch(String name, String text) throws IOException {
    Path file = Sample.write(folder.resolve(name), text);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    processes.add(
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                "-c",
                file.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(name + ".log").toFile())
            .start());
    return processes.get(processes.size() - 1);
  }

  private Process launchWithApi(String text) throws IOException {
    Process process = launch("c", text + "api.listen = \"" + api + "\"\n");
    eventually(() -> assertThat(Cli.run("show", "peers", "--api", api).exit()).isZero());
    return process;
  }

  @AfterEach
  void stop() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }

  @Test
  void everyAcknowledgedWriteSurvivesKillNine() throws Exception {
    List<String> acknowledged = new CopyOnWriteArrayList<>();
    for (int round = 0; round < 2; round++) {
      Process daemon = launchWithApi("state-dir = state\n");
      int enough = acknowledged.size() + 20;
      List<CompletableFuture<Void>> writers = new ArrayList<>();
      for (int writer = 1; writer <= 3; writer++) {
        int first = 100_000 * round + 10_000 * writer;
        writers.add(
            CompletableFuture.runAsync(
                () -> write(first, acknowledged), task -> new Thread(task).start()));
      }
      eventually(() -> assertThat(acknowledged.size()).isGreaterThan(enough));
      daemon.destroyForcibly().waitFor();
      writers.forEach(CompletableFuture::join);
    }
    try (Running again = new Running(folder.resolve("again"), "state-dir = state\n")) {
      assertThat(again.get("/v1/policies?limit=10000").findValuesAsText("name"))
          .containsAll(acknowledged);
      assertThat(launch("second", "state-dir = state\n").waitFor()).isOne();
      assertThat(folder.resolve("second.log"))
          .content()
          .hasLineCount(1)
          .contains("in use by another catsteer");
    }
  }

  private void write(int firstColor, List<String> acknowledged) {
    for (int color = firstColor; color < firstColor + 1500; color++) {
      Path file =
          Sample.write(
              folder.resolve(firstColor + ".json"), Sample.POLICY_JSON.replace("200", "" + color));
      if (Cli.run("policy", "put", "p" + color, file, "--api", api).exit() != 0) {
        return;
      }
      acknowledged.add("p" + color);
    }
  }

  @Test
  void hangUpReloadsAndTerminateSaysCease() throws Exception {
    try (Running headend =
        new Running(folder.resolve("h"), Running.listening("198.51.100.1", ""))) {
      Process daemon =
          launchWithApi(headend.dialled("198.51.100.100", "") + Sample.NETWORK + Sample.SERVICE);
      Path file = folder.resolve("c");
      String good = Files.readString(file);
      Sample.write(file, good.replace("color = 100", "color = 0"));
      hangUp(daemon);
      eventually(
          () ->
              assertThat(folder.resolve("c.log")).content().contains("not reloaded", "color = 0"));
      Sample.write(file, good.replace("color = 100", "color = 7"));
      hangUp(daemon);
      eventually(
          () ->
              assertThat(headend.get("/v1/policies").findValuesAsText("color"))
                  .containsExactly("7"));
      daemon.destroy();
      assertThat(daemon.waitFor()).isZero();
      eventually(
          () ->
              assertThat(headend.get("/v1/peers").at("/items/0/last-error").asText())
                  .contains("shutting down"));
      assertThat(headend.get("/v1/peers").at("/items/0/sessions").asInt()).isOne();
    }
  }

  private static void hangUp(Process process) throws Exception {
    assertThat(new ProcessBuilder("sh", "-c", "kill -HUP " + process.pid()).start().waitFor())
        .isZero();
  }

  @Test
  void whenTheActiveControllerIsKilledTheOthersPathTakesOver() throws Exception {
    String two =
        "bgp.peers = ${bgp.peers} [{ address = \"127.0.0.2\", as = 65000, passive = true }]\n";
    String rest = Sample.NETWORK + Sample.SERVICE;
    try (Running headend =
            new Running(folder.resolve("h"), Running.listening("198.51.100.1", "") + two);
        Running other =
            new Running(
                folder.resolve("o"),
                headend.dialled("198.51.100.101", "local-address = \"127.0.0.2\"")
                    + rest
                    + "controller-id = 1")) {
      Process active = launch("c", headend.dialled("198.51.100.100", "") + rest);
      eventually(
          () ->
              assertThat(headend.get("/v1/policies").findValuesAsText("state"))
                  .containsExactly("active", "standby"));
      assertThat(headend.get("/v1/policies").at("/items/0/distinguisher").asLong())
          .isEqualTo(0x00336401);
      active.destroyForcibly();
      eventually(
          () ->
              assertThat(headend.get("/v1/policies").findValuesAsText("state"))
                  .containsExactly("active"));
      assertThat(headend.get("/v1/policies").at("/items/0/distinguisher").asLong())
          .isEqualTo(0x10336401);
    }
  }
}
