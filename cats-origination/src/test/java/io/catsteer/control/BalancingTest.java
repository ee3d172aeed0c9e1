package io.catsteer.control;

import static io.catsteer.control.Bench.headends;
import static io.catsteer.control.Bench.service;
import static io.catsteer.control.Bench.topology;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.control.intent.Service;
import io.catsteer.path.select.SelectionRules;
import io.catsteer.path.select.SelectionRules.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Sites of known size answer the loop's weights with the utilisation that these cause. */
class BalancingTest {
  private final Bench bench = new Bench();
  private double[] demands;
  private double[] sizes;

  /** The nodes are 4 ms apart on a line. The first are headends, and site i is at node i. */
  private void start(SelectionRules rules, double[] headendDemands, double... siteSizes) {
    demands = headendDemands;
    sizes = siteSizes;
    Service web = service("web", Mode.SHARE, false, IntStream.range(0, sizes.length).toArray());
    bench.start(
        topology(
            sizes.length,
            IntStream.range(1, sizes.length)
                .mapToObj(i -> new int[] {i - 1, i, 4})
                .toArray(int[][]::new)),
        headends(IntStream.range(0, demands.length).toArray()),
        new Service(
            "web",
            web.csId(),
            null,
            web.policy(),
            web.query(),
            rules,
            web.damping(),
            web.instances()));
  }

  private double load(int site) {
    return IntStream.range(0, demands.length)
            .mapToDouble(i -> demands[i] * bench.inForce.get("web@n" + i).split().share(site))
            .sum()
        / sizes[site];
  }

  private double highestLoad() {
    return IntStream.range(0, sizes.length).mapToDouble(this::load).max().orElseThrow();
  }

  /** Each site reports its CPU use, which stops at 1, every 2 s. */
  private void pass(int seconds) {
    for (int second = 0; second < seconds; second += 2) {
      double[] loads = IntStream.range(0, sizes.length).mapToDouble(this::load).toArray();
      bench.pass(2000);
      for (int site = 0; site < loads.length; site++) {
        bench.report("web", "s" + site, LoadReport.of(Math.min(1, loads[site]), null));
      }
    }
  }

  @Test
  void oneHeadendUsesAsManySitesAsItNeeds() {
    start(SelectionRules.DEFAULT, new double[] {4.8}, 1, 1, 1, 1, 1, 1, 1, 1);
    pass(50);
    assertThat(highestLoad()).isLessThan(0.97);
    assertThat(bench.loop.explain("web", "n0").warnings()).isEmpty();
  }

  @Test
  void aLimitThatKeepsSitesFullIsNamed() {
    SelectionRules usual = SelectionRules.DEFAULT;
    start(
        new SelectionRules(Mode.SHARE, 2, usual.delayTolerance(), usual.serviceTime(), false),
        new double[] {2.4},
        1,
        1,
        1,
        1);
    pass(50);
    assertThat(bench.loop.explain("web", "n0").warnings())
        .containsExactly(
            "an instance is full and another has room, but max-instances allows a headend only 2");
  }

  @Test
  void aSiteFarSmallerThanStatedIsLearntAndSoIsItsGrowth() {
    start(SelectionRules.DEFAULT, new double[] {0.7, 0.4}, 0.1, 1, 1);
    pass(80);
    assertThat(highestLoad()).isLessThan(0.97);
    bench.told.clear();
    pass(120);
    assertThat(bench.told).as("steady load").hasSizeLessThan(3);
    assertThat(bench.shares("web@n0").get("s0")).isLessThan(15);
    sizes[0] = 1;
    pass(50);
    assertThat(bench.shares("web@n0").get("s0")).isGreaterThan(70);
  }

  @Test
  void aReturningSiteIsFilledInSteps() {
    start(SelectionRules.DEFAULT, new double[] {0.5}, 1, 1);
    pass(10);
    bench.report("web", "s0", LoadReport.UNAVAILABLE);
    bench.pass(20_000);
    List<Double> loads = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      pass(2);
      loads.add(load(0));
    }
    assertThat(loads).isSorted().endsWith(0.5);
    assertThat(loads.stream().filter(load -> load > 0).distinct())
        .hasSizeGreaterThan(2)
        .first()
        .matches(load -> load < 0.1);
  }

  @Test
  void trafficThatIsToldMovesBeforeAnySiteSaysThatItIsFull() {
    start(SelectionRules.DEFAULT, new double[] {0.5, 0.5}, 1, 1);
    bench.loop.traffic("web", "n0", 500);
    bench.loop.traffic("web", "n1", 500);
    pass(20);
    assertThat(bench.told).isEmpty();
    demands = new double[] {1.2, 0.1};
    bench.loop.traffic("web", "n0", 1200);
    bench.loop.traffic("web", "n1", 100);
    bench.pass(1000);
    assertThat(highestLoad()).isLessThan(0.85);
  }

  @Test
  void cautionEndsThoughNoFurtherReportComes() {
    start(SelectionRules.DEFAULT, new double[] {0.75, 0.1}, 1, 1);
    bench.loop.hear(
        "web", "s0", ReportSource.BGP, HealthEvent.ROUTED_UP, LoadReport.of(0.75, null));
    bench.pass(0);
    assertThat(bench.shares("web@n1")).containsKey("s0");
    bench.pass(300_000);
    assertThat(bench.shares("web@n1")).containsOnlyKeys("s1");
    assertThat(bench.loop.run()).isEqualTo(Long.MAX_VALUE);
  }
}
