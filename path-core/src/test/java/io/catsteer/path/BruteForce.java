package io.catsteer.path;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.catsteer.path.Packets.Branch;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The oracle: it writes out every segment list, and prunes nothing. A segment counts if a packet
 * with its SID arrives over allowed links, and no habit of the border routers adds a branch.
 */
final class BruteForce {
  /**
   * A segment list, with every link that it can use.
   *
   * @param passed how many of the included hops its worst branch has passed
   */
  record Walk(String end, List<Sid> sids, Map<Metric, Long> costs, int passed, Set<Link> links) {}

  /** One with no SID is the IGP's way to a locator. */
  private record Segment(String end, List<Sid> sids, Set<List<Link>> branches) {}

  private final Topology topology;
  private final PathQuery query;
  private final Constraints constraints;
  private final List<Routers> networks;
  private final Map<String, List<Segment>> segments = new HashMap<>();

  BruteForce(Topology topology, PathQuery query) {
    this.topology = topology;
    this.query = query;
    constraints = query.constraints();
    networks = Routers.possible(topology, query.dataPlane());
  }

  /** Returns every list from the headend that meets the query, wherever it ends. */
  List<Walk> lists(Node headend, int segments, boolean byLocator) {
    List<Walk> all = new ArrayList<>();
    if (!constraints.excludeNodes().contains(headend.name())) {
      Map<Metric, Long> free = Maps.toMap(List.of(Metric.values()), metric -> 0L);
      Walk empty = new Walk(headend.name(), List.of(), free, passed(0, headend.name()), Set.of());
      extend(empty, headend, segments, byLocator && query.dataPlane() == DataPlane.SRV6, all);
    }
    Duration delay = constraints.maxDelay();
    all.removeIf(
        walk ->
            walk.passed() < constraints.includeHops().size()
                || exceeds(walk, Metric.DELAY, delay == null ? null : delay.toNanos())
                || exceeds(walk, Metric.IGP, constraints.maxIgpCost())
                || exceeds(walk, Metric.TE, constraints.maxTeCost())
                || exceeds(walk, Metric.HOPS, constraints.maxHops()));
    return all;
  }

  /** Returns those of the lists to an egress that no other beats. */
  List<Walk> best(List<Walk> all, Node egress) {
    Metric tieBreak = objective() == Metric.DELAY ? Metric.IGP : Metric.DELAY;
    Comparator<Walk> order =
        Comparator.<Walk>comparingLong(this::cost)
            .thenComparingInt(walk -> walk.sids().size())
            .thenComparingLong(walk -> walk.costs().get(tieBreak));
    List<Walk> there = all.stream().filter(walk -> walk.end().equals(egress.name())).toList();
    Walk first = there.stream().min(order).orElse(null);
    return there.stream().filter(walk -> order.compare(walk, first) == 0).toList();
  }

  long cost(Walk walk) {
    return walk.costs().get(objective());
  }

  /** Returns an answer of the engine in the form of the oracle's. */
  Walk walk(Node egress, SegmentPath path, List<Link> links) {
    Map<Metric, Long> costs =
        Map.of(
            Metric.DELAY, path.delay().toNanos(),
            Metric.IGP, path.igpCost(),
            Metric.TE, path.teCost(),
            Metric.HOPS, (long) path.hops());
    return new Walk(
        egress.name(), path.segments(), costs, constraints.includeHops().size(), Set.copyOf(links));
  }

  private Metric objective() {
    return query.fewestHops() ? Metric.HOPS : Metric.valueOf(query.objective().name());
  }

  private static boolean exceeds(Walk walk, Metric metric, @Nullable Long most) {
    return most != null && walk.costs().get(metric) > most;
  }

  private void extend(Walk list, Node headend, int room, boolean byLocator, List<Walk> all) {
    all.add(list);
    if (!list.end().equals(headend.name()) && isOverloaded(list.end())) {
      return;
    }
    for (Segment segment : segments.computeIfAbsent(list.end(), this::segmentsFrom)) {
      if (segment.sids().isEmpty()) {
        if (byLocator) {
          all.add(then(list, segment));
        }
      } else if (list.sids().size() < room) {
        extend(then(list, segment), headend, room, byLocator, all);
      }
    }
  }

  private Walk then(Walk list, Segment next) {
    Map<Metric, Long> costs = new EnumMap<>(list.costs());
    Set<Link> links = Sets.newIdentityHashSet();
    links.addAll(list.links());
    int passed = Integer.MAX_VALUE;
    for (List<Link> branch : next.branches()) {
      for (Metric metric : Metric.values()) {
        long sum = list.costs().get(metric);
        for (Link link : branch) {
          sum += cost(link, metric);
        }
        costs.merge(metric, sum, Math::max);
      }
      links.addAll(branch);
      passed = Math.min(passed, passed(list.passed(), branch));
    }
    List<Sid> sids = Stream.concat(list.sids().stream(), next.sids().stream()).toList();
    return new Walk(next.end(), sids, costs, passed, links);
  }

