package io.catsteer.it.install;

import static io.catsteer.it.interop.Catsteer.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.it.install.Program.Result;
import io.catsteer.testing.Ports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {
  @TempDir private static Path folder;
  private static Path home;
  private static Path catsteer;

  @BeforeAll
  static void unpack() throws Exception {
    home = Archive.unpack(folder.resolve("a path with spaces"));
    catsteer =
        Files.createSymbolicLink(
            folder.resolve("link"), folder.relativize(home.resolve("bin/catsteer")));
  }

  @Test
  void printsItsVersionAndNothingElse() throws Exception {
    assertThat(new Program(folder, Map.of(), catsteer, "--version").await())
        .isEqualTo(new Result(0, "catsteer " + Archive.VERSION + "\n", ""));
  }

  @Test
  void runsTheDemo() throws Exception {
    Result demo = new Program(folder, Map.of(), catsteer, "demo").await();
    assertThat(demo.err()).isEmpty();
    assertThat(demo.out()).contains("frankfurt-gpu");
    assertThat(demo.exit()).isZero();
  }

  @Test
  void holdsTheManualAndTheUnit() {
    for (String name :
        List.of(
            "LICENSE",
            "docs/install.md",
            "examples/headend.conf",
            "systemd/catsteer.service",
            "monitoring/alerts.yml",
            "monitoring/dashboard.json")) {
      assertThat(home.resolve(name)).isNotEmptyFile();
    }
  }

  @Test
  void holdsNativeLibrariesForItsTwoPlatformsOnly() throws Exception {
    List<String> entries = new ArrayList<>();
    for (Path jar : jars(home)) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        zip.stream().map(ZipEntry::getName).forEach(entries::add);
      }
    }
    assertThat(entries)
        .filteredOn(name -> name.matches(".*\\.(so|dll|dylib|jnilib)"))
        .containsExactlyInAnyOrder(
            "META-INF/native/libnetty_transport_native_epoll_aarch_64.so",
            "META-INF/native/libnetty_transport_native_epoll_x86_64.so",
            "org/sqlite/native/Linux/aarch64/libsqlitejdbc.so",
            "org/sqlite/native/Linux/x86_64/libsqlitejdbc.so");
  }

  /** A build or an upgrade deletes the jars that a daemon was started from. */
  @Test
  void daemonOutlivesItsJarsAndTakesSignals() throws Exception {
    Path own = Archive.unpack(folder.resolve("daemon"));
    String api = "127.0.0.1:" + Ports.free();
    String settings = "state-dir = state\napi.listen = \"" + api + "\"\n";
    Path file = Files.writeString(folder.resolve("daemon.conf"), settings);
    try (Program daemon =
        new Program(folder, Map.of(), own.resolve("bin/catsteer"), "run", "-c", file)) {
      eventually().untilAsserted(() -> assertThat(daemon.err()).contains("API on"));
      for (Path jar : jars(own)) {
        Files.delete(jar);
      }

      Files.writeString(
          file, settings + "topology.nodes = [{ name = added, router-id = \"198.51.100.1\" }]");
      Program.succeed(folder, "sh", "-c", "kill -HUP " + daemon.process.pid());
      eventually()
          .untilAsserted(
              () ->
                  assertThat(Program.succeed(folder, catsteer, "show", "topology", "-c", file))
                      .contains("added"));

      daemon.process.destroy();
      Result stopped = daemon.await();
      assertThat(stopped.exit()).as(stopped.err()).isZero();
      assertThat(stopped.err()).doesNotContain("WARN", "ERROR");
    }
  }

  private static List<Path> jars(Path home) throws Exception {
    try (Stream<Path> files = Files.list(home.resolve("lib"))) {
      return files.filter(file -> file.toString().endsWith(".jar")).toList();
    }
  }
}
