package io.catsteer.app.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Cli;
import io.catsteer.app.Sample;
import io.catsteer.simulator.Strategy;
import io.catsteer.simulator.Trace;
import io.catsteer.testing.TestFiles;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateTest {
  @TempDir Path folder;

  private Cli simulate(String scenario) {
    return Cli.run(
        "simulate",
        "--scenario",
        scenario,
        "--report-every",
        "10s",
        "--service-time",
        "100ms",
        "--duration",
        "4min",
        "--json",
        "--svg",
        folder.resolve("plot.svg"));
  }

  @Test
  void aHotSpotIsSpreadAndTheSameSeedGivesTheSameResult() throws Exception {
    Cli run = simulate("hot-spot");
    JsonNode ours = run.json().get(0);
    assertThat(ours.path("p99-ms").asDouble())
        .isLessThan(run.json().get(1).path("p99-ms").asDouble() / 2);
    assertThat(ours.path("mean-over-best-baseline").asDouble()).isLessThan(1.05);
    assertThat(run.err()).startsWith("[1/1] hot-spot");
    assertThat(simulate("hot-spot")).isEqualTo(run);
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("plot.svg").toFile())
                .getElementsByTagName("circle")
                .getLength())
        .isEqualTo(Strategy.values().length);
  }

  @Test
  void aFailedSiteLosesRequestsUntilItsNextReport() {
    for (JsonNode outcome : simulate("failure").json()) {
      double lost = outcome.path("lost").asDouble();
      switch (outcome.path("strategy").asText()) {
        case "all-knowing", "optimum" -> assertThat(lost).isZero();
        case "catsteer", "round-robin" -> assertThat(lost).isStrictlyBetween(0.0, 10.0 / 240);
        default -> assertThat(lost).isPositive();
      }
    }
  }

  @Test
  void aTraceIsReadInAnyOrderAndDialect() {
    Trace trace =
        TraceFile.read(
            Sample.write(
                folder.resolve("t.csv"),
                "A title\n\"generated tokens\";Timestamp;ContextTokens\n25;2023-11-16T18:17:05,5Z;500\n\n9;2023-11-16 18:17:04;100\n"));
    assertThat(trace.times).containsExactly(0, 1.5);
    assertThat(trace.work).containsExactly(0.5, 1.5);
    assertThatThrownBy(
            () ->
                TraceFile.read(
                    Sample.write(
                        folder.resolve("t.csv"),
                        "TIMESTAMP,ContextTokens,GeneratedTokens\n01/02/2024,1,1")))
        .hasMessageContaining("t.csv:2: TIMESTAMP = 01/02/2024");
  }

  @Test
  void thePublicTracesLoad() {
    assertThat(TraceFile.read(TestFiles.publicData("traces/AzureLLMInferenceTrace_code.csv")).times)
        .hasSize(8819);
    assertThat(TraceFile.read(TestFiles.publicData("traces/AzureLLMInferenceTrace_conv.csv")).times)
        .hasSize(19_366);
  }
}
