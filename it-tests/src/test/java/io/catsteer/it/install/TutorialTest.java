package io.catsteer.it.install;

import static io.catsteer.it.interop.Catsteer.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.testing.Ports;
import io.catsteer.testing.TestFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's shell commands, on free ports. LabTest runs those at the lab's prompt. */
class TutorialTest {
  private final Map<String, Integer> ports =
      Map.of("1790", Ports.free(), "8179", Ports.free(), "8180", Ports.free());
  private final List<Program> daemons = new ArrayList<>();
  @TempDir private Path folder;

  @AfterEach
  void stop() {
    daemons.forEach(Program::close);
  }

  @Test
  void eachCommandPrintsWhatThePageShows() throws Exception {
    Files.createSymbolicLink(folder.resolve("bin"), TestFiles.project("bin"));
    Files.createDirectory(folder.resolve("examples"));
    for (String file : List.of("examples/tutorial.conf", "examples/headend.conf")) {
      Files.writeString(
          folder.resolve(file), onFreePorts(Files.readString(TestFiles.project(file))));
    }
    Program.succeed(folder, "bin/catsteer", "--version");

    for (TutorialStep step : TutorialStep.after("$")) {
      if (step.command().endsWith("&")) {
        daemons.add(shell("exec " + step.command().replaceFirst("&$", "")));
      } else if (step.isRepeatable()) {
        eventually().untilAsserted(() -> check(step));
      } else if (!step.command().equals("bin/catsteer-lab")) {
        check(step);
      }
    }
    for (Program daemon : daemons) {
      assertThat(daemon.await().exit()).isZero();
    }
  }

  private void check(TutorialStep step) throws Exception {
    Program.Result result = shell(step.command() + " 2>&1").await();
    assertThat(timeless(result.out()))
        .as(step.command())
        .isEqualTo(timeless(onFreePorts(step.output())));
    assertThat(result.exit()).as(step.command()).isZero();
  }

  private Program shell(String command) throws Exception {
    return new Program(
        folder, Map.of("CATSTEER_API", onFreePorts("http://127.0.0.1:8179")), "sh", "-c", command);
  }

  private String onFreePorts(String text) {
    for (var port : ports.entrySet()) {
      text = text.replaceAll("\\b" + port.getKey() + "\\b", port.getValue().toString());
    }
    return text;
  }

  private static String timeless(String output) {
    return output.replaceAll("\\d{4}-\\S+Z|\\b\\d+ (s|min)\\b", "TIME").replaceAll(" +", " ");
  }
}
