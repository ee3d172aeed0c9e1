package io.catsteer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Cli;
import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.testing.Ports;
import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @TempDir Path folder;

  @Test
  void theDemoShowsTheWeightsFollowingLoadAndFailure() {
    Cli demo = Cli.run("demo");
    assertThat(demo.exit()).as(demo.err()).isZero();
    List<String> steps = List.of(String.join("\n", demo.rows()).split("\n\n", -1));
    assertThat(steps.get(1))
        .contains("1 frankfurt-gpu 2 67% 2.10 ms 16003 900001", "2 milan-gpu 1 33%");
    assertThat(steps.get(2))
        .contains("3 paris-gpu")
        .containsPattern("1 frankfurt-gpu \\d+ ([34]\\d|5[0-4])%");
    assertThat(steps.get(3)).contains("3 paris-gpu").doesNotContain("2 milan-gpu");
  }

  @ParameterizedTest
  @CsvSource({"figure-1-srv6.conf, 1", "figure-1-mpls.conf, 3"})
  void theExamplesReachTheirHeadend(String example, int firstWeight) throws IOException {
    String port = Integer.toString(Ports.free());
    try (Running headend =
            new Running(folder.resolve("h"), read("headend.conf").replace("1790", port));
        Running controller =
            new Running(folder.resolve("c"), read(example).replace("1790", port))) {
      Running.eventually(
          () ->
              assertThat(headend.get("/v1/policies").at("/items/0/state").asText())
                  .isEqualTo("active"));
      assertThat(headend.get("/v1/policies").at("/items/0/segment-lists/0/weight").asInt())
          .isEqualTo(firstWeight);
      Running.eventually(
          () ->
              assertThat(controller.cli("show", "policies").rows())
                  .contains("sent to 127.0.0.1:" + port + "; active: the headend uses it"));
    }
  }

  private static String read(String example) throws IOException {
    return Files.readString(TestFiles.project("examples/" + example));
  }

  @Test
  void misuseIsBadInput() {
    assertThat(Cli.run().exit()).isEqualTo(2);
    assertThat(Cli.run("chek").err()).contains("catsteer check");
    assertThat(Cli.run("plan").err()).startsWith("catsteer: Missing required option");
    assertThat(Cli.run("run", "-c", folder.resolve("none")))
        .matches(run -> run.exit() == 2 && run.err().lines().count() == 1);
  }

  @Test
  void helpAndCompletionKnowEveryCommand() {
    assertThat(Cli.run("--help").out()).contains("demo", "simulate", "explain");
    assertThat(Cli.run("show", "--help").out()).contains("--headend");
    assertThat(Cli.run("completion").out()).contains("complete -F", "--headend", "peers");
  }

  @Test
  void aMissingDaemonAndAPortInUseEachGetOneLine() {
    Cli show = Cli.run("show", "peers", "--api", "127.0.0.1:" + Ports.free());
    assertThat(show.exit()).isOne();
    assertThat(show.err()).hasLineCount(1).contains("no daemon answers", "catsteer run");
    try (Running first = new Running(folder.resolve("first"), "")) {
      Path file =
          Sample.write(
              folder.resolve("second"), "api.listen = \"" + first.url().substring(7) + "\"");
      Cli second = Cli.run("run", "-c", file);
      assertThat(second.exit()).isOne();
      assertThat(second.err()).hasLineCount(1).contains("the port is in use");
    }
  }
}
