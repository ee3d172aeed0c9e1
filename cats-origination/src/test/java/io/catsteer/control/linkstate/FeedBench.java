package io.catsteer.control.linkstate;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.catsteer.bgp.message.Nlri;
import io.catsteer.path.Constraints;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Objective;
import io.catsteer.path.PathEngine;
import io.catsteer.path.PathQuery;
import io.catsteer.path.PathResult;
import io.catsteer.path.SegmentPath;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.testing.FeedHex;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads a feed again and again, as the daemon does, and asks for paths that avoid red links. */
final class FeedBench {
  final FeedHex feed = new FeedHex();

  private Set<Nlri> stale = Set.of();
  private final TopologyImport reader = new TopologyImport(new AffinityMap(Map.of("red", 0)));

  /** Makes the routes so far those of a lost feed. */
  void lose() {
    stale =
        feed.routes.keySet().stream()
            .map(nlri -> Nlri.linkState(Octets.ofHex(nlri)))
            .collect(toSet());
  }

  LearntTopology learn() {
    SortedMap<Nlri, Octets> table = new TreeMap<>();
    feed.routes.forEach(
        (nlri, attribute) ->
            table.put(Nlri.linkState(Octets.ofHex(nlri)), Octets.ofHex(attribute)));
    return reader.read(table, stale);
  }

  Topology topology() {
    return learn().topology();
  }

  Node node(String name) {
    return topology().node(name).orElseThrow();
  }

  List<Link> links(String from, String to) {
    return topology().links().stream()
        .filter(link -> link.from().equals(from) && link.to().equals(to))
        .toList();
  }

  /** Returns the SIDs from r1 to a node, or "none". */
  String path(DataPlane plane, String to) {
    Constraints clean = Constraints.builder().excludeAffinity(Set.of("red")).build();
    PathResult result =
        new PathEngine(topology())
            .tree(node("r1"), new PathQuery(plane, Objective.DELAY, clean), 10)
            .to(node(to));
    return result instanceof SegmentPath path
        ? path.sids().stream().map(Sid::toString).collect(joining(" "))
        : "none";
  }
}
