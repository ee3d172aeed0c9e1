package io.catsteer.path;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PathEnginePropertiesTest {
  @Property(tries = 300, seed = "2")
  void anUpdatedEngineAnswersAsANewOneWhateverTheOrderOfItsInput(@ForAll long seed) {
    RandomNetworks networks = new RandomNetworks(seed);
    Random random = new Random(seed);
    Topology topology = networks.topology();
    PathQuery query = networks.query();
    List<Node> nodes = new ArrayList<>(topology.nodes());
    List<Link> links = new ArrayList<>(topology.links());
    PathEngine engine = new PathEngine(topology);
    for (int change = 0; change < 6; change++) {
      assertThat(answers(engine, query))
          .isEqualTo(answers(new PathEngine(Topology.of(nodes, links)), query));
      Collections.shuffle(nodes, random);
      Collections.shuffle(links, random);
      switch (random.nextInt(5)) {
        case 0 -> links.remove(0);
        case 1 -> links.add(networks.link(nodes.size()));
        case 2 -> links.set(0, links.get(0).toBuilder().delay(Duration.ofMillis(7)).build());
        case 3 -> links.set(0, links.get(0).toBuilder().teMetric(9).bandwidth(1).build());
        default -> nodes.set(0, nodes.get(0).toBuilder().overload(true).build());
      }
      engine = engine.update(Topology.of(nodes, links));
    }
  }

  @Property(tries = 100, seed = "3")
  void earlierQuestionsDoNotChangeAnAnswer(@ForAll long seed) {
    RandomNetworks networks = new RandomNetworks(seed);
    Topology topology = networks.topology();
    PathQuery any = networks.query();
    PathEngine shared = new PathEngine(topology);
    for (int millis = 12; millis >= 0; millis--) {
      Constraints bound = any.constraints().toBuilder().maxDelay(Duration.ofMillis(millis)).build();
      PathQuery query = new PathQuery(any.dataPlane(), any.objective(), bound);
      assertThat(answers(shared, query)).isEqualTo(answers(new PathEngine(topology), query));
    }
  }

  /** A first question gets a narrow search, and most of a long row of them share a wide one. */
  @Property(tries = 300, seed = "8")
  void aSearchForOneEgressFindsTheSameListAsOneForAll(@ForAll long seed) {
    RandomNetworks networks = new RandomNetworks(seed);
    Topology topology = seed % 2 == 0 ? networks.topology() : new RandomDomains(seed).topology();
    PathQuery query = networks.query();
    PathEngine shared = new PathEngine(topology);
    Node headend = topology.nodes().get(0);
    for (int room = 5; room >= 0; room--) {
      for (Node egress : topology.nodes()) {
        for (Destination to : List.of(Destination.node(egress), Destination.locator(egress))) {
          assertThat(shared.tree(headend, query, room).towards(to))
              .isEqualTo(new PathEngine(topology).tree(headend, query, room).towards(to));
        }
      }
    }
  }

  private static List<PathResult> answers(PathEngine engine, PathQuery query) {
    List<PathResult> answers = new ArrayList<>();
    for (Node headend : engine.topology().nodes()) {
      for (Node egress : engine.topology().nodes()) {
        answers.add(engine.tree(headend, query, 3).to(egress));
        answers.add(engine.tree(headend, query, 2).toLocator(egress));
      }
    }
    return answers;
  }
}
