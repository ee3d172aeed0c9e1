package io.catsteer.it.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedConfigurationTest {
  @ParameterizedTest
  @MethodSource("io.catsteer.it.release.Frozen#configurations")
  void passesCheck(Path file) {
    assumeTrue(OS.LINUX.isCurrentOs() || !file.endsWith("protected-sessions.conf"), "needs Linux");
    Invocation check = Invocation.of("check", "-c", file.toString());
    assertThat(check.exit()).as(check.err()).isZero();
  }

  @ParameterizedTest
  @MethodSource("thoseThatAdvertise")
  void plansTheSameUpdates(Path file) throws IOException {
    Invocation plan = Invocation.of("plan", "--hex", "-c", file.toString());
    assertThat(plan.out().lines())
        .as(plan.err())
        .containsExactlyElementsOf(Files.readAllLines(Frozen.updatesOf(file)));
  }

  static Stream<Path> thoseThatAdvertise() throws IOException {
    return Frozen.configurations().stream().filter(file -> Files.exists(Frozen.updatesOf(file)));
  }
}
