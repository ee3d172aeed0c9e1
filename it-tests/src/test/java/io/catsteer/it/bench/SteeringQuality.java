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

/**
 * Runs {@code catsteer simulate} on seeds that the defaults were not chosen on, and judges every
 * run. It prints the worst of each kind of report, and lists the runs that miss a target.
 */
final class SteeringQuality {
  /** What differs between the runs of a case. */
  private record Setting(int seed, String topology, String trace) {}

  private static final List<Setting> SETTINGS =
      List.of(new Setting(201, "Geant2009", "conv"), new Setting(202, "Cogentco", "code"));

  private static final String EVERY_KIND = "--reports=rates,load-and-delay,load,cpu,score,delay";

  /** One run of catsteer, and the others on the same requests. */
  private record Case(int seed, List<JsonNode> rows) {
    double ours(String field) {
      return rows.get(0).path(field).asDouble(Double.POSITIVE_INFINITY);
    }

    String text(String field) {
      return rows.get(0).path(field).asText();
    }

    double overSecond(String field) {
      return ours(field) / rows.get(1).path(field).asDouble();
    }
  }

  private final Path work;
  private final Figures figures;

  private SteeringQuality(Path work, Figures figures) {
    this.work = work;
    this.figures = figures;
  }

  static void run(Path work, Figures figures) throws IOException {
    SteeringQuality quality = new SteeringQuality(work, figures);
    quality.judgeShortRequests();
    quality.judgeHotSpot();
    quality.judgeOthers();
  }

  private void judgeShortRequests() throws IOException {
    List<Case> all = simulate("--strategy=catsteer", "--report-every=2s", EVERY_KIND);
    all.addAll(
        simulate(
            "--strategy=catsteer",
            "--report-every=2s",
            EVERY_KIND,
            "--scenario=nearly-full",
            "--load=0.95"));
    group(all, "reports")
        .forEach(
            (kind, cases) -> {
              List<Case> servable = cases.stream().filter(c -> c.ours("load") < 1).toList();
              double bound = kind.equals("rates") ? 1.1 : 1.25;
              judge(
                  kind + ": mean over the optimum",
                  servable,
                  c -> c.ours("mean-over-optimum"),
                  bound);
              judge(kind + ": seconds to settle", servable, c -> c.ours("settles-s"), 50);
              judge(kind + ": overloaded", cases, c -> c.ours("overloaded"), 0.1);
              judge(kind + ": UPDATEs a minute", cases, c -> c.ours("updates-per-minute"), 1);
            });
  }

  private void judgeHotSpot() throws IOException {
    List<Case> cases =
        simulate(
            "--strategy=catsteer,round-robin",
            "--scenario=flash-crowd",
            "--report-every=10s",
            EVERY_KIND);
    judge("sudden hot spot: p99 over round robin's", cases, c -> c.overSecond("p99-ms"), 2);
  }

  private void judgeOthers() throws IOException {
    List<Case> rivals =
        simulate(
            "--strategy=catsteer,round-robin,smoothed,anycast",
            "--scenario=light,busy,hot-spot",
            "--report-every=2s");
    group(rivals, "scenario")
        .forEach(
            (name, cases) ->
                judge(
                    name + ": mean over the best rival's",
                    cases,
                    c -> c.ours("mean-over-best-baseline"),
                    1.05));
    List<Case> slow =
        simulate(
            "--strategy=catsteer",
            "--service-time=5s",
            "--servers=600",
            "--report-every=10s",
            "--scenario=light,busy,hot-spot,half-capacity,failure,flash-crowd");
    judge("long requests: mean over the optimum", slow, c -> c.ours("mean-over-optimum"), 1.25);
    judge("long requests: UPDATEs a minute", slow, c -> c.ours("updates-per-minute"), 1);
    List<Case> flows =
        simulate(
            "--strategy=catsteer",
            "--flow-life=30s",
            "--report-every=2s",
            "--scenario=busy,skewed,half-capacity");
    judge("long flows: mean over the optimum", flows, c -> c.ours("mean-over-optimum"), 1.25);
  }

  private void judge(String name, List<Case> cases, ToDoubleFunction<Case> figure, double most) {
    List<Case> missed = cases.stream().filter(c -> figure.applyAsDouble(c) > most).toList();
    for (Case each : missed) {
      System.err.println(
          format(
              "missed %s: %.2f in %s at load %s with %s, seed %d",
              name,
              figure.applyAsDouble(each),
              each.text("scenario"),
              each.text("load"),
              each.text("reports"),
              each.seed));
    }
    figures.atMost(
        name,
        format(
            "median %.2f; %d of %d runs miss", median(cases, figure), missed.size(), cases.size()),
        cases.stream().mapToDouble(figure).max().orElseThrow(),
        most);
  }

  private static Map<String, List<Case>> group(List<Case> cases, String field) {
    return cases.stream().collect(groupingBy(c -> c.text(field), LinkedHashMap::new, toList()));
  }

  private List<Case> simulate(String... options) throws IOException {
    List<Case> cases = new ArrayList<>();
    for (Setting setting : SETTINGS) {
      System.err.println("simulating " + setting + " " + String.join(" ", options));
      List<JsonNode> rows = rows(setting, options);
      int strategies = (int) rows.stream().map(row -> row.path("strategy")).distinct().count();
      Lists.partition(rows, strategies).forEach(some -> cases.add(new Case(setting.seed, some)));
    }
    return cases;
  }

  private List<JsonNode> rows(Setting setting, String... options) throws IOException {
    List<String> command =
        Lists.newArrayList(
            Subject.launcher(),
            "simulate",
            "--json",
            "--topology=" + TestFiles.publicData("zoo/" + setting.topology + ".graphml"),
            "--trace="
                + TestFiles.publicData("traces/AzureLLMInferenceTrace_" + setting.trace + ".csv"),
            "--seed=" + setting.seed,
            "--svg=" + work.resolve("simulation.svg"));
    command.addAll(List.of(options));
    Path log = work.resolve("simulate.log");
    Process simulation = new ProcessBuilder(command).redirectError(log.toFile()).start();
    String output = new String(simulation.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (simulation.onExit().join().exitValue() != 0) {
      throw new IllegalStateException("simulate failed; see " + log);
    }
    return JsonInput.parse(output).valueStream().toList();
  }
}
