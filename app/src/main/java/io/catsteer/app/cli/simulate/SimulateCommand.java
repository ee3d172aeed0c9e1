package io.catsteer.app.cli.simulate;

import static java.util.stream.Collectors.toSet;

import io.catsteer.app.cli.base.BaseCommand;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.FailureException;
import io.catsteer.app.input.Keywords;
import io.catsteer.app.input.Units;
import io.catsteer.simulator.Comparison;
import io.catsteer.simulator.Experiment;
import io.catsteer.simulator.ReportKind;
import io.catsteer.simulator.Reporting;
import io.catsteer.simulator.Scenario;
import io.catsteer.simulator.Strategy;
import io.catsteer.simulator.Trace;
import io.catsteer.simulator.Trial;
import io.catsteer.simulator.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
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
          "Any of light, busy, nearly-full, overload, skewed, one-headend, unknown-capacity, tiny-site, hot-spot, half-capacity, failure and flash-crowd (default: all).")
  private List<String> scenarios = Arrays.stream(Scenario.values()).map(Keywords::of).toList();

  @Option(
      names = "--strategy",
      split = ",",
      paramLabel = "NAME",
      description =
          "Any of catsteer, anycast, round-robin, least-loaded, spare-capacity, smoothed and all-knowing, beside the optimum (default: all).")
  private List<String> strategies = Arrays.stream(Strategy.values()).map(Keywords::of).toList();

  @Option(
      names = "--load",
      paramLabel = "PART",
      description = "The demand as a part of all capacity, such as 0.9 (default: the scenario's).")
  private @Nullable Double load;

  @Option(
      names = "--reports",
      split = ",",
      paramLabel = "KIND",
      description =
          "What the sites report: any of load-and-delay, load, delay, cpu, score and rates (default: load-and-delay).")
  private List<String> reportKinds = List.of(Keywords.of(ReportKind.LOAD_AND_DELAY));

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
      names = "--flow-life",
      paramLabel = "TIME",
      description =
          "How long a flow stays on its site, on average (default: each request is a new flow).")
  private String flowLife = "0s";

  @Option(
      names = "--servers",
      paramLabel = "N",
      description =
          "Servers at all sites together, divided by capacity (default: ${DEFAULT-VALUE}).")
  private int servers = 96;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "The time simulated, from a cold start (default: ${DEFAULT-VALUE}).")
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
    Set<Strategy> chosen =
        strategies.stream()
            .map(name -> keyword("--strategy", Strategy.class, name))
            .collect(toSet());
    List<Reporting> reportings = reportings();
    List<Experiment> experiments = experiments();
    Trace trace = traceFile == null ? Trace.madeUp(seed) : TraceFile.read(traceFile);
    List<Comparison> comparisons = new ArrayList<>();
    for (Experiment experiment : experiments) {
      Trial trial = new Trial(experiment, trace);
      for (Reporting reporting : reportings) {
        err()
            .printf(
                "[%d/%d] %s, %s: %d requests from %d ingresses to %d servers at %d sites%n",
                comparisons.size() + 1,
                experiments.size() * reportings.size(),
                Keywords.of(experiment.scenario()),
                Results.describe(reporting),
                trial.requestCount(),
                experiment.world().ingresses().size(),
                IntStream.of(experiment.servers()).sum(),
                experiment.world().sites());
        comparisons.add(trial.compare(chosen, reporting));
      }
    }
    if (json) {
      Results.printJson(comparisons, out());
    } else {
      Results.printTable(comparisons, out());
    }
    out().flush();
    writePlot(Plot.svg(comparisons, reportEvery.size()));
  }

  private List<Reporting> reportings() {
    List<Reporting> all = new ArrayList<>();
    for (String name : reportKinds) {
      ReportKind kind = keyword("--reports", ReportKind.class, name);
      reportEvery.forEach(
          text -> all.add(new Reporting(kind, seconds("--report-every", text, 0.01))));
    }
    return all;
  }

  private List<Experiment> experiments() {
    if (servers < 1 || servers > MOST_SERVERS) {
      throw new BadInputException("--servers " + servers + ": must be from 1 to " + MOST_SERVERS);
    }
    if (load != null && !(load >= 0.01 && load <= 2)) {
      throw new BadInputException("--load " + load + ": must be from 0.01 to 2");
    }
    List<Scenario> chosen =
        scenarios.stream().map(name -> keyword("--scenario", Scenario.class, name)).toList();
    double life = seconds("--flow-life", flowLife, 0);
    double mean = seconds("--service-time", serviceTime, 1e-6);
    double measured = seconds("--duration", duration, 1);
    World world = worldOptions.load(Duration.ofNanos(Math.round(1e9 * mean)), seed, err());
    return chosen.stream()
        .map(
            scenario ->
                new Experiment(
                    world,
                    scenario,
                    load == null ? scenario.load : load,
                    mean,
                    servers,
                    life,
                    measured,
                    seed))
        .toList();
  }

  private static <E extends Enum<E>> E keyword(String option, Class<E> type, String name) {
    try {
      return Keywords.parse(type, name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(option + " " + name + ": " + e.getMessage());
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
