package io.catsteer.it.bench;

import static io.catsteer.it.bench.Figures.format;

import io.catsteer.forwarder.ForwarderBenchmark;
import java.io.IOException;
import java.nio.file.Path;

/** What a forwarder's change costs beside a small table and beside a large one. */
final class Forwarding {
  private Forwarding() {}

  static void run(Path work, Figures figures) throws IOException {
    ForwarderBenchmark small = ForwarderBenchmark.run(work, 1, 1);
    ForwarderBenchmark large = ForwarderBenchmark.run(work, 1_000, 100_000);
    figures.note("install 1,000 services", format("%.2f s", large.install()));
    compare(figures, "new weights for one", large.weights(), small.weights());
    compare(figures, "new lists for one", large.lists(), small.lists());
    figures.note("count 100,000 pins", format("%.2f s", large.countFlows()));
  }

  private static void compare(Figures figures, String change, double large, double small) {
    figures.atMost(
        change + " of 1,000 services, over the same alone",
        format("%.1f ms / %.1f ms", 1e3 * large, 1e3 * small),
        large / small,
        2);
  }
}
