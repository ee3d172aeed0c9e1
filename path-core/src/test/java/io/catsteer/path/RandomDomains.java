package io.catsteer.path;

import io.catsteer.path.Area.Kind;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Small networks of a backbone, two further areas and sometimes a second IGP instance that reuses
 * SID indexes. Each data plane has links and metrics of its own, and the SRGBs differ.
 */
final class RandomDomains {
  private final Random random;
  private final RandomNetworks parts;
  private final List<Area> areas;

  RandomDomains(long seed) {
    random = new Random(seed);
    parts = new RandomNetworks(random.nextLong());
    boolean isis = random.nextBoolean();
    Kind outer = isis ? Kind.ISIS_LEVEL_1 : Kind.OSPF_AREA;
    areas =
        List.of(
            new Area("a", isis ? Kind.ISIS_LEVEL_2 : Kind.OSPF_BACKBONE, "0"),
            new Area("a", outer, "1"),
            random.nextInt(3) == 0
                ? new Area("b", Kind.ISIS_LEVEL_2, "0")
                : new Area("a", outer, "2"));
  }

  Topology topology() {
    int size = 5 + random.nextInt(3);
    List<List<Area>> homes = new ArrayList<>();
    List<Node> nodes = new ArrayList<>();
    Set<Integer> indexesOfB = new HashSet<>();
    for (int i = 0; i < size; i++) {
      List<Area> own = new ArrayList<>(areas);
      Collections.shuffle(own, random);
      homes.add(own.subList(0, 1 + random.nextInt(random.nextInt(4) == 0 ? 3 : 2)));
    }
    for (int i = 0; i < size; i++) {
      int twin = random.nextInt(size);
      boolean reuses = isOnlyIn("b", homes.get(i)) && isOnlyIn("a", homes.get(twin));
      nodes.add(node(i, reuses && indexesOfB.add(twin) ? twin : i, homes.get(i)));
    }
    List<Link> links = new ArrayList<>();
    for (int cable = 0; cable < 2 * size; cable++) {
      int from = random.nextInt(size);
      int to = (from + 1 + random.nextInt(size - 1)) % size;
      List<Area> shared = homes.get(from).stream().filter(homes.get(to)::contains).toList();
      List<Adjacency> adjacencies = adjacencies(shared);
      if (!adjacencies.isEmpty()) {
        links.add(link(from, to, adjacencies));
        links.add(link(to, from, adjacencies));
      }
    }
    return Topology.of(nodes, links);
  }

  /** Tells whether a network is one instance of IS-IS. */
  static boolean isPlainIsis(Topology topology) {
    return topology.nodes().stream()
        .flatMap(node -> node.memberships().stream().map(Membership::area))
        .allMatch(area -> area.instance().equals("a") && area.kind().name().startsWith("ISIS"));
  }

  private static boolean isOnlyIn(String instance, List<Area> homes) {
    return homes.stream().allMatch(area -> area.instance().equals(instance));
  }

  /** Its loopback is in the first of its areas. */
  private Node node(int number, int index, List<Area> homes) {
    int first = 16_000 + 1000 * random.nextInt(2);
    Srgb srgb = new Srgb(List.of(new Srgb.Range(first, random.nextInt(8) == 0 ? index + 1 : 100)));
    boolean hasSids = random.nextInt(10) > 0;
    MplsLabel label = hasSids ? MplsLabel.of(first + index) : null;
    Srv6Sid sid = hasSids ? Srv6Sid.parse("fc00:0:" + (number + 1) + "::") : null;
    List<Membership> memberships = new ArrayList<>();
    for (Area area : homes) {
      boolean interArea =
          area.instance().equals(homes.get(0).instance())
              && !area.equals(homes.get(0))
              && (area.kind() == Kind.OSPF_AREA || area.kind() == Kind.OSPF_BACKBONE);
      Set<DataPlane> overload = random.nextInt(20) == 0 ? Set.of(plane()) : Set.of();
      memberships.add(new Membership(area, label, srgb, sid, interArea, overload));
    }
    return Node.builder("n" + number, IpAddress.ipv4(number + 1))
        .label(label)
        .srgb(srgb)
        .srv6Sid(sid)
        .memberships(memberships)
        .dataPlanes(random.nextInt(15) == 0 ? List.of(plane()) : List.of(DataPlane.values()))
        .build();
  }

  private List<Adjacency> adjacencies(List<Area> shared) {
    List<Adjacency> adjacencies = new ArrayList<>();
    for (Area area : shared) {
      boolean serves = adjacencies.isEmpty() || random.nextInt(3) == 0;
      for (DataPlane plane : DataPlane.values()) {
        if (serves && random.nextInt(8) > 0) {
          adjacencies.add(new Adjacency(area, plane, 1 + random.nextInt(4)));
        }
      }
    }
    return adjacencies;
  }

  private Link link(int from, int to, List<Adjacency> adjacencies) {
    Link.Builder link = parts.link(from, to).toBuilder().adjacencies(adjacencies);
    switch (random.nextInt(24)) {
      case 0 -> link.shutdown(true);
      case 1 -> link.unknown(List.of(Link.Attribute.AFFINITY, Link.Attribute.DELAY));
      case 2, 3, 4, 5, 6, 7, 8, 9 -> link.labels(List.of()).srv6Sids(List.of());
      default -> {}
    }
    return link.build();
  }

  private DataPlane plane() {
    return random.nextBoolean() ? DataPlane.MPLS : DataPlane.SRV6;
  }
}
