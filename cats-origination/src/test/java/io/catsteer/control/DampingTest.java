package io.catsteer.control;

import static io.catsteer.control.Bench.headends;
import static io.catsteer.control.Bench.service;
import static io.catsteer.control.Bench.topology;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.path.select.SelectionRules.Mode;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The headend n0 is 2 ms from s0 and 10 ms from s1; the hold-down is 5 s. */
class DampingTest {
  private static final String PATH = "web@n0";

  private final Bench bench =
      new Bench()
          .start(
              topology(3, new int[] {0, 1, 2}, new int[] {0, 2, 10}),
              headends(0),
              service("web", Mode.BEST, false, 1, 2));

  private void delay(String instance, double millis) {
    bench.report("web", instance, LoadReport.of(null, millis));
  }

  @Test
  void theFirstChangeIsAtOnceAndTheLastStateWinsAfterTheHoldDown() {
    delay("s0", 50);
    assertThat(bench.shares(PATH)).containsOnlyKeys("s1");
    for (int i = 0; i < 20; i++) {
      bench.pass(100);
      delay("s0", i % 2 == 0 ? 50 : 1);
    }
    bench.pass(2999);
    assertThat(bench.told).hasSize(1);
    assertThat(bench.loop.explain("web", "n0").heldBack().until()).isEqualTo(bench.now() + 1);
    bench.pass(1);
    assertThat(bench.shares(PATH)).containsOnlyKeys("s0");
    assertThat(bench.told).hasSize(2);
    assertThat(bench.loop.explain("web", "n0").heldBack()).isNull();
    assertThat(bench.loop.journal().dampedChanges()).isEqualTo(20);
  }

  @Test
  void aChangeThatIsUndoneWithinTheHoldDownIsNeverSent() {
    delay("s0", 50);
    delay("s0", 1);
    delay("s0", 50);
    bench.pass(60_000);
    assertThat(bench.told).hasSize(1);
  }

  @Test
  void aGainBelowTheThresholdWinsOnlyOnceItHasLasted() {
    delay("s0", 7.9);
    bench.pass(5000);
    delay("s0", 8.1);
    bench.pass(29_999);
    assertThat(bench.shares(PATH)).containsOnlyKeys("s0");
    assertThat(bench.loop.explain("web", "n0").heldBack().reason())
        .isEqualTo("it would save 1.0% of the response time, and the threshold is 2.0%");
    bench.pass(1);
    assertThat(bench.shares(PATH)).containsOnlyKeys("s1");
  }

  @Test
  void aFailureSkipsTheHoldDownAndARecoveryDoesNot() {
    delay("s0", 50);
    bench.report("web", "s1", LoadReport.UNAVAILABLE);
    assertThat(bench.shares(PATH)).containsOnlyKeys("s0");
    delay("s1", 1);
    bench.pass(4999);
    assertThat(bench.shares(PATH)).containsOnlyKeys("s0");
    bench.pass(1);
    assertThat(bench.shares(PATH)).containsOnlyKeys("s1");
  }

  @Test
  void withNoUsableInstanceThePathGoesAndComesBackAtOnce() {
    bench.report("web", "s0", LoadReport.UNAVAILABLE);
    bench.report("web", "s1", LoadReport.UNAVAILABLE);
    assertThat(bench.shares(PATH)).isEmpty();
    assertThat(bench.loop.explain("web", "n0").verdicts())
        .allMatch(v -> v.reason().equals("reported unavailable"));
    delay("s1", 1);
    assertThat(bench.shares(PATH)).containsOnlyKeys("s1");
  }

  @Test
  void aSilentInstanceYieldsToAFreshOneAndADeadFeedWithdrawsNothing() {
    delay("s0", 1);
    bench.pass(60_000);
    delay("s1", 1);
    bench.pass(29_999);
    assertThat(bench.shares(PATH)).containsOnlyKeys("s0");
    bench.pass(1);
    assertThat(bench.shares(PATH)).containsOnlyKeys("s1");
    assertThat(bench.loop.explain("web", "n0").verdicts().get(0).reason()).contains("expired");
    bench.pass(60_000);
    assertThat(bench.shares(PATH)).containsOnlyKeys("s0");
  }

  @Test
  void aReportThatARouteHoldsUpDoesNotExpire() {
    bench.loop.hear("web", "s0", ReportSource.BGP, HealthEvent.ROUTED_DOWN, null);
    bench.pass(3_600_000);
    assertThat(bench.loop.explain("web", "n0").verdicts().get(0).reason())
        .isEqualTo("reported unavailable");
  }

  @Test
  void aScoreStandsForALoad() {
    assertThat(
            scored(Map.of(ReportField.SCORE, 8.0, ReportField.COMPUTE_SCORE, 1.0)).effectiveLoad())
        .isEqualTo(0.2);
    assertThat(
            scored(Map.of(ReportField.SERVICE_SCORE, 9.0, ReportField.COMPUTE_SCORE, 3.0))
                .effectiveLoad())
        .isEqualTo(0.7);
    bench.report("web", "s0", scored(Map.of(ReportField.COMPUTE_SCORE, 0.0)));
    assertThat(bench.shares(PATH)).containsOnlyKeys("s1");
  }

  private static LoadReport scored(Map<ReportField, Double> scores) {
    return LoadReport.of(scores);
  }

  @Test
  void aDrainGoesInStepsAndCanBeUndone() {
    bench.loop.drain("web", "s0", true);
    bench.pass(0);
    for (int left : new int[] {75, 50, 25}) {
      assertThat(bench.shares(PATH)).isEqualTo(Map.of("s0", left, "s1", 100 - left));
      bench.pass(5000);
    }
    assertThat(bench.shares(PATH)).containsOnlyKeys("s1");
    bench.loop.drain("web", "s0", false);
    bench.pass(0);
    assertThat(bench.shares(PATH)).containsOnlyKeys("s0");
  }
}