  private long cost(Link link, Metric metric) {
    return switch (metric) {
      case DELAY -> link.delay().toNanos();
      case IGP -> Collections.max(networks.get(0).metrics(link).values());
      case TE -> link.teMetric();
      case HOPS -> 1;
    };
  }

  private int passed(int before, List<Link> branch) {
    int passed = before;
    for (Link link : branch) {
      passed += isNext(passed, new Hop.OverLink(name(link))) ? 1 : 0;
      passed = passed(passed, link.to());
    }
    return passed;
  }

  private int passed(int before, String node) {
    return isNext(before, new Hop.AtNode(node)) ? passed(before + 1, node) : before;
  }

  private boolean isNext(int passed, Hop hop) {
    return passed < constraints.includeHops().size()
        && constraints.includeHops().get(passed).equals(hop);
  }

  private List<Segment> segmentsFrom(String from) {
    List<Segment> found = new ArrayList<>();
    Node source = topology.node(from).orElseThrow();
    boolean mpls = query.dataPlane() == DataPlane.MPLS;
    for (Node to : topology.nodes().stream().filter(node -> !node.equals(source)).toList()) {
      Sid sid = mpls ? Packets.labelAt(source, to) : to.srv6Sid();
      if (sid != null) {
        sure(from, to, sid, Map.of())
            .ifPresent(ways -> found.add(new Segment(to.name(), List.of(sid), ways)));
      }
      Srv6Sid service = Srv6Sid.parse("2001:db8::1");
      if (!mpls) {
        sure(from, to, service, Map.of(service.address(), to.name()))
            .ifPresent(ways -> found.add(new Segment(to.name(), List.of(), ways)));
      }
    }
    for (Link link : topology.links()) {
      Sid sid = link.sid(query.dataPlane());
      if (link.from().equals(from) && sid != null) {
        found.add(new Segment(link.to(), List.of(sid), Set.of(List.of(link))));
      }
    }
    found.removeIf(segment -> !segment.branches().stream().allMatch(this::allowed));
    return found;
  }

  private Optional<Set<List<Link>>> sure(
      String from, Node to, Sid sid, Map<IpAddress, String> services) {
    List<Branch> plain = Packets.send(networks.get(0), from, List.of(sid), services);
    boolean sure =
        plain.stream().allMatch(branch -> to.name().equals(branch.end()))
            && networks.stream()
                .skip(1)
                .allMatch(
                    each -> plain.containsAll(Packets.send(each, from, List.of(sid), services)));
    return sure
        ? Optional.of(plain.stream().map(Branch::links).collect(Collectors.toSet()))
        : Optional.empty();
  }

  private boolean isOverloaded(String name) {
    Node node = topology.node(name).orElseThrow();
    return node.overload()
        || node.memberships().stream().anyMatch(m -> m.overload().contains(query.dataPlane()));
  }

  private boolean allowed(List<Link> branch) {
    return branch.stream().allMatch(this::allowed)
        && branch.stream().skip(1).noneMatch(link -> isOverloaded(link.from()));
  }

  private boolean allowed(Link link) {
    Constraints c = constraints;
    boolean byAffinity =
        !(c.includeAnyAffinity().isEmpty()
            && c.includeAllAffinity().isEmpty()
            && c.excludeAffinity().isEmpty());
    return link.bandwidth() >= c.minBandwidth()
        && !link.shutdown()
        && !networks.get(0).metrics(link).isEmpty()
        && Stream.of(link.from(), link.to())
            .allMatch(end -> networks.get(0).node(end).dataPlanes().contains(query.dataPlane()))
        && !(byAffinity && link.unknown().contains(Link.Attribute.AFFINITY))
        && !(c.maxDelay() != null && link.unknown().contains(Link.Attribute.DELAY))
        && (c.includeAnyAffinity().isEmpty()
            || !Collections.disjoint(link.affinities(), c.includeAnyAffinity()))
        && link.affinities().containsAll(c.includeAllAffinity())
        && Collections.disjoint(link.affinities(), c.excludeAffinity())
        && Collections.disjoint(link.srlgs(), c.excludeSrlgs())
        && !c.excludeLinks().contains(name(link))
        && Collections.disjoint(List.of(link.from(), link.to()), c.excludeNodes());
  }

  private static LinkName name(Link link) {
    return new LinkName(link.from(), link.to(), null);
  }
}
