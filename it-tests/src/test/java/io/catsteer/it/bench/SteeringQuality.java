package io.catsteer.it.bench;

import static io.catsteer.it.bench.Figures.format;
import static io.catsteer.it.bench.Figures.median;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import io.catsteer.app.input.JsonInput;
import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Runs {@code catsteer simulate} on seeds that the defaults were not chosen on. */
final class SteeringQuality {
  private static final List<Integer> SEEDS = List.of(101, 102, 103);

  /** The rows of one scenario, report interval and seed, in the order that they are printed. */
  private record Case(List<JsonNode> rows) {
    JsonNode of(String strategy) {
      return rows.stream()
          .filter(row -> row.path("strategy").asText().equals(strategy))
          .findFirst()
          .orElseThrow();
    }

    double ours(String field) {
      return of("catsteer").path(field).asDouble();
    }

    double over(String strategy, String field) {
      return ours(field) / of(strategy).path(field).asDouble();
    }

    double worseRatio() {
      return Math.max(ours("mean-over-best-baseline"), ours("p99-over-best-baseline"));
    }
  }

  private SteeringQuality() {}

  static void run(Path work, Figures figures) throws IOException {
    for (String topology : List.of("Geant2009", "Cogentco")) {
      for (boolean isShort : new boolean[] {true, false}) {
        List<Case> cases = new ArrayList<>();
        for (int seed : SEEDS) {
          cases.addAll(simulate(work, topology, isShort, seed));
        }
        String name = topology + (isShort ? ", short, " : ", long, ");
        group(cases, "scenario")
            .forEach((scenario, some) -> judge(name + scenario, scenario, isShort, some, figures));
      }
    }
  }

  /** A scenario is as good as its worst report interval, each by the median of the seeds. */
  private static void judge(
      String name, String scenario, boolean isShort, List<Case> cases, Figures figures) {
    List<List<Case>> byInterval = List.copyOf(group(cases, "report-every-s").values());
    String measured =
        byInterval.stream()
                .map(
                    seeds ->
                        format(
                            "%.2f/%.2f",
                            median(seeds, c -> c.ours("mean-over-best-baseline")),
                            median(seeds, c -> c.ours("p99-over-best-baseline"))))
                .collect(Collectors.joining(" "))
            + format(
                "; worst run %.2f",
                cases.stream().mapToDouble(Case::worseRatio).max().orElseThrow())
            + format("; %.1f UPDATEs/min", worst(byInterval, c -> c.ours("updates-per-minute")));
    figures.atMost(
        name + ": mean/p99 over best", measured, worst(byInterval, Case::worseRatio), 1.05);
    if (scenario.equals("hot-spot")) {
      figures.atMost(
          name + ": p99 over anycast's",
          "",
          worst(byInterval, c -> c.over("anycast", "p99-ms")),
          0.5);
    } else if (scenario.equals("light") && isShort) {
      figures.atMost(
          name + ": mean over round robin's",
          "",
          worst(byInterval, c -> c.over("round-robin", "mean-ms")),
          0.9);
    }
  }

  private static double worst(List<List<Case>> byInterval, ToDoubleFunction<Case> figure) {
    return byInterval.stream().mapToDouble(seeds -> median(seeds, figure)).max().orElseThrow();
  }

  private static Map<String, List<Case>> group(List<Case> cases, String field) {
    return cases.stream()
        .collect(
            groupingBy(c -> c.of("catsteer").path(field).asText(), LinkedHashMap::new, toList()));
  }

  private static List<Case> simulate(Path work, String topology, boolean isShort, int seed)
      throws IOException {
    String name = topology + (isShort ? "-short-" : "-long-") + seed;
    System.err.println("simulating " + name);
    Process simulation =
        new ProcessBuilder(
                Subject.launcher(),
                "simulate",
                "--json",
                "--topology=" + TestFiles.publicData("zoo/" + topology + ".graphml"),
                "--trace=" + TestFiles.publicData("traces/AzureLLMInferenceTrace_conv.csv"),
                "--service-time=" + (isShort ? "20ms" : "5s"),
                "--servers=" + (isShort ? 96 : 600),
                "--seed=" + seed,
                "--svg=" + work.resolve(name + ".svg"))
            .redirectError(work.resolve("simulate.log").toFile())
            .start();
    List<JsonNode> rows =
        JsonInput.parse(
                new String(simulation.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
            .valueStream()
            .toList();
    if (simulation.onExit().join().exitValue() != 0) {
      throw new IllegalStateException("simulate failed; see " + work.resolve("simulate.log"));
    }
    int strategies =
        (int) rows.stream().map(row -> row.path("strategy").asText()).distinct().count();
    return Lists.partition(rows, strategies).stream().map(Case::new).toList();
  }
}
