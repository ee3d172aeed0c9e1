package io.catsteer.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catsteer.control.LoadReport;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SiteQueueTest {
  /** Erlang's C formula gives an M/M/4 queue at 75% a mean stay of 1.5094 service times. */
  @Test
  void aSiteBehavesAsQueuingTheorySays() {
    SiteQueue site = new SiteQueue(4);
    Random random = new Random(1);
    double now = 0;
    double total = 0;
    for (int i = 0; i < 500_000; i++) {
      now += random.nextExponential() / 3;
      total += site.serve(now, random.nextExponential());
    }
    LoadReport report = site.report(now);
    assertThat(total / 500_000).isCloseTo(1.5094, withinPercentage(2));
    assertThat(report.serviceDelayMs()).isCloseTo(1509.4, withinPercentage(2));
    assertThat(report.load()).isCloseTo(0.75 * 1.5094, withinPercentage(2));
  }
}
