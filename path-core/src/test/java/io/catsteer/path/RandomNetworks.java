package io.catsteer.path;

import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.SidStructure;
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
    if (oneIn(5)) {
      links.replaceAll(link -> link.toBuilder().igpMetric(2).build());
    }
    return Topology.of(nodes, links);
  }

  Link link(int size) {
    int from = random.nextInt(size);
    return link(from, (from + 1 + random.nextInt(oneIn(3) ? size - 1 : 2)) % size);
  }

  Link link(int from, int to) {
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

  /** Returns a query with the further constraints that a PCC may ask for. */
  PathQuery demandingQuery(Topology topology) {
    List<Hop> hops = new ArrayList<>();
    while (hops.size() < 2 && oneIn(2)) {
      LinkName link = anyLink(topology);
      hops.add(oneIn(3) ? new Hop.OverLink(link) : new Hop.AtNode(link.to()));
    }
    Constraints constraints =
        Constraints.builder()
            .maxDelay(oneIn(3) ? Duration.ofMillis(random.nextInt(14)) : null)
            .maxIgpCost(oneIn(3) ? random.nextLong(9) : null)
            .maxTeCost(oneIn(3) ? random.nextLong(12) : null)
            .maxHops(oneIn(3) ? random.nextLong(5) : null)
            .excludeLinks(oneIn(3) ? List.of(anyLink(topology)) : List.of())
            .includeHops(hops)
            .build();
    PathQuery any = query();
    return new PathQuery(any.dataPlane(), any.objective(), constraints, oneIn(5));
  }

  private LinkName anyLink(Topology topology) {
    Link link =
        topology.links().isEmpty()
            ? link(0, 1)
            : topology.links().get(random.nextInt(topology.links().size()));
    return new LinkName(link.from(), link.to(), null);
  }

  /** Gives most nodes a uN and most links a uA, in blocks of 80 bits, and a few in a second. */
  Topology withMicroSids(Topology topology) {
    List<Node> nodes = new ArrayList<>();
    for (Node node : topology.nodes()) {
      Srv6Sid sid = microSid(nodes.size() + 1, new SidStructure(MicroSids.END, 80, 16, 0, 32));
      nodes.add(node.srv6Sid() == null ? node : node.toBuilder().srv6Sid(sid).build());
    }
    List<Link> links = new ArrayList<>();
    for (Link link : topology.links()) {
      Srv6Sid sid =
          microSid(0xe000 + links.size(), new SidStructure(MicroSids.END_X, 80, 0, 16, 32));
      links.add(oneIn(2) ? link : link.toBuilder().srv6Sids(List.of(sid)).build());
    }
    return Topology.of(nodes, links);
  }

  private Srv6Sid microSid(long csid, SidStructure structure) {
    return new Srv6Sid(IpAddress.ipv6(0xfcbbL << 48 | (oneIn(8) ? 1 : 0), csid << 32), structure);
  }

  /** Returns an End.DX6 SID under a node's uN, or a plain address if it has none. */
  static Srv6Sid serviceAt(Node node) {
    if (node.srv6Sid() == null) {
      return Srv6Sid.parse("2001:db8::1");
    }
    IpAddress locator = node.srv6Sid().address();
    return new Srv6Sid(
        IpAddress.ipv6(locator.high(), locator.low() | 0xd001L << 16),
        new SidStructure(SidStructure.END_DX6, 80, 16, 16, 0));
  }

  private Srv6Sid srv6Sid() {
    return Srv6Sid.parse("fc00::" + nextSid++);
  }

  private boolean oneIn(int n) {
    return random.nextInt(n) == 0;
  }
}
