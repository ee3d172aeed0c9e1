package io.catsteer.control.bgp;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.control.HealthMemory;
import io.catsteer.control.InstanceStatus;
import io.catsteer.control.LoadReport;
import io.catsteer.control.ReportSource;
import io.catsteer.path.select.Site.Standing;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a controller hears from an agent, and when. */
class RunningAgentTest {
  private final Deployment sites = new Deployment(false, () -> {});

  @BeforeEach
  void start() {
    sites.startAgent(HealthMemory.EMPTY);
    sites.connect();
    assertThat(heardAfter(0.5)).isEqualTo(0.5);
  }

  @Test
  void aSmallChangeWaitsForTheHoldDown() {
    assertThat(heardAfter(0.6)).isEqualTo(0.5);
    sites.pass(4999);
    assertThat(near().site().load()).isEqualTo(0.5);
    sites.pass(1);
    assertThat(near().site().load()).isEqualTo(0.6);
  }

  @Test
  void aLargeChangeAndASiteThatFillsUpGoAtOnce() {
    assertThat(DoubleStream.of(0.9, 0.94, 0.96, 0.3).map(this::heardAfter))
        .containsExactly(0.9, 0.9, 0.96, 0.3);
  }

  @Test
  void noiseIsStillDampedButAFailureIsNot() {
    assertThat(DoubleStream.of(0.1, 0.8, 0.2, 0.9, 0.6).map(this::heardAfter))
        .containsExactly(0.1, 0.8, 0.2, 0.2, 0.2);
    sites.agent.report(ReportSource.HTTP, LoadReport.UNAVAILABLE);
    assertThat(near().standing()).isEqualTo(Standing.UNAVAILABLE);
  }

  @Test
  void aSiteThatStopsReportingFallsSilentAtTheController() {
    sites.pass(89_999);
    assertThat(near().standing()).isEqualTo(Standing.AVAILABLE);
    sites.pass(1);
    assertThat(near().standing()).isEqualTo(Standing.SILENT);
  }

  private double heardAfter(double load) {
    sites.agent.report(ReportSource.HTTP, LoadReport.of(load, null));
    return near().site().load();
  }

  private InstanceStatus near() {
    return sites.loop.instances("web").get(0);
  }
}
