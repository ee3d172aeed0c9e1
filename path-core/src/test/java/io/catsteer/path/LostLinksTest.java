package io.catsteer.path;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LostLinksTest {
  private static final int NODES = 40;
  private static final PathQuery FASTEST =
      new PathQuery(DataPlane.MPLS, Objective.DELAY, Constraints.NONE);

  @Property(tries = 300, seed = "9")
  void noListThatALostLinkCarriedIsMissed(@ForAll long seed) {
    RandomNetworks networks = new RandomNetworks(seed);
    Topology topology = networks.topology();
    List<Link> links = new ArrayList<>(topology.links());
    Link lost = links.remove(new Random(seed).nextInt(links.size()));
    LostLinks outage =
        LostLinks.between(topology, Topology.of(topology.nodes(), links)).orElseThrow();
    Node headend = topology.nodes().get(0);
    PathTree tree = new PathEngine(topology).tree(headend, networks.query(), 3);
    for (Node egress : topology.nodes()) {
      if (tree.linksTo(egress).contains(lost)) {
        assertThat(outage.mayChange(headend, (SegmentPath) tree.to(egress), egress)).isTrue();
      }
    }
  }

  /** Here every list can take the one fastest way, so the guess is sure. */
  @Property(tries = 60, seed = "10")
  void aListThatIsNotSuspectStaysTheSameObject(@ForAll long seed) {
    Random random = new Random(seed);
    Topology before = ringWithChords(random);
    List<Link> links = new ArrayList<>(before.links());
    links.remove(random.nextInt(links.size()));
    Topology after = Topology.of(before.nodes(), links);
    LostLinks outage = LostLinks.between(before, after).orElseThrow();
    PathEngine old = new PathEngine(before);
    PathEngine next = old.update(after);
    int cleared = 0;
    for (Node egress : before.nodes()) {
      for (Node headend : before.nodes()) {
        SegmentPath list = (SegmentPath) old.tree(headend, FASTEST, NODES).to(egress);
        if (!outage.mayChange(headend, list, egress)) {
          cleared++;
          assertThat(next.tree(headend, FASTEST, NODES).refresh(Destination.node(egress), list))
              .isSameAs(list);
        }
      }
    }
    assertThat(cleared).isGreaterThan(NODES * NODES / 2);
  }

  private static Topology ringWithChords(Random random) {
    Topology.Builder topology = Topology.builder();
    int label = 24_000;
    for (int node = 0; node < NODES; node++) {
      topology.node(
          Node.builder("n" + node, IpAddress.ipv4(node + 1))
              .label(MplsLabel.of(16_000 + node))
              .build());
      for (int ahead : random.nextBoolean() ? List.of(1) : List.of(1, random.nextInt(2, 9))) {
        List<String> ends = List.of("n" + node, "n" + (node + ahead) % NODES);
        for (int from = 0; from < 2; from++) {
          topology.link(
              Link.builder(ends.get(from), ends.get(1 - from))
                  .igpMetric(random.nextInt(1, 4))
                  .delay(Duration.ofNanos(random.nextInt(1, 1_000_000_000)))
                  .labels(List.of(MplsLabel.of(label++)))
                  .build());
        }
      }
    }
    return topology.build();
  }
}
