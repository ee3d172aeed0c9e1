package io.catsteer.it.install;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.it.install.Program.Result;
import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a small checkout, with scripts that stand in for java and mvn. */
class LauncherTest {
  private static final String JAVA =
      """
      [ "$1" != -version ] || { echo 'openjdk version "%s"' >&2; exit; }
      echo $$ "$@"
      """;

  private final Map<String, String> environment = new HashMap<>();
  @TempDir private Path folder;
  private Path checkout;
  private Path tools;

  @BeforeEach
  void makeCheckout() throws Exception {
    checkout = folder.resolve("a checkout");
    Files.createDirectories(checkout.resolve("app/src/main"));
    for (String name : List.of("pom.xml", "app/pom.xml", "app/src/main/Main.java")) {
      Files.createFile(checkout.resolve(name));
    }
    Path bin = Files.createDirectory(checkout.resolve("bin"));
    Files.copy(TestFiles.project("bin/catsteer"), bin.resolve("catsteer"), COPY_ATTRIBUTES);

    tools = Files.createDirectory(folder.resolve("tools"));
    String used = "bash cksum find flock mkdir mv readlink rm sleep stat touch";
    Program.succeed(folder, "bash", "-c", "cp $(type -P " + used + ") tools");
    environment.putAll(Map.of("PATH", tools.toString(), "JAVA_HOME", ""));
    tool("java", JAVA.formatted("17.0.1"));
    tool(
        "mvn",
        "echo noise; echo once >>builds; sleep 0.3; mkdir -p app/target/lib; touch app/target/lib/catsteer.jar");
  }

  @Test
  void buildsOnceForManyThatStartTogether() throws Exception {
    for (Program each : List.of(start("check"), start("check"), start("check"))) {
      assertThat(each.await().out()).startsWith(each.process.pid() + " ").endsWith("Main check\n");
    }
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void buildsAgainAfterAnEdit() throws Exception {
    start("check").await();
    Path jar = checkout.resolve("app/target/lib/catsteer.jar");
    Files.setLastModifiedTime(
        checkout.resolve("app/src/main/Main.java"),
        FileTime.from(Files.getLastModifiedTime(jar).toInstant().plusMillis(1)));
    assertThat(start("check").await().err()).isEqualTo("catsteer: building\n");
    assertThat(start("check").await().err()).isEmpty();
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void runsItsOwnJarsAfterAMove() throws Exception {
    start("check").await();
    checkout = Files.move(checkout, folder.resolve("moved"));
    assertThat(start("check").await().out()).contains("/moved/app/").doesNotContain("a checkout");
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void letsOptionsReplaceTheCollector() throws Exception {
    assertThat(start("run").await().out()).containsOnlyOnce("GC ");
    environment.put("CATSTEER_OPTS", "-XX:+UseZGC -Xmx1g");
    assertThat(start("run").await().out()).containsOnlyOnce("GC ").contains("ZGC -Xmx1g -cp");
  }

  @Test
  void runsNothingAfterAFailedBuild() throws Exception {
    tool("mvn", "echo 'Main.java:1: oops'; exit 1");
    assertThat(start("check").await())
        .isEqualTo(
            new Result(
                1, "", "catsteer: building\nMain.java:1: oops\ncatsteer: the build failed\n"));
  }

  @Test
  void namesWhatIsMissing() throws Exception {
    Files.delete(tools.resolve("mvn"));
    assertFailure("there is no mvn on the PATH");
    tool("java", JAVA.formatted("1.8.0_402"));
    assertFailure("is Java 8; set JAVA_HOME to Java 17 or later");
    Files.delete(tools.resolve("java"));
    assertFailure("no java on the PATH");
    environment.put("JAVA_HOME", folder.toString());
    assertFailure("which has no bin/java");
  }

  private void assertFailure(String cause) throws Exception {
    Result result = start("check").await();
    assertThat(result.err()).hasLineCount(1).contains(cause);
    assertThat(result.out()).isEmpty();
    assertThat(result.exit()).isEqualTo(1);
  }

  private Program start(String command) throws IOException {
    return new Program(folder, environment, checkout.resolve("bin/catsteer"), command);
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }

  private void tool(String name, String script) throws IOException {
    Files.writeString(tools.resolve(name), "#!/bin/sh\n" + script).toFile().setExecutable(true);
  }
}
