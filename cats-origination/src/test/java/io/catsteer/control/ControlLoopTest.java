package io.catsteer.control;

import static io.catsteer.control.Bench.headends;
import static io.catsteer.control.Bench.service;
import static io.catsteer.control.Bench.topology;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Topology;
import io.catsteer.path.select.SelectionRules.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControlLoopTest {
  /** A square 0-1-3-2-0 with a tail 3-4. */
  private static final int[][] LINKS = {{0, 1, 1}, {1, 3, 1}, {0, 2, 4}, {2, 3, 4}, {3, 4, 1}};

  private static final Service WEB = service("web", Mode.SHARE, false, 3, 2);

  @Test
  void aLostLinkReroutesThePathsThatUsedItAndNoOthers() {
    Bench bench =
        new Bench()
            .start(topology(5, LINKS), headends(0, 1, 4), service("web", Mode.BEST, false, 3));
    assertThat(bench.inForce.get("web@n0").choices().get(0).sids())
        .hasToString("[16001, 16003, 24000]");
    bench.loop.setNetwork(topology(5, Arrays.copyOfRange(LINKS, 1, 5)), headends(0, 1, 4));
    bench.pass(0);
    assertThat(bench.told).extracting(decision -> decision.node().name()).containsExactly("n0");
    assertThat(bench.told.get(0).choices().get(0).sids()).hasToString("[16003, 24000]");
  }

  @Test
  void aReportTouchesItsOwnServiceAlone() {
    Bench bench =
        new Bench()
            .start(
                topology(5, LINKS), headends(0, 4), WEB, service("mail", Mode.SHARE, false, 3, 2));
    bench.report("mail", "s0", LoadReport.UNAVAILABLE);
    assertThat(bench.told)
        .extracting(decision -> decision.service().name())
        .containsExactly("mail", "mail");
    assertThat(bench.loop.journal().recent().get(0))
        .isEqualTo(new Change(bench.now(), "mail", "s0 is unavailable", 2));
  }

  @Test
  void aFailureGoesAheadOfDampedWork() {
    Service[] services =
        IntStream.range(0, 5)
            .mapToObj(i -> service("web" + i, Mode.BEST, false, 3, 2))
            .toArray(Service[]::new);
    Bench bench = new Bench().start(topology(5, LINKS), headends(0), services);
    IntStream.range(0, 4)
        .forEach(i -> bench.loop.report("web" + i, "s0", LoadReport.of(null, 50.0)));
    bench.loop.report("web4", "s0", LoadReport.UNAVAILABLE);
    assertThat(bench.loop.run(1)).isLessThanOrEqualTo(bench.now());
    assertThat(bench.told)
        .extracting(decision -> decision.service().name())
        .containsExactly("web4", "web0");
  }

  @Test
  void anEditKeepsTheReportsAndARemovalRevokesEveryPath() {
    Bench bench = new Bench().start(topology(5, LINKS), headends(0), WEB);
    bench.report("web", "s0", LoadReport.UNAVAILABLE);
    bench.loop.putService(service("web", Mode.BEST, false, 3, 2), ServiceMemory.EMPTY);
    bench.pass(0);
    assertThat(bench.shares("web@n0")).containsOnlyKeys("s1");
    bench.loop.removeService("web");
    assertThat(bench.inForce).isEmpty();
    assertThatThrownBy(() -> bench.loop.report("web", "s0", LoadReport.UNAVAILABLE))
        .hasMessage("unknown service 'web'");
  }

  @Test
  void memoryBringsBalancedWeightsBackEvenIfTheTopologyComesLate() {
    Bench before = new Bench().start(topology(5, LINKS), headends(0, 1, 4), WEB);
    before.report("web", "s0", LoadReport.of(1.2, null));
    before.pass(10_000);
    before.report("web", "s0", LoadReport.of(0.7, null));
    before.report("web", "s1", LoadReport.of(0.5, null));
    before.pass(10_000);
    assertThat(before.shares("web@n0")).containsKey("s1");

    Bench after = new Bench();
    after.pass(20_000);
    after.loop.putService(WEB, before.loop.memory("web"));
    after.pass(1000);
    after.loop.setNetwork(topology(5, LINKS), headends(0, 1, 4));
    after.pass(30_000);
    assertThat(after.inForce).hasSize(3);
    before.inForce.forEach(
        (key, decision) -> assertThat(after.inForce.get(key).split()).isEqualTo(decision.split()));
  }

  /** Forty headends with uneven demand on a line; the sites report what they were sent before. */
  @ParameterizedTest
  @ValueSource(ints = {1, 10, 30})
  void sharingSettlesWithManyHeadendsAndLateReports(int reportEverySeconds) {
    Topology line =
        topology(
            40,
            IntStream.range(0, 39).mapToObj(i -> new int[] {i, i + 1, 1}).toArray(int[][]::new));
    Bench bench =
        new Bench()
            .start(
                line, new Headends(true, List.of()), service("web", Mode.SHARE, false, 3, 20, 36));
    Random random = new Random(reportEverySeconds);
    double[] loads = new double[3];
    for (int second = 0; second < 1200; second += reportEverySeconds) {
      if (second == 600) {
        bench.told.clear();
      }
      for (int site = 0; site < 3; site++) {
        loads[site] = 0;
        for (int node = 0; node < 40; node++) {
          loads[site] +=
              (node < 10 ? 0.15 : 0.025) * bench.inForce.get("web@n" + node).split().share(site);
        }
      }
      bench.pass(1000L * reportEverySeconds);
      for (int site = 0; site < 3; site++) {
        bench.report(
            "web", "s" + site, LoadReport.of(loads[site] * random.nextDouble(0.97, 1.03), null));
      }
    }
    assertThat(Arrays.stream(loads).max().orElseThrow())
        .as("anycast would give 1.55")
        .isLessThan(0.92);
    assertThat(bench.told.size()).as("UPDATEs to 40 headends in ten minutes").isLessThan(80);
  }
}
