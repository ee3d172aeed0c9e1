package io.catsteer.it.bench;

import static io.catsteer.it.bench.Figures.format;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs every JMH benchmark. A figure is the median of five iterations. */
final class Micro {
  private Micro() {}

  static void run(Figures figures) throws RunnerException {
    Options options =
        new OptionsBuilder()
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .forks(1)
            .warmupIterations(3)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(5)
            .measurementTime(TimeValue.seconds(1))
            .addProfiler("gc")
            .shouldFailOnError(true)
            .build();
    Map<String, Double> medians = new TreeMap<>();
    for (RunResult result :
        new Runner(
                options, OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL))
            .run()) {
      String name = result.getPrimaryResult().getLabel();
      medians.put(name, result.getPrimaryResult().getStatistics().getPercentile(50));
      figures.note(
          "JMH " + name,
          format(
              "%.3f us, %.0f bytes allocated",
              medians.get(name),
              result.getSecondaryResults().get("gc.alloc.rate.norm").getScore()));
    }
    figures.atLeast(
        "Shortest paths on Kdl: speed over JGraphT's",
        "",
        medians.get("jgraphtDijkstra") / medians.get("dijkstra"),
        3);
  }
}
