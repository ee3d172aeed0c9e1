package io.catsteer.path;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import io.catsteer.path.BruteForce.Walk;
import io.catsteer.path.DisjointPaths.Leg;
import io.catsteer.path.DisjointPaths.Routed;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DisjointPathsTest {
  private static final PathQuery FASTEST =
      new PathQuery(DataPlane.MPLS, Objective.DELAY, Constraints.NONE);

  /** A random question: a headend and an egress for each leg. */
  private static final class Question {
    final BruteForce oracle;
    final Set<Diversity> diversity;
    final List<Leg> legs = new ArrayList<>();
    final List<List<Walk>> lists = new ArrayList<>();
    final List<Set<String>> ends = new ArrayList<>();

    Question(long seed, int size, boolean oneHeadend) {
      Random random = new Random(seed);
      RandomNetworks networks = new RandomNetworks(random.nextLong());
      Topology domains = new RandomDomains(seed).topology();
      Topology topology = RandomDomains.isPlainIsis(domains) ? domains : networks.topology();
      PathQuery any = networks.query();
      PathQuery query =
          random.nextInt(3) == 0
              ? any
              : new PathQuery(any.dataPlane(), any.objective(), Constraints.NONE);
      oracle = new BruteForce(topology, query);
      diversity = Set.of(List.of(Diversity.values()).get(random.nextInt(3)));
      PathEngine engine = new PathEngine(topology);
      int room = 2 + random.nextInt(2);
      while (legs.size() < size) {
        Node headend = topology.nodes().get(oneHeadend ? 0 : random.nextInt(2));
        Node egress = topology.nodes().get(random.nextInt(2, topology.nodes().size()));
        legs.add(new Leg(engine.tree(headend, query, room), Destination.node(egress)));
        ends.add(Set.of(headend.name(), egress.name()));
        lists.add(
            oracle.lists(headend, room, false).stream()
                .filter(walk -> walk.end().equals(egress.name()))
                .toList());
      }
    }

    /** Returns the walk that a leg was given, which must be one that the oracle knows. */
    Walk given(int leg, List<Routed> answers) {
      Routed answer = answers.get(leg);
      Walk walk =
          oracle.walk(
              legs.get(leg).destination().egress(), (SegmentPath) answer.path(), answer.links());
      assertThat(lists.get(leg)).contains(walk);
      return walk;
    }

    boolean areDisjoint(int leg, Walk walk, int otherLeg, Walk other) {
      Set<String> common = Sets.intersection(ends.get(leg), ends.get(otherLeg));
      for (Link a : walk.links()) {
        for (Link b : other.links()) {
          boolean sameCable = a.equals(b) || (a.from().equals(b.to()) && a.to().equals(b.from()));
          boolean sameNode =
              Stream.of(a.from(), a.to())
                  .anyMatch(n -> !common.contains(n) && (n.equals(b.from()) || n.equals(b.to())));
          if (sameCable
              || (diversity.contains(Diversity.NODE) && sameNode)
              || (diversity.contains(Diversity.SRLG)
                  && !Collections.disjoint(a.srlgs(), b.srlgs()))) {
            return false;
          }
        }
      }
      return true;
    }

    /** Returns the least cost of a leg's lists that are disjoint from another leg's. */
    OptionalLong cheapestBeside(int leg, int otherLeg, Walk other) {
      return lists.get(leg).stream()
          .filter(walk -> areDisjoint(leg, walk, otherLeg, other))
          .mapToLong(oracle::cost)
          .min();
    }
  }

  @Property(tries = 300, seed = "11")
  void aPairCostsWhatBruteForceFinds(@ForAll long seed) {
    Question q = new Question(seed, 2, false);
    OptionalLong least =
        q.lists.get(1).stream()
            .flatMapToLong(w -> q.cheapestBeside(0, 1, w).stream().map(c -> c + q.oracle.cost(w)))
            .min();
    List<Routed> answers = DisjointPaths.cheapest(q.legs, q.diversity);
    if (least.isEmpty()) {
      assertThat(answers).allMatch(answer -> answer.path() instanceof NoPath);
    } else {
      Walk first = q.given(0, answers);
      Walk second = q.given(1, answers);
      assertThat(q.areDisjoint(0, first, 1, second)).isTrue();
      assertThat(q.oracle.cost(first) + q.oracle.cost(second)).isEqualTo(least.getAsLong());
    }
  }

  @Property(tries = 150, seed = "13")
  void aLegThatGoesShortestFirstKeepsItsList(@ForAll long seed, @ForAll boolean first) {
    Question q = new Question(seed, 2, false);
    int kept = first ? 0 : 1;
    Leg leg = q.legs.get(kept);
    q.legs.set(kept, new Leg(leg.tree(), leg.destination(), true));
    List<Routed> answers = DisjointPaths.cheapest(q.legs, q.diversity);
    assertThat(answers.get(kept).path()).isEqualTo(leg.tree().towards(leg.destination()));
    if (answers.get(kept).path() instanceof SegmentPath) {
      assertThat(q.cheapestBeside(1 - kept, kept, q.given(kept, answers)))
          .isEqualTo(
              answers.get(1 - kept).path() instanceof SegmentPath
                  ? OptionalLong.of(q.oracle.cost(q.given(1 - kept, answers)))
                  : OptionalLong.empty());
    }
  }

  @Property(tries = 300, seed = "12")
  void primariesGiveUpNoMoreThanABackupNeeds(@ForAll long seed) {
    Question q = new Question(seed, 3, true);
    OptionalLong least =
        q.lists.get(2).stream()
            .flatMapToLong(
                backup ->
                    q.cheapestBeside(0, 2, backup).stream()
                        .flatMap(c -> q.cheapestBeside(1, 2, backup).stream().map(d -> c + d)))
            .min();
    List<Routed> answers =
        DisjointPaths.withBackup(q.legs.subList(0, 2), q.legs.get(2), q.diversity);
    if (least.isEmpty()) {
      assertThat(answers.get(2).path()).isInstanceOf(NoPath.class);
      Leg first = q.legs.get(0);
      assertThat(answers.get(0).path()).isEqualTo(first.tree().towards(first.destination()));
      return;
    }
    List<Walk> walks = IntStream.range(0, 3).mapToObj(leg -> q.given(leg, answers)).toList();
    assertThat(q.oracle.cost(walks.get(0)) + q.oracle.cost(walks.get(1)))
        .isEqualTo(least.getAsLong());
    Predicate<Walk> isBackup =
        walk -> q.areDisjoint(0, walks.get(0), 2, walk) && q.areDisjoint(1, walks.get(1), 2, walk);
    assertThat(walks.get(2)).matches(isBackup);
    assertThat(q.lists.get(2).stream().filter(isBackup).mapToLong(q.oracle::cost).min())
        .hasValue(q.oracle.cost(walks.get(2)));
  }

  /** The fastest way from 1 to 4 is by 2 and 3, and it cuts every other off. */
  @Test
  void leavesTheBestPathWhenThatLeavesNoSecond() {
    Topology trap = network(new int[][] {{1, 2, 1}, {2, 3, 1}, {3, 4, 1}, {1, 3, 5}, {2, 4, 6}});
    Leg leg = leg(trap, 1, 4);
    assertThat(((SegmentPath) leg.tree().towards(leg.destination())).delay()).hasMillis(3);
    assertThat(DisjointPaths.withBackup(List.of(leg), leg, Set.of(Diversity.LINK)))
        .extracting(answer -> ((SegmentPath) answer.path()).waypoints())
        .containsExactly(List.of("r3", "r4"), List.of("r2", "r4"));
  }

  @Test
  void saysWhyThereIsNoBackup() {
    Topology bowTie =
        network(new int[][] {{1, 2, 1}, {2, 3, 1}, {1, 3, 1}, {3, 4, 1}, {4, 5, 1}, {3, 5, 1}});
    Leg leg = leg(bowTie, 1, 5);
    assertThat(DisjointPaths.withBackup(List.of(leg), leg, Set.of(Diversity.LINK)))
        .allMatch(answer -> answer.path() instanceof SegmentPath);
    assertThat(DisjointPaths.withBackup(List.of(leg), leg, Set.of(Diversity.NODE)).get(1).path())
        .isEqualTo(
            new NoPath(
                NoPath.Cause.DISJOINTNESS,
                "no lists that meet the constraints and the MSD are disjoint by node on every branch"));
  }

  private static Leg leg(Topology topology, int from, int to) {
    return new Leg(
        new PathEngine(topology).tree(topology.node("r" + from).orElseThrow(), FASTEST, 5),
        Destination.node(topology.node("r" + to).orElseThrow()));
  }

  /** Each cable is its two ends and its delay in milliseconds. */
  private static Topology network(int[][] cables) {
    List<Link> links = new ArrayList<>();
    for (int[] cable : cables) {
      Link link =
          Link.builder("r" + cable[0], "r" + cable[1]).delay(Duration.ofMillis(cable[2])).build();
      links.addAll(List.of(link, link.reversed()));
    }
    return Topology.of(
        IntStream.rangeClosed(1, 5)
            .mapToObj(
                i ->
                    Node.builder("r" + i, IpAddress.ipv4(i))
                        .label(MplsLabel.of(16_000 + i))
                        .build())
            .toList(),
        links);
  }
}
