package io.catsteer.control;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.path.select.SelectionRules.Mode;
import org.junit.jupiter.api.Test;

class ServiceHistoryTest {
  private final Bench bench =
      new Bench()
          .start(
              Bench.topology(2, new int[] {0, 1, 1}),
              Bench.headends(0),
              Bench.service("web", Mode.BEST, false, 1));
  private final ServiceHistory history = new ServiceHistory(bench.now());

  private void sampleAfter(long millis, double load) {
    bench.pass(millis);
    bench.report("web", "s0", LoadReport.of(load, null));
    history.sample(bench.loop.instances("web"), bench.now());
  }

  @Test
  void keepsTheLastHourAndLeavesGapsWhereItDidNotLook() {
    history.add(new Change(bench.now(), "web", "long ago", 1));
    for (int i = 1; i <= 1000; i++) {
      sampleAfter(10_000, i / 1000.0);
    }
    sampleAfter(34_000, 2.5);
    ServiceHistory.Snapshot past = history.snapshot();
    assertThat(past.times()).hasSize(360).isSorted().endsWith(bench.now() - 14_000, bench.now());
    assertThat(past.series().get(0).load())
        .hasSize(360)
        .startsWith(0.644)
        .endsWith(1.0, null, null, 2.5);
    assertThat(past.series().get(0).share()).endsWith(1.0, null, null, 1.0);
    assertThat(past.changes()).isEmpty();
  }

  @Test
  void aFloodOfChangesLeavesTheRareOne() {
    history.add(new Change(bench.now(), "web", "s0 is unavailable", 1));
    for (int i = 0; i < 1000; i++) {
      history.add(new Change(bench.now() + i, "web", "the load changed", 1));
    }
    assertThat(history.snapshot().changes())
        .hasSize(200)
        .first()
        .extracting(Change::cause)
        .isEqualTo("s0 is unavailable");
  }
}
