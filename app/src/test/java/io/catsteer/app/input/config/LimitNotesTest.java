package io.catsteer.app.input.config;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Cli;
import io.catsteer.app.Sample;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitNotesTest {
  @TempDir Path folder;

  /** The service has eight instances. */
  private Cli run(String command, String serviceKeys, String instanceKeys) {
    String instances =
        IntStream.rangeClosed(1, 8)
            .mapToObj(
                i ->
                    "{ name = s%d, csci-id = %d, egress = b, sid = \"fc00:0:2:%d::\", %s }"
                        .formatted(i, i, i, instanceKeys))
            .collect(joining(","));
    String text =
        Sample.NETWORK
            + "services = [{ name = web, cs-id = 1, color = 1, instances = [%s], %s }]"
                .formatted(instances, serviceKeys);
    return Cli.run(command, "-c", Sample.write(folder.resolve("c.conf"), text));
  }

  @Test
  void onlyALimitThatWasSetStrandsInstances() {
    assertThat(run("check", "", "").err()).isEmpty();
    assertThat(run("check", "max-instances = 4", "").err())
        .contains("web: max-instances lets the headends use only 4 of the 8 instances");
  }

  @Test
  void aMaxShareThatCannotHoldIsNamed() {
    assertThat(run("check", "", "max-share = 0.125").err()).isEmpty();
    assertThat(run("check", "", "max-share = 0.1").err()).contains("room for only 80%");
    assertThat(run("check", "select = best", "max-share = 0.5").err()).contains("does nothing");
  }

  @Test
  void expectedReportsBringInEveryInstanceFromTheStart() {
    assertThat(run("plan", "", "").out()).contains("s4").doesNotContain("s5");
    assertThat(run("plan", "expect-reports = on", "").out()).contains("s8");
  }
}
