package io.catsteer.control;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.control.intent.Service;
import io.catsteer.control.intent.Service.AllUnavailable;
import io.catsteer.path.select.SelectionRules.Mode;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class InstanceHealthTest {
  private static final LoadReport UP = LoadReport.NO_FIGURES;
  private static final LoadReport DOWN = LoadReport.UNAVAILABLE;

  private final Bench bench = new Bench();

  private void start(AllUnavailable choice, int... egresses) {
    Service web = Bench.service("web", Mode.BEST, false, egresses);
    bench.start(
        Bench.topology(3, new int[] {0, 1, 1}, new int[] {0, 2, 20}),
        Bench.headends(0),
        new Service(
            "web",
            web.csId(),
            null,
            web.policy(),
            web.query(),
            web.selection(),
            web.damping(),
            web.instances(),
            Duration.ZERO,
            choice,
            Set.of()));
  }

  @Test
  void theLastInstanceFlapsAHundredTimesAndFewUpdatesGoOut() {
    start(AllUnavailable.WITHDRAW, 1);
    for (int i = 0; i < 100; i++) {
      bench.report("web", "s0", DOWN);
      assertThat(bench.shares("web@n0")).isEmpty();
      bench.pass(25);
      bench.report("web", "s0", UP);
      bench.pass(25);
    }
    // Out and back at once, again after 1 s and after 2 s more, and out for the next 4 s.
    assertThat(bench.told).hasSize(7);
    assertThat(bench.loop.instances("web").get(0).isBackingOff()).isTrue();
    bench.pass(4000);
    assertThat(bench.shares("web@n0")).containsOnlyKeys("s0");

    bench.pass(60_000);
    bench.report("web", "s0", DOWN);
    bench.report("web", "s0", UP);
    assertThat(bench.shares("web@n0"))
        .as("after a minute without a failure")
        .containsOnlyKeys("s0");
  }

  @Test
  void eachSourceReplacesOnlyItsOwnFigures() {
    start(AllUnavailable.WITHDRAW, 1, 2);
    bench.loop.report("web", "s0", ReportSource.SCRAPE, LoadReport.of(0.4, null));
    bench.pass(50_000);
    bench.report("web", "s0", LoadReport.of(Map.of(ReportField.RATE, 70.0)));
    assertThat(bench.loop.instances("web").get(0).site())
        .extracting("load", "rate")
        .containsExactly(0.4, 70.0);
    bench.pass(40_000);
    assertThat(bench.loop.instances("web").get(0).site())
        .extracting("load", "rate")
        .containsExactly(null, 70.0);
  }

  @Test
  void keepUsesAllOnlyWhileAllAreUnavailable() {
    start(AllUnavailable.KEEP, 1, 2);
    bench.report("web", "s0", DOWN);
    assertThat(bench.shares("web@n0")).containsOnlyKeys("s1");
    bench.report("web", "s1", DOWN);
    bench.pass(200_000);
    assertThat(bench.shares("web@n0")).containsOnlyKeys("s0");
    assertThat(bench.loop.coverage("web").kept()).isTrue();
    bench.report("web", "s1", UP);
    assertThat(bench.shares("web@n0")).containsOnlyKeys("s1");
    assertThat(bench.told).noneMatch(decision -> decision.split().isEmpty());
  }

  @Test
  void badNewsThatHasExpiredYieldsOnlyWhenNothingElseIsLeft() {
    start(AllUnavailable.WITHDRAW, 1, 2);
    bench.report("web", "s1", UP);
    bench.report("web", "s0", DOWN);
    bench.pass(200_000);
    assertThat(bench.shares("web@n0")).as("beside a silent one").containsOnlyKeys("s1");
    bench.report("web", "s1", DOWN);
    assertThat(bench.shares("web@n0")).containsOnlyKeys("s0");
  }
}
