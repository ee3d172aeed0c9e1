package io.catsteer.testing;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

/** Each case has a JVM of its own, since a process cannot change its environment. */
class TestFilesTest {
  @TempDir Path folder;

  /** Asks for a public file, and prints how a test would fare. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] args) {
      try {
        System.out.println("found " + TestFiles.publicData("zoo/Kdl.gml"));
      } catch (TestAbortedException e) {
        System.out.println("aborted");
      } catch (IllegalStateException e) {
        System.out.println("failed: " + e.getMessage());
      }
    }
  }

  @Test
  void missingDataSkipsWithALine() throws Exception {
    assertThat(probe(Map.of())).contains("Skipped: The public data has no " + file(), "aborted");
  }

  @Test
  void missingDataFailsInCi() throws Exception {
    assertThat(probe(Map.of("CI", "true"))).contains("failed: CI may not skip", file().toString());
  }

  @Test
  void dataBesideTheCheckoutIsFound() throws Exception {
    Files.createDirectories(file().getParent());
    Files.createFile(file());
    assertThat(probe(Map.of("CI", "true"))).contains("found " + file()).doesNotContain("Skipped");
  }

  private Path file() {
    return folder.resolve("shared/data/zoo/Kdl.gml");
  }

  private String probe(Map<String, String> environment) throws Exception {
    Path output = folder.resolve("output");
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Dcatsteer.root=" + folder.resolve("checkout"),
            "-cp",
            System.getProperty("java.class.path"),
            Probe.class.getName());
    builder.environment().remove("CI");
    builder.environment().putAll(environment);
    Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    assertThat(process.waitFor(60, SECONDS)).as("it ends").isTrue();
    return Files.readString(output);
  }
}
