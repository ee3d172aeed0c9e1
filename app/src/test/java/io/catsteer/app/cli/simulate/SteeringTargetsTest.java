package io.catsteer.app.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The hard cases of docs/steering.md, on the demo's network. The benchmark runs many more. */
class SteeringTargetsTest {
  @TempDir Path folder;

  private JsonNode simulate(String scenario, String reports, String every, String strategies) {
    return Cli.run(
            "simulate",
            "--json",
            "--svg=" + folder.resolve("plot.svg"),
            "--scenario=" + scenario,
            "--reports=" + reports,
            "--report-every=" + every,
            "--strategy=" + strategies)
        .json();
  }

  @ParameterizedTest
  @CsvSource({
    "light, score, 1.05",
    "nearly-full, load-and-delay, 1.25",
    "skewed, delay, 1.25",
    "skewed, rates, 1.1",
    "one-headend, load, 1.25",
    "unknown-capacity, load-and-delay, 1.25",
    "tiny-site, cpu, 1.25"
  })
  void itComesNearTheOptimumAndStaysThere(String scenario, String reports, double most) {
    JsonNode ours = simulate(scenario, reports, "2s", "catsteer").get(0);
    assertThat(ours.path("mean-over-optimum").asDouble()).isBetween(0.98, most);
    assertThat(ours.path("overloaded").asDouble(1)).isLessThan(0.1);
    assertThat(ours.path("updates-per-minute").asDouble(1)).isLessThan(1);
  }

  @Test
  void beyondFullLoadLittleMoreThanTheExcessIsRefused() {
    JsonNode ours = simulate("overload", "load-and-delay", "2s", "catsteer").get(0);
    assertThat(ours.path("lost").asDouble()).isBetween(0.015, 0.03);
  }

  @Test
  void aSuddenHotSpotHardlyShowsInThe99thPercentile() {
    JsonNode rows = simulate("flash-crowd", "load-and-delay", "10s", "catsteer,round-robin");
    assertThat(rows.get(0).path("p99-ms").asDouble())
        .isLessThan(2 * rows.get(1).path("p99-ms").asDouble());
  }
}
