package io.catsteer.pce;

import io.catsteer.path.Constraints;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Objective;
import io.catsteer.path.PathEngine;
import io.catsteer.path.PathQuery;
import io.catsteer.path.PathTree;
import io.catsteer.path.SegmentPath;
import io.catsteer.path.Topology;
import io.catsteer.pcep.message.Tlv.Disjointness;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The links on which a segment list can put traffic, over every equal-cost branch.
 *
 * @param ends the nodes at which it starts and ends
 * @param whole false if a SID meant nothing to us, so that the links after it are missing
 */
record Footprint(List<Link> links, List<String> ends, boolean whole) {
  static Footprint of(PathEngine engine, DisjointFinder.Fixed path) {
    Topology topology = engine.topology();
    List<Link> links = new ArrayList<>();
    Optional<Node> at = topology.node(path.source());
    for (Sid sid : path.sids()) {
      at = at.flatMap(from -> follow(engine, from, sid, links));
    }
    return new Footprint(
        links, List.of(path.source(), at.map(Node::name).orElse("")), at.isPresent());
  }

  /** Adds the links of one segment, and returns the node at which it ends. */
  private static Optional<Node> follow(PathEngine engine, Node from, Sid sid, List<Link> links) {
    Topology topology = engine.topology();
    for (Link link : topology.links()) {
      if (link.from().equals(from.name())
          && Stream.concat(link.labels().stream(), link.srv6Sids().stream())
              .anyMatch(own -> own.toString().equals(sid.toString()))) {
        links.add(link);
        return topology.node(link.to());
      }
    }
    PathTree oneSegment =
        engine.tree(from, new PathQuery(sid.dataPlane(), Objective.IGP, Constraints.NONE), 1);
    Optional<Node> end =
        topology.nodes().stream()
            .filter(
                node ->
                    oneSegment.to(node) instanceof SegmentPath path
                        && LspPath.same(path.sids(), List.of(sid)))
            .findFirst();
    end.ifPresent(node -> links.addAll(oneSegment.linksTo(node)));
    return end;
  }

  /** Returns what keeps a path between these ends disjoint from this one. */
  Constraints avoiding(int flags, Set<String> itsEnds) {
    Constraints.Builder rules =
        Constraints.builder()
            .excludeLinks(links.stream().flatMap(RouteConstraints::bothWays).toList());
    if ((flags & Disjointness.NODE) != 0) {
      rules.excludeNodes(
          links.stream()
              .flatMap(link -> Stream.of(link.from(), link.to()))
              .filter(node -> !(ends.contains(node) && itsEnds.contains(node)))
              .toList());
    }
    if ((flags & Disjointness.SRLG) != 0) {
      rules.excludeSrlgs(links.stream().flatMap(link -> link.srlgs().stream()).toList());
    }
    return rules.build();
  }
}
