package io.catsteer.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SiteQueueTest {
  /** Erlang's C formula gives an M/M/4 queue at 75% a mean stay of 1.5094 service times. */
  @Test
  void aSiteBehavesAsQueuingTheorySays() {
    SiteQueue site = new SiteQueue(4, Double.POSITIVE_INFINITY);
    Random random = new Random(1);
    double now = 0;
    double total = 0;
    for (int i = 0; i < 500_000; i++) {
      now += random.nextExponential() / 3;
      total += site.serve(now, random.nextExponential());
    }
    SiteQueue.Means means = site.measure(now);
    assertThat(total / 500_000).isCloseTo(1.5094, withinPercentage(2));
    assertThat(means.stay()).isCloseTo(1.5094, withinPercentage(2));
    assertThat(means.present()).isCloseTo(0.75 * 1.5094, withinPercentage(2));
    assertThat(means.busy()).isCloseTo(0.75, withinPercentage(1));
    assertThat(means.rate()).isCloseTo(3, withinPercentage(1));
  }

  @Test
  void aRequestThatWouldWaitTooLongIsRefused() {
    SiteQueue site = new SiteQueue(1, 1.5);
    assertThat(site.serve(0, 1)).isEqualTo(1);
    assertThat(site.serve(0, 1)).isEqualTo(2);
    assertThat(site.serve(0, 1)).isInfinite();
    assertThat(site.serve(1, 1)).isEqualTo(2);
  }
}
