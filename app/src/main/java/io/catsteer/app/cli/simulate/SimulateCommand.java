package io.catsteer.app.cli.simulate;

import io.catsteer.app.cli.base.BaseCommand;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.FailureException;
import io.catsteer.app.input.Keywords;
import io.catsteer.app.input.Units;
import io.catsteer.simulator.Comparison;
import io.catsteer.simulator.Experiment;
import io.catsteer.simulator.Requests;
import io.catsteer.simulator.Scenario;
import io.catsteer.simulator.Trace;
import io.catsteer.simulator.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catsteer simulate}. */
@Command(
    description = "Compare catsteer's steering with the usual choices, on a virtual clock.",
    sortOptions = false)
public final class SimulateCommand extends BaseCommand {
  private static final int MOST_SERVERS = 1_000_000;

  @Mixin private final WorldOptions worldOptions = new WorldOptions();

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description =
          "A CSV of TIMESTAMP, ContextTokens and GeneratedTokens (default: a made-up trace).")
  private @Nullable Path traceFile;

  @Option(
      names = "--scenario",
      split = ",",
      paramLabel = "NAME",
      description =
          "Any of light, busy, hot-spot, half-capacity, failure and flash-crowd (default: all).")
  private List<String> scenarios = Arrays.stream(Scenario.values()).map(Keywords::of).toList();

  @Option(
      names = "--report-every",
      split = ",",
      paramLabel = "TIME",
      description = "How often each site reports (default: 1s,10s,30s).")
  private List<String> reportEvery = List.of("1s", "10s", "30s");

  @Option(
      names = "--service-time",
      paramLabel = "TIME",
      description = "A request's mean time at a server (default: ${DEFAULT-VALUE}).")
  private String serviceTime = "20ms";

  @Option(
      names = "--servers",
      paramLabel = "N",
      description =
          "Servers at all sites together, divided by capacity (default: ${DEFAULT-VALUE}).")
  private int servers = 96;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description =
          "The time measured, after a warm-up of half as long (default: ${DEFAULT-VALUE}).")
  private String duration = "10min";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same result (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--svg",
      paramLabel = "FILE",
      description = "Where the plot goes (default: ${DEFAULT-VALUE}).")
  private Path svg = Path.of("simulation.svg");

  @Option(names = "--json", description = "Print JSON in place of the table.")
  private boolean json;

  @Override
  public void run() {
    List<Double> intervals =
        reportEvery.stream().map(text -> seconds("--report-every", text, 0.01)).toList();
    List<Experiment> experiments = experiments();
    Trace trace = traceFile == null ? Trace.madeUp(seed) : TraceFile.read(traceFile);
    List<Comparison> comparisons = new ArrayList<>();
    for (Experiment experiment : experiments) {
      Requests requests = new Requests(experiment, trace);
      for (double interval : intervals) {
        err()
            .printf(
                "[%d/%d] %s, reports every %s: %d requests from %d ingresses to %d servers at %d sites%n",
                comparisons.size() + 1,
                experiments.size() * intervals.size(),
                Keywords.of(experiment.scenario()),
                Results.seconds(interval),
                requests.count(),
                experiment.world().ingresses().size(),
                IntStream.of(experiment.servers()).sum(),
                experiment.world().sites());
        comparisons.add(Comparison.run(experiment, requests, interval));
      }
    }
    if (json) {
      Results.printJson(comparisons, out());
    } else {
      Results.printTable(comparisons, out());
    }
    out().flush();
    writePlot(Plot.svg(comparisons, intervals.size()));
  }

  private List<Experiment> experiments() {
    if (servers < 1 || servers > MOST_SERVERS) {
      throw new BadInputException("--servers " + servers + ": must be from 1 to " + MOST_SERVERS);
    }
    List<Scenario> chosen = scenarios.stream().map(SimulateCommand::scenario).toList();
    double mean = seconds("--service-time", serviceTime, 1e-6);
    double measured = seconds("--duration", duration, 1);
    World world = worldOptions.load(seed, err());
    return chosen.stream()
        .map(scenario -> new Experiment(world, scenario, mean, servers, measured, seed))
        .toList();
  }

  private static Scenario scenario(String name) {
    try {
      return Keywords.parse(Scenario.class, name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--scenario " + name + ": " + e.getMessage());
    }
  }

  private static double seconds(String option, String text, double least) {
    try {
      double seconds = Units.duration(text).toNanos() / 1e9;
      if (seconds < least || seconds > 86_400) {
        throw new IllegalArgumentException(
            "'" + text + "' is outside " + Results.seconds(least) + " to a day");
      }
      return seconds;
    } catch (IllegalArgumentException e) {
      throw new BadInputException(option + ": " + e.getMessage());
    }
  }

  private void writePlot(String plot) {
    try {
      Files.writeString(svg, plot);
      err().println("The plot is in " + svg);
    } catch (IOException e) {
      throw new FailureException(
          "cannot write the plot to " + svg + "; name another place with --svg", e);
    }
  }
}
