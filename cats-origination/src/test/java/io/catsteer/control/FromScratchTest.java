package io.catsteer.control;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Maps;
import com.google.common.collect.Table;
import io.catsteer.control.Explanation.Verdict;
import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Service;
import io.catsteer.path.SegmentPath;
import io.catsteer.path.Topology;
import io.catsteer.path.select.SelectionRules.Mode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whatever has happened, the loop ends where a new one would begin. */
class FromScratchTest {
  private static final int NODES = 7;

  /** The present state, kept apart from the loop, and the events that change both. */
  private static final class History {
    final Random random;
    final Mode mode;
    final Bench bench = new Bench();
    final Table<String, ReportSource, SourceState> reports = HashBasedTable.create();
    final Set<String> drained = new HashSet<>();
    Topology topology;
    Headends headends = Bench.headends(0, 1, 2);
    Service service;

    History(long seed, Mode mode) {
      this.random = new Random(seed);
      this.mode = mode;
      topology = randomTopology();
      service = randomService();
      bench.start(topology, headends, service);
    }

    Topology randomTopology() {
      List<int[]> links = new ArrayList<>();
      for (int a = 0; a < NODES; a++) {
        for (int b = a + 1; b < NODES; b++) {
          if (random.nextInt(5) < 2) {
            links.add(new int[] {a, b, 1 + (a * 3 + b) % 4});
          }
        }
      }
      return Bench.topology(NODES, links.toArray(int[][]::new));
    }

    Service randomService() {
      return Bench.service("web", mode, random.nextBoolean(), random.ints(4, 0, NODES).toArray());
    }

    void step() {
      String instance = "s" + random.nextInt(4);
      switch (random.nextInt(12)) {
        case 0 -> topology = randomTopology();
        case 1 -> headends = Bench.headends(random.ints(3, 0, NODES).distinct().toArray());
        case 2 -> edit(random.nextInt(3) == 0 ? randomService() : service);
        case 3 ->
            bench.loop.drain("web", instance, drained.add(instance) || !drained.remove(instance));
        case 4, 5 -> report(instance, LoadReport.UNAVAILABLE);
        case 6, 7 -> report(instance, LoadReport.of(null, 100 + random.nextDouble(4)));
        default -> report(instance, LoadReport.of(random.nextDouble(1.3), null));
      }
      bench.loop.setNetwork(topology, headends);
      bench.loop.putService(service, ServiceMemory.EMPTY);
      if (random.nextInt(4) > 0) {
        bench.pass(random.nextInt(8) == 0 ? 40_000 : random.nextInt(3000));
      }
    }

    /** What one egress's routes said does not follow an instance to another. */
    void edit(Service edited) {
      for (int i = 0; i < edited.instances().size(); i++) {
        if (!edited.instances().get(i).egress().equals(service.instances().get(i).egress())) {
          reports.remove("s" + i, ReportSource.BGP);
        }
      }
      service = edited;
    }

    void report(String instance, LoadReport report) {
      boolean routed = random.nextBoolean();
      ReportSource source = routed ? ReportSource.BGP : ReportSource.HTTP;
      HealthEvent event =
          !routed
              ? HealthEvent.of(report)
              : report.available() ? HealthEvent.ROUTED_UP : HealthEvent.ROUTED_DOWN;
      reports.put(instance, source, SourceState.UNHEARD.after(event, report, bench.now()));
      bench.loop.hear("web", instance, source, event, report);
    }

    /** Lets damping and every back-off run out, with no report expiring in its last 40 s. */
    Bench settleAndStartAnew() {
      bench.pass(60_000);
      do {
        bench.pass(40_000);
      } while (reports.values().stream()
          .map(state -> bench.now() - state.since())
          .anyMatch(age -> age >= 90_000 && age < 130_000));
      Bench fresh = new Bench();
      fresh.pass(bench.now() - fresh.now());
      fresh.loop.setNetwork(topology, headends);
      Map<String, HealthMemory> health =
          Maps.transformValues(
              reports.rowMap(), sources -> new HealthMemory(sources, Backoff.NONE));
      fresh.loop.putService(service, new ServiceMemory(health, Map.of(), drained, Map.of()));
      fresh.loop.run();
      return fresh;
    }
  }

  private static History history(long seed, Mode mode) {
    History history = new History(seed, mode);
    IntStream.range(0, history.random.nextInt(1, 40)).forEach(i -> history.step());
    return history;
  }

  @Property(tries = 400, seed = "41")
  void bestEndsInTheSamePaths(@ForAll long seed) {
    History history = history(seed, Mode.BEST);
    Bench fresh = history.settleAndStartAnew();
    assertThat(history.bench.inForce.keySet()).isEqualTo(fresh.inForce.keySet());
    fresh.inForce.forEach(
        (key, expected) -> {
          assertThat(advertised(history.bench.inForce.get(key))).isEqualTo(advertised(expected));
        });
  }

  private static List<String> advertised(Decision decision) {
    List<String> lists = new ArrayList<>();
    decision.choices().forEach(choice -> lists.add(choice.weight() + " " + choice.sids()));
    decision.backup().ifPresent(choice -> lists.add("backup " + choice.sids()));
    return lists;
  }

  @Property(tries = 400, seed = "42")
  void shareEndsInTheSameEligibleInstancesAndSegmentLists(@ForAll long seed) {
    History history = history(seed, Mode.SHARE);
    Bench fresh = history.settleAndStartAnew();
    assertThat(history.bench.inForce.keySet()).isEqualTo(fresh.inForce.keySet());
    fresh.inForce.forEach(
        (key, expected) -> {
          Decision actual = history.bench.inForce.get(key);
          List<Boolean> eligible = eligible(fresh, expected);
          assertThat(eligible(history.bench, actual)).isEqualTo(eligible);
          assertThat(actual.split().isEmpty()).isEqualTo(!eligible.contains(true));
          for (Decision.Choice choice : actual.choices()) {
            int index = history.service.indexOf(choice.instance().name());
            assertThat(eligible.get(index)).isTrue();
            assertThat(choice.sids().subList(0, choice.sids().size() - 1))
                .isEqualTo(((SegmentPath) expected.paths().get(index)).sids());
          }
        });
  }

  private static List<Boolean> eligible(Bench bench, Decision decision) {
    return bench.loop.explain("web", decision.node().name()).verdicts().stream()
        .map(Verdict::eligible)
        .toList();
  }
}
