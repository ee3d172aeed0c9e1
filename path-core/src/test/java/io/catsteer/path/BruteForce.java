package io.catsteer.path;

import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The oracle: it writes out every simple path and every segment list, and prunes nothing. */
final class BruteForce {
  /** A segment, or a list of them, with every link that it can use. */
  record Walk(String end, List<Sid> sids, long delay, long igp, long te, Set<Link> links) {
    Walk then(Walk next) {
      Set<Link> all = new HashSet<>(links);
      all.addAll(next.links);
      List<Sid> both = Stream.concat(sids.stream(), next.sids.stream()).toList();
      return new Walk(next.end, both, delay + next.delay, igp + next.igp, te + next.te, all);
    }
  }

  private final Topology topology;
  private final PathQuery query;
  private final Map<String, List<Walk>> segments = new HashMap<>();

  BruteForce(Topology topology, PathQuery query) {
    this.topology = topology;
    this.query = query;
  }

  /** Returns every list from the headend that meets the query, wherever it ends. */
  List<Walk> lists(Node headend, int room, boolean byLocator) {
    List<Walk> all = new ArrayList<>();
    if (!query.constraints().excludeNodes().contains(headend.name())) {
      Walk empty = new Walk(headend.name(), List.of(), 0, 0, 0, Set.of());
      extend(empty, headend, room, byLocator && query.dataPlane() == DataPlane.SRV6, all);
    }
    Duration max = query.constraints().maxDelay();
    all.removeIf(walk -> max != null && walk.delay() > max.toNanos());
    return all;
  }

  private void extend(Walk list, Node headend, int room, boolean byLocator, List<Walk> all) {
    all.add(list);
    if (!list.end().equals(headend.name()) && topology.node(list.end()).orElseThrow().overload()) {
      return;
    }
    for (Walk segment : segments.computeIfAbsent(list.end(), this::segmentsFrom)) {
      if (segment.sids().isEmpty()) {
        if (byLocator) {
          all.add(list.then(segment));
        }
      } else if (list.sids().size() < room) {
        extend(list.then(segment), headend, room, byLocator, all);
      }
    }
  }

  /** Those with no SID are the IGP's way to a locator. */
  private List<Walk> segmentsFrom(String from) {
    List<Walk> found = new ArrayList<>();
    List<List<Link>> paths = new ArrayList<>();
    simplePaths(from, List.of(), paths);
    for (Node to : topology.nodes()) {
      List<List<Link>> there =
          paths.stream().filter(path -> path.get(path.size() - 1).to().equals(to.name())).toList();
      long least = there.stream().mapToLong(path -> sum(path, Link::igpMetric)).min().orElse(0);
      var branches = there.stream().filter(path -> sum(path, Link::igpMetric) == least).toList();
      Sid sid = query.dataPlane() == DataPlane.MPLS ? to.label() : to.srv6Sid();
      if (!branches.isEmpty()) {
        found.add(walk(to.name(), List.of(), branches));
        if (sid != null) {
          found.add(walk(to.name(), List.of(sid), branches));
        }
      }
    }
    for (Link link : topology.links()) {
      if (link.from().equals(from) && link.sid(query.dataPlane()) != null) {
        found.add(walk(link.to(), List.of(link.sid(query.dataPlane())), List.of(List.of(link))));
      }
    }
    found.removeIf(walk -> !walk.links().stream().allMatch(this::allowed));
    return found;
  }

  private void simplePaths(String at, List<Link> path, List<List<Link>> paths) {
    if (!path.isEmpty() && topology.node(at).orElseThrow().overload()) {
      return;
    }
    for (Link link : topology.links()) {
      if (link.from().equals(at) && path.stream().noneMatch(l -> l.from().equals(link.to()))) {
        List<Link> longer = Stream.concat(path.stream(), Stream.of(link)).toList();
        paths.add(longer);
        simplePaths(link.to(), longer, paths);
      }
    }
  }

  private boolean allowed(Link link) {
    Constraints c = query.constraints();
    return link.bandwidth() >= c.minBandwidth()
        && (c.includeAnyAffinity().isEmpty()
            || !Collections.disjoint(link.affinities(), c.includeAnyAffinity()))
        && link.affinities().containsAll(c.includeAllAffinity())
        && Collections.disjoint(link.affinities(), c.excludeAffinity())
        && Collections.disjoint(link.srlgs(), c.excludeSrlgs())
        && Collections.disjoint(List.of(link.from(), link.to()), c.excludeNodes());
  }

  private static Walk walk(String end, List<Sid> sids, List<List<Link>> branches) {
    return new Walk(
        end,
        sids,
        worst(branches, link -> link.delay().toNanos()),
        worst(branches, Link::igpMetric),
        worst(branches, Link::teMetric),
        new HashSet<>(branches.stream().flatMap(List::stream).toList()));
  }

  private static long worst(List<List<Link>> branches, ToLongFunction<Link> figure) {
    return branches.stream().mapToLong(path -> sum(path, figure)).max().orElseThrow();
  }

  private static long sum(List<Link> path, ToLongFunction<Link> figure) {
    return path.stream().mapToLong(figure).sum();
  }
}
