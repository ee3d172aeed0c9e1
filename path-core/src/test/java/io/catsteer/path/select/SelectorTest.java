package io.catsteer.path.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catsteer.path.select.SelectionRules.Mode;
import io.catsteer.path.select.Site.Standing;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SelectorTest {
  private static final SelectionRules SHARE = SelectionRules.DEFAULT;
  private static final SelectionRules BEST =
      new SelectionRules(Mode.BEST, 4, SHARE.delayTolerance(), SHARE.serviceTime(), true);

  private static Site site(long capacity, Double load, Double delayMs) {
    return new Site(Standing.AVAILABLE, 1, capacity, 0, load, delayMs);
  }

  private static Site site(Standing standing) {
    return new Site(standing, 1, 1, 0, null, null);
  }

  private static Ingress ingress(double... delays) {
    Ingress ingress = new Ingress(delays.length, false, Split.of(new int[delays.length]));
    IntStream.range(0, delays.length).forEach(site -> ingress.setDelayMs(site, delays[site]));
    return ingress;
  }

  private static Split choose(SelectionRules rules, Ingress ingress, Site... sites) {
    return propose(rules, List.of(ingress), List.of(sites)).split(0);
  }

  private static Proposal propose(SelectionRules rules, List<Ingress> ingresses, List<Site> sites) {
    Selector selector = new Selector(rules, sites.size());
    IntStream.range(0, sites.size()).forEach(i -> selector.observe(i, sites.get(i), 0));
    return selector.propose(sites, ingresses, i -> true);
  }

  @Test
  void withoutReportsThoseWithinTheToleranceShareByCapacity() {
    Split split =
        choose(
            SHARE,
            ingress(5.1, 6.1, 6.2),
            site(300, null, null),
            site(100, null, null),
            site(900, null, null));
    assertThat(split).isEqualTo(Split.of(3, 1, 0));
  }

  @Test
  void maxInstancesKeepsTheNearestAndThenTheLargest() {
    SelectionRules two =
        new SelectionRules(Mode.SHARE, 2, Duration.ofMillis(1), SHARE.serviceTime(), false);
    Split split =
        choose(
            two,
            ingress(5, 5.5, 5.5),
            site(1, null, null),
            site(2, null, null),
            site(3, null, null));
    assertThat(split).isEqualTo(Split.of(1, 0, 3));
  }

  @Test
  void bestAddsServiceDelayToNetworkDelayAndBacksUpWithTheRunnerUp() {
    Split split =
        choose(
            BEST,
            ingress(1, 10, 20),
            site(1, null, 30.0),
            site(1, null, 15.0),
            site(1, null, 12.0));
    assertThat(split).isEqualTo(Split.of(0, 1, 0).withBackup(0));
  }

  @Test
  void bestReadsALoadAsWaitingWhereNoDelayIsReported() {
    assertThat(choose(BEST, ingress(1, 20), site(1, 0.5, null), site(1, 0.1, null)).weight(0))
        .isOne();
    assertThat(choose(BEST, ingress(1, 20), site(1, 0.95, null), site(1, 0.1, null)).weight(1))
        .isOne();
  }

  @Test
  void aSilentSiteServesOnlyWhereNoFreshOneCan() {
    Site[] sites = {site(Standing.SILENT), site(Standing.AVAILABLE), site(Standing.UNAVAILABLE)};
    assertThat(choose(SHARE, ingress(1, 50, 0), sites)).isEqualTo(Split.of(0, 1, 0));
    assertThat(choose(SHARE, ingress(1, Ingress.NO_PATH, 0), sites)).isEqualTo(Split.of(1, 0, 0));
    assertThat(choose(SHARE, ingress(Ingress.NO_PATH, Ingress.NO_PATH, 0), sites).isEmpty())
        .isTrue();
  }

  @Test
  void aLightlyLoadedNearSiteKeepsItsTraffic() {
    assertThat(choose(SHARE, ingress(1, 15), site(1, 0.4, null), site(1, 0.0, null)))
        .isEqualTo(Split.of(1, 0));
  }

  @Test
  void anOverloadedSiteShedsToOneThatHasNeverReported() {
    Split split = choose(SHARE, ingress(2, 2), site(300, 0.95, null), site(100, null, null));
    assertThat(split.share(1)).isGreaterThan(0.3);
  }

  @Test
  void ingressesDoNotAllRushToTheIdleSite() {
    List<Ingress> ingresses = IntStream.range(0, 50).mapToObj(i -> ingress(1, 5)).toList();
    Proposal proposal =
        propose(SHARE, ingresses, List.of(site(100, 1.2, null), site(100, 0.0, null)));
    double moved =
        IntStream.range(0, 50).mapToDouble(i -> proposal.split(i).share(1)).average().orElseThrow();
    assertThat(moved).isBetween(0.35, 0.5);
  }

  /** The oracle tries every split of one ingress between two sites of 16 servers. */
  @Property(tries = 100, seed = "20261220")
  void balancingComesNearTheLeastResponseTimeOfTwoQueues(@ForAll long seed) {
    Random random = new Random(seed);
    double load = random.nextDouble(0.2, 0.99);
    double far = random.nextDouble(3, 40);
    Split split = choose(SHARE, ingress(1, far), site(1, load, null), site(1, 0.0, null));
    double least =
        IntStream.rangeClosed(0, 100)
            .mapToDouble(p -> responseMs(load, far, p / 100.0))
            .min()
            .orElseThrow();
    assertThat(responseMs(load, far, split.share(1))).isLessThan(1.1 * least);
  }

  private static double responseMs(double load, double far, double moved) {
    return (1 - moved) * (1 + stayMs(load * (1 - moved))) + moved * (far + stayMs(load * moved));
  }

  /** By Erlang's B and C formulas. */
  private static double stayMs(double load) {
    double blocked = 1;
    for (int servers = 1; servers <= 16; servers++) {
      blocked = 16 * load * blocked / (servers + 16 * load * blocked);
    }
    return 20 + 20 * blocked / (1 - load * (1 - blocked)) / (16 * (1 - load));
  }

  @Test
  void anIngressWithOneListLeavesASiteThatStaysFull() {
    for (double load : new double[] {0.97, 1, 4.9}) {
      Ingress single = new Ingress(3, true, Split.of(1, 0, 0));
      IntStream.range(0, 3).forEach(site -> single.setDelayMs(site, 1 + 4 * site));
      List<Ingress> ingresses = List.of(ingress(1, 5, 9), single);
      Selector selector = new Selector(SHARE, 3);
      for (long now = 0; now <= 30_000; now += 5000) {
        List<Site> sites =
            List.of(site(1, now == 0 ? 0.05 : load, null), site(1, 0.1, null), site(1, 0.1, null));
        for (int site = 0; site < 3; site++) {
          selector.observe(site, sites.get(site), now);
        }
        selector.adopt(selector.propose(sites, ingresses, i -> true), i -> true, now);
      }
      assertThat(single.split().weight(0)).as("at load %s", load).isZero();
    }
  }

  @Test
  void expectedReportsSpreadTheTrafficByCapacityUntilTheyCome() {
    Site expected = new Site(Standing.AVAILABLE, 1, 1, 0, null, null, null, 1, true);
    assertThat(choose(SHARE, ingress(1, 30), expected, site(3, null, null)))
        .isEqualTo(Split.of(1, 3));
  }

  @Test
  void maxShareHoldsWithReportsAndWithout() {
    for (Double load : new Double[] {null, 0.0}) {
      Site capped = new Site(Standing.AVAILABLE, 1, 1, 0, load, null, null, 0.4, false);
      assertThat(choose(SHARE, ingress(1, 30), capped, site(1, load, null)))
          .isEqualTo(Split.of(2, 3));
    }
  }

  @Test
  void maxShareGivesWayWhenNoOtherInstanceCanServe() {
    Site capped = new Site(Standing.AVAILABLE, 1, 1, 0, 0.1, null, null, 0.4, false);
    assertThat(choose(SHARE, ingress(1, 30), capped, site(Standing.UNAVAILABLE)))
        .isEqualTo(Split.of(1, 0));
  }

  @Test
  void aLimitBindsOnlyWhileItKeepsASiteFull() {
    SelectionRules one =
        new SelectionRules(Mode.SHARE, 1, SHARE.delayTolerance(), SHARE.serviceTime(), false);
    List<Site> full = List.of(site(1, 1.0, null), site(1, 0.0, null));
    List<Site> busy = List.of(site(1, 0.8, null), site(1, 0.0, null));
    List<Site> capped =
        List.of(
            site(100, 1.5, null),
            new Site(Standing.AVAILABLE, 1, 100, 0, 0.0, null, null, 0.001, false));
    assertThat(propose(one, List.of(ingress(1, 9)), full).bindingLimits())
        .containsExactly(Limit.MAX_INSTANCES);
    assertThat(propose(SHARE, List.of(ingress(1, 9)), capped).bindingLimits())
        .containsExactly(Limit.MAX_SHARE);
    assertThat(propose(one, List.of(ingress(1, 9)), busy).bindingLimits()).isEmpty();
    assertThat(propose(SHARE, List.of(ingress(1, 9)), full).bindingLimits()).isEmpty();
  }

  @Test
  void aSmootherIgnoresNoiseAndFollowsAStepAtOnce() {
    Smoother smoother = new Smoother();
    Random random = new Random(7);
    for (int i = 0; i < 300; i++) {
      smoother.add(0.6 + random.nextDouble(-0.1, 0.1), 1000, 0.3);
    }
    assertThat(smoother.value()).isCloseTo(0.6, within(0.015));
    smoother.add(1.0, 1000, 0.3);
    assertThat(smoother.value()).isCloseTo(1.0, within(1e-9));
  }

  @Test
  void partsSumToAThousandAndKeepOnlyTheLargest() {
    assertThat(Shares.round(new double[] {1, 1, 1}, 4)).containsExactly(334, 333, 333);
    assertThat(Shares.round(new double[] {0.1, 0.6, 0.3}, 2)).containsExactly(0, 667, 333);
    assertThat(Shares.round(new double[] {0, 0}, 2)).containsExactly(0, 0);
  }
}
