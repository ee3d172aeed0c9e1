package io.catsteer.path;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import io.catsteer.path.BruteForce.Walk;
import io.catsteer.path.Packets.Branch;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Lists are the best that brute force finds, and routers carry them as the engine says. */
class ForwardingPropertiesTest {
  @Property(tries = 300, seed = "1")
  void inOneArea(@ForAll long seed, @ForAll boolean byLocator) {
    RandomNetworks random = new RandomNetworks(seed);
    assertThat(missed(random.topology(), random.query(), byLocator)).isEmpty();
  }

  @Property(tries = 200, seed = "4")
  void withBoundsAndHops(@ForAll long seed, @ForAll boolean byLocator) {
    RandomNetworks random = new RandomNetworks(seed);
    Topology topology = random.topology();
    assertThat(missed(topology, random.demandingQuery(topology), byLocator)).isEmpty();
  }

  @Property(tries = 400, seed = "5")
  void acrossAreasAndInstances(@ForAll long seed, @ForAll boolean byLocator) {
    Topology topology = new RandomDomains(seed).topology();
    RandomNetworks random = new RandomNetworks(seed + 1);
    PathQuery query = seed % 4 == 0 ? random.demandingQuery(topology) : random.query();
    List<Walk> missed = missed(topology, query, byLocator);
    if (RandomDomains.isPlainIsis(topology)) {
      assertThat(missed).isEmpty();
    }
    // Elsewhere the engine also doubts a few routes that only a broken backbone makes certain.
    Statistics.collect(missed.isEmpty());
    Statistics.coverage(checker -> checker.check(true).percentage(percent -> percent >= 94));
  }

  /** Requires every answer to be safe, and returns the better lists that the engine missed. */
  private static List<Walk> missed(Topology topology, PathQuery query, boolean byLocator) {
    PathEngine engine = new PathEngine(topology);
    BruteForce oracle = new BruteForce(topology, query);
    Node headend = topology.nodes().get(0);
    List<Walk> missed = new ArrayList<>();
    for (int room : new int[] {2, 0, 3, 1}) {
      List<Walk> all = oracle.lists(headend, room, byLocator);
      PathTree tree = engine.tree(headend, query, room);
      for (Node egress : topology.nodes()) {
        Destination to = byLocator ? Destination.locator(egress) : Destination.node(egress);
        List<Walk> best = oracle.best(all, egress);
        if (tree.towards(to) instanceof SegmentPath path) {
          Walk given = oracle.walk(egress, path, tree.linksTowards(to));
          assertThat(all).contains(given);
          best = best.contains(given) ? List.of() : best;
        }
        missed.addAll(best);
      }
    }
    return missed;
  }

  @Property(tries = 200, seed = "6")
  void aWholeListArrivesOverTheLinksThatTheEngineNames(@ForAll long seed) {
    Topology topology = new RandomDomains(seed).topology();
    PathQuery query = new RandomNetworks(seed + 1).query();
    Node headend = topology.nodes().get(0);
    PathTree tree = new PathEngine(topology).tree(headend, query, 6);
    List<Routers> networks = Routers.possible(topology, query.dataPlane());
    for (Node egress : topology.nodes()) {
      if (tree.to(egress) instanceof SegmentPath path) {
        List<Branch> branches = new ArrayList<>();
        networks.forEach(
            each -> branches.addAll(Packets.send(each, headend.name(), path.sids(), Map.of())));
        assertCarried(branches, egress, path, tree.linksTo(egress));
      }
    }
  }

  /** The block is long, so that a container holds only three uSIDs and the MSD matters. */
  @Property(tries = 150, seed = "7")
  void containersFitTheMsdAndAreUnpackedOnTheWay(@ForAll long seed) {
    RandomNetworks random = new RandomNetworks(seed);
    Topology topology = random.withMicroSids(random.topology());
    PathQuery any = random.query();
    PathQuery query = new PathQuery(DataPlane.SRV6, any.objective(), any.constraints());
    BruteForce oracle = new BruteForce(topology, query);
    Routers routers = Routers.possible(topology, DataPlane.SRV6).get(0);
    Node headend = topology.nodes().get(0);
    List<Walk> all = oracle.lists(headend, 4, true);
    for (int msd = 1; msd <= 2; msd++) {
      PathTree tree = new PathEngine(topology).tree(headend, query, msd - 1);
      for (Node egress : topology.nodes()) {
        Srv6Sid service = RandomNetworks.serviceAt(egress);
        int most = msd;
        List<Walk> best =
            oracle.best(
                all.stream()
                    .filter(walk -> walk.end().equals(egress.name()))
                    .filter(walk -> depth(walk.sids(), service) <= most)
                    .toList(),
                egress);
        Destination to = Destination.sid(egress, service);
        if (tree.towards(to) instanceof SegmentPath path) {
          List<Sid> pushed = path.followedBy(service);
          assertThat(pushed.size()).isEqualTo(depth(path.segments(), service)).isLessThan(msd + 1);
          assertThat(best).contains(oracle.walk(egress, path, tree.linksTowards(to)));
          assertCarried(
              Packets.send(
                  routers, headend.name(), pushed, Map.of(service.address(), egress.name())),
              egress,
              path,
              tree.linksTowards(to));
        } else {
          assertThat(best).isEmpty();
        }
      }
    }
  }

  /** Counts as RFC 9800 §6.2 packs. The last SID takes 32 bits, or an entry of its own. */
  private static int depth(List<Sid> segments, Srv6Sid last) {
    int depth = 0;
    int free = 0;
    long block = 0;
    for (Sid each : Iterables.concat(segments, List.of(last))) {
      Srv6Sid sid = (Srv6Sid) each;
      SidStructure parts = sid.structure();
      int bits = parts == null ? 128 : parts.node() + parts.function();
      if (bits > free || sid.address().high() != block) {
        depth++;
        free = parts == null ? bits : 128 - parts.block();
        block = sid.address().high();
      }
      free -= bits;
    }
    return depth;
  }

  private static void assertCarried(
      List<Branch> branches, Node egress, SegmentPath path, List<Link> links) {
    assertThat(branches).extracting(Branch::end).containsOnly(egress.name());
    assertThat(
            branches.stream()
                .flatMap(branch -> branch.links().stream())
                .collect(Collectors.toSet()))
        .isEqualTo(Set.copyOf(links));
    assertThat(
            branches.stream()
                .map(b -> b.links().stream().map(Link::delay).reduce(Duration.ZERO, Duration::plus))
                .max(Comparator.naturalOrder()))
        .contains(path.delay());
  }
}
