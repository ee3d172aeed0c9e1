package io.catsteer.control;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Diversity;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.path.select.SelectionRules.Mode;
import io.catsteer.srpolicy.model.MplsLabel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LinkFailureTest {
  private static final int NODES = 16;

  /** Node 0 loses its way to 2 by 1, and node 4 gains a direct link at the same time. */
  @Test
  void sendsWhatTheLinkCarriedBeforeWhatMerelyImproves() {
    int[][] rest = {{1, 2, 1}, {0, 3, 2}, {3, 2, 2}, {4, 5, 1}, {5, 2, 1}, {4, 3, 9}};
    int[][] before = ObjectArrays.concat(rest, new int[] {0, 1, 1});
    int[][] after = ObjectArrays.concat(rest, new int[] {4, 2, 1});
    Bench bench =
        new Bench()
            .start(
                Bench.topology(6, before),
                Bench.headends(4, 0),
                Bench.service("a", Mode.BEST, false, 2),
                Bench.service("b", Mode.BEST, false, 2));
    bench.loop.setNetwork(Bench.topology(6, after), Bench.headends(4, 0));
    bench.loop.run();
    assertThat(bench.told)
        .extracting(decision -> decision.service().name() + "@" + decision.node().name())
        .containsExactly("a@n0", "b@n0", "a@n4", "b@n4");
    assertThat(bench.toldAtFlush).isEqualTo(2);
  }

  /** The IGP takes the slow way by 4 until that is lost, and then one segment will do. */
  @Test
  void aListThatALostShortcutChangesIsSentWithTheFirst() {
    int[][] after = {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {0, 4, 10}};
    int[][] before = ObjectArrays.concat(after, new int[] {4, 3, 10});
    Bench bench =
        new Bench()
            .start(
                Bench.topology(5, before),
                Bench.headends(0),
                Bench.service("a", Mode.BEST, false, 3));
    bench.loop.setNetwork(Bench.topology(5, after), Bench.headends(0));
    bench.loop.run();
    assertThat(bench.toldAtFlush).isEqualTo(1);
    assertThat(bench.told)
        .singleElement()
        .extracting(decision -> decision.choices().get(0).sids())
        .isEqualTo(List.of(MplsLabel.of(16003), MplsLabel.of(24000)));
  }

  @Test
  void trafficDoesNotMoveToAListThatAnotherChangeHasOutdated() {
    int[][] rest = {{0, 2, 5}, {2, 1, 5}};
    Bench bench =
        new Bench()
            .start(
                Bench.topology(3, ObjectArrays.concat(rest, new int[] {0, 1, 1})),
                Bench.headends(0),
                Bench.service("a", Mode.BEST, false, 1, 2));
    Topology after = Bench.topology(3, rest);
    List<Node> nodes = new ArrayList<>(after.nodes());
    nodes.set(2, nodes.get(2).toBuilder().label(MplsLabel.of(16099)).build());
    bench.loop.setNetwork(Topology.of(nodes, after.links()), Bench.headends(0));
    bench.loop.run();
    assertThat(bench.told)
        .extracting(decision -> decision.choices().get(0).sids())
        .containsExactly(List.of(MplsLabel.of(16099), MplsLabel.of(24001)));
  }

  @Property(tries = 150, seed = "43")
  void failuresAndRepairsEndAsAComputationFromScratch(@ForAll long seed) {
    Random random = new Random(seed);
    Topology whole = randomTopology(random);
    Headends headends =
        random.nextBoolean() ? new Headends(true, List.of()) : Bench.headends(0, 1, 2);
    Service[] services = new Service[4];
    Arrays.setAll(services, i -> randomService("service-" + i, random));
    Bench bench = new Bench().start(whole, headends, services);
    for (int step = 0; step < 5; step++) {
      Topology topology = damaged(whole, random);
      bench.loop.setNetwork(topology, headends);
      if (random.nextInt(5) > 0) {
        bench.loop.run();
        assertThat(state(bench)).isEqualTo(state(new Bench().start(topology, headends, services)));
      }
    }
  }

  /** Returns what each headend was last told, and the paths that the loop holds for it. */
  private static Map<String, List<Object>> state(Bench bench) {
    Map<String, List<Object>> state = new TreeMap<>();
    for (String service : bench.loop.serviceNames()) {
      bench
          .loop
          .decisions(service)
          .forEach(
              held -> state.put(service + "@" + held.node().name(), new ArrayList<>(held.paths())));
    }
    bench.inForce.forEach(
        (key, told) -> {
          List<Object> lists = state.computeIfAbsent(key, unused -> new ArrayList<>());
          told.choices().forEach(choice -> lists.add(choice.weight() + " " + choice.sids()));
          told.backup().ifPresent(choice -> lists.add("backup " + choice.sids()));
        });
    return state;
  }

  private static Topology randomTopology(Random random) {
    List<int[]> links = new ArrayList<>();
    for (int node = 1; node < NODES; node++) {
      for (int other : random.ints(1 + random.nextInt(2), 0, node).toArray()) {
        links.add(new int[] {node, other, 1 + random.nextInt(5)});
      }
    }
    Topology topology = Bench.topology(NODES, links.toArray(int[][]::new));
    return Topology.of(
        topology.nodes().stream()
            .map(node -> node.toBuilder().msd(random.nextInt(2, 6)).build())
            .toList(),
        topology.links());
  }

  private static Service randomService(String name, Random random) {
    Service service =
        Bench.service(
            name,
            random.nextBoolean() ? Mode.BEST : Mode.SHARE,
            random.nextBoolean(),
            random.ints(4, 0, NODES).toArray());
    return service.selection().backup() && random.nextInt(4) == 0
        ? Bench.withDisjointBackup(service, Diversity.LINK)
        : service;
  }

  /** Takes out a few one-way links, and sometimes a router. */
  private static Topology damaged(Topology whole, Random random) {
    String gone = random.nextInt(4) == 0 ? "n" + random.nextInt(NODES) : "";
    return Topology.of(
        whole.nodes().stream().filter(node -> !node.name().equals(gone)).toList(),
        whole.links().stream()
            .filter(link -> !link.from().equals(gone) && !link.to().equals(gone))
            .filter(link -> random.nextInt(16) > 0)
            .toList());
  }
}
