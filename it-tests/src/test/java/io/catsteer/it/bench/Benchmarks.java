package io.catsteer.it.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the parts that its arguments name, and prints each figure beside its target. */
public final class Benchmarks {
  private static final List<String> PARTS =
      List.of(
          "reflect",
          "originate",
          "scale",
          "failure",
          "links",
          "large",
          "reports",
          "forward",
          "jmh",
          "steering");

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    List<String> parts = args.length == 0 ? PARTS : List.of(args);
    if (!PARTS.containsAll(parts)) {
      System.err.println("usage: it-tests/bench [PART...], with parts among " + PARTS);
      System.exit(2);
    }
    Path work = Files.createDirectories(Path.of("target/bench/work").toAbsolutePath());
    Figures figures = new Figures();
    Comparisons comparisons = new Comparisons(work, figures);
    try {
      for (String part : parts) {
        switch (part) {
          case "reflect" -> comparisons.reflect();
          case "originate" -> comparisons.originate();
          case "scale" -> comparisons.scale();
          case "failure" -> comparisons.failure();
          case "links" -> comparisons.links();
          case "large" -> comparisons.large();
          case "reports" -> comparisons.reports();
          case "forward" -> Forwarding.run(work, figures);
          case "jmh" -> Micro.run(figures);
          default -> SteeringQuality.run(work, figures);
        }
      }
    } finally {
      figures.print();
    }
  }
}
