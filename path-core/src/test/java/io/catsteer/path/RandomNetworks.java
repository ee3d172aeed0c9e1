package io.catsteer.path;

import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Small networks full of ties, parallel and one-way links, zero delays and missing SIDs. */
final class RandomNetworks {
  private final Random random;
  private int nextSid = 100;

  RandomNetworks(long seed) {
    random = new Random(seed);
  }

  Topology topology() {
    int size = 4 + random.nextInt(4);
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Node.Builder node = Node.builder("n" + i, IpAddress.ipv4(i + 1)).overload(oneIn(12));
      if (!oneIn(8)) {
        node.label(MplsLabel.of(nextSid++)).srv6Sid(srv6Sid());
      }
      nodes.add(node.build());
    }
    List<Link> links = new ArrayList<>();
    for (int i = 2 * size + random.nextInt(2 * size); i > 0; i--) {
      links.add(link(size));
    }
    return Topology.of(nodes, links);
  }

  Link link(int size) {
    int from = random.nextInt(size);
    int to = (from + 1 + random.nextInt(oneIn(3) ? size - 1 : 2)) % size;
    Link.Builder link =
        Link.builder("n" + from, "n" + to)
            .igpMetric(1 + random.nextInt(3))
            .teMetric(random.nextInt(6))
            .delay(Duration.ofMillis(random.nextInt(6)))
            .bandwidth(oneIn(6) ? 1 : 10)
            .affinities(List.of("red", "green", "blue").stream().filter(c -> !oneIn(5)).toList())
            .srlgs(List.of((long) random.nextInt(8)));
    if (oneIn(8)) {
      link.affinities(List.of("grey"));
    }
    if (!oneIn(6)) {
      link.labels(List.of(MplsLabel.of(nextSid++))).srv6Sids(List.of(srv6Sid()));
    }
    return link.build();
  }

  PathQuery query() {
    Constraints constraints =
        Constraints.builder()
            .maxDelay(oneIn(2) ? Duration.ofMillis(random.nextInt(10)) : null)
            .minBandwidth(oneIn(5) ? 10 : 0)
            .includeAnyAffinity(oneIn(6) ? List.of("red", "green") : List.of())
            .includeAllAffinity(oneIn(8) ? List.of("red", "blue") : List.of())
            .excludeAffinity(oneIn(5) ? List.of("grey") : List.of())
            .excludeSrlgs(oneIn(5) ? List.of(1L, 2L) : List.of())
            .excludeNodes(oneIn(6) ? List.of("n2") : List.of())
            .build();
    return new PathQuery(
        oneIn(2) ? DataPlane.MPLS : DataPlane.SRV6,
        List.of(Objective.values()).get(random.nextInt(3)),
        constraints);
  }

  private Srv6Sid srv6Sid() {
    return Srv6Sid.parse("fc00::" + nextSid++);
  }

  private boolean oneIn(int n) {
    return random.nextInt(n) == 0;
  }
}
