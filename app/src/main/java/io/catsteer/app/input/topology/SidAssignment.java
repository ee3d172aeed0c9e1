package io.catsteer.app.input.topology;

import static java.util.Objects.requireNonNull;

import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Makes up the router IDs and SIDs that a topology lacks, the same each time. Those that it has are
 * kept, and never given to another. docs/topology.md lists the ranges.
 */
final class SidAssignment {
  /** 198.18.0.0/15 is set aside for benchmarks (RFC 2544), so no real router has such an ID. */
  private static final int ROUTER_IDS = 198 << 24 | 18 << 16;

  private static final int NODE_LABELS = 16_000;
  private static final int ADJACENCY_LABELS = 100_000;
  private static final long LOCATORS = 0xfc00L << 48;
  private static final long END_X_FUNCTIONS = 0xeL << 48;

  /** Puts 9 before 10, so that a file's node n is given the number n + 1. */
  private static final Comparator<Node> BY_ID =
      Comparator.<Node>comparingInt(node -> node.name().length()).thenComparing(Node::name);

  private final Set<Object> taken = new HashSet<>();
  private final Map<String, Node> nodes = new HashMap<>();
  private final Map<String, Integer> linksSeen = new HashMap<>();

  private final Map<String, UsidFormat> usids;

  private SidAssignment(Topology topology, Map<String, UsidFormat> usids) {
    this.usids = usids;
    for (Node node : topology.nodes()) {
      taken.add(node.routerId());
      if (node.label() != null) {
        taken.add(node.label());
      }
      if (node.srv6Sid() != null) {
        taken.add(node.srv6Sid().address());
      }
    }
    for (Link link : topology.links()) {
      taken.addAll(link.labels());
      link.srv6Sids().forEach(sid -> taken.add(sid.address()));
    }
  }

  /** Returns the topology with nothing missing. A missing router ID is the unspecified address. */
  static Topology assign(Topology topology, Map<String, UsidFormat> usids) {
    SidAssignment assignment = new SidAssignment(topology, usids);
    topology.nodes().stream().sorted(BY_ID).forEachOrdered(assignment::complete);
    List<Link> links = new ArrayList<>();
    for (Link link : topology.links()) {
      links.add(assignment.complete(link, links.size() + 1));
    }
    return Topology.of(assignment.nodes.values(), links);
  }

  private void complete(Node node) {
    int number = nodes.size() + 1;
    Node.Builder complete = node.toBuilder();
    if (node.routerId().isUnspecified()) {
      complete.routerId(firstFree(number, n -> IpAddress.ipv4(ROUTER_IDS + n)));
    }
    if (node.label() == null) {
      complete.label(firstFree(number, n -> MplsLabel.of(NODE_LABELS + n)));
    }
    if (node.srv6Sid() == null) {
      UsidFormat usid = usids.get(node.name());
      complete.srv6Sid(
          firstFree(
              number,
              n -> usid != null ? usid.numberedEnd(n) : srv6(LOCATORS | (long) n << 16, 0)));
    }
    nodes.put(node.name(), complete.build());
  }

  private Link complete(Link link, int number) {
    Link.Builder complete = link.toBuilder();
    if (link.labels().isEmpty()) {
      MplsLabel label = firstFree(number, n -> MplsLabel.of(ADJACENCY_LABELS + n));
      complete.labels(List.of(label));
    }
    int atItsNode = linksSeen.merge(link.from(), 1, Integer::sum);
    if (link.srv6Sids().isEmpty()) {
      Srv6Sid end = requireNonNull(requireNonNull(nodes.get(link.from())).srv6Sid());
      UsidFormat usid = usids.get(link.from());
      Srv6Sid sid =
          firstFree(
              atItsNode,
              n ->
                  usid != null
                      ? usid.numberedEndX(end, n)
                      : srv6(end.address().high(), END_X_FUNCTIONS + n));
      complete.srv6Sids(List.of(sid));
    }
    return complete.build();
  }

  private <T> T firstFree(int number, IntFunction<T> numbered) {
    for (int n = number; ; n++) {
      T value = numbered.apply(n);
      if (taken.add(value instanceof Srv6Sid sid ? sid.address() : value)) {
        return value;
      }
    }
  }

  private static Srv6Sid srv6(long high, long low) {
    return new Srv6Sid(IpAddress.ipv6(high, low), null);
  }
}
