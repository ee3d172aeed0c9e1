package io.catsteer.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.control.intent.Headends;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FluidModelTest {
  /** The problem is convex, so a split that no single move improves is the best of all. */
  @ParameterizedTest
  @EnumSource(names = {"LIGHT", "NEARLY_FULL", "SKEWED", "UNKNOWN_CAPACITY", "HOT_SPOT"})
  void noMoveImprovesOnTheOptimum(Scenario scenario) {
    Experiment experiment = new Experiment(ring(), scenario, scenario.load, 0.02, 48, 0, 60, 5);
    FluidModel model = new FluidModel(experiment, false);
    double least = model.meanResponse(model.optimum);
    for (double[] shares : model.optimum) {
      for (int from = 0; from < shares.length; from++) {
        for (int to = 0; to < shares.length; to++) {
          double moved = Math.min(0.02, shares[from]);
          shares[from] -= moved;
          shares[to] += moved;
          assertThat(model.meanResponse(model.optimum)).isGreaterThan(0.9999 * least);
          shares[to] -= moved;
          shares[from] += moved;
        }
      }
    }
  }

  private static World ring() {
    Random random = new Random(3);
    Topology.Builder ring = Topology.builder();
    for (int i = 0; i < 9; i++) {
      ring.node(
          Node.builder("n" + i, IpAddress.parse("198.51.100." + (i + 1)))
              .label(MplsLabel.of(16000 + i))
              .build());
    }
    for (int i = 0; i < 9; i++) {
      Link link =
          Link.builder("n" + i, "n" + (i + 1) % 9)
              .delay(Duration.ofMillis(random.nextInt(1, 9)))
              .build();
      ring.link(link).link(link.reversed());
    }
    Topology topology = ring.build();
    return new World(
        topology,
        new Headends(true, List.of()),
        SitePlacement.place(topology, 3, Duration.ofMillis(20), 1));
  }
}
