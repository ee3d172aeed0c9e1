package io.catsteer.path;

import static java.util.stream.Collectors.toSet;

import io.catsteer.path.Link.Attribute;
import io.catsteer.path.NoPath.Cause;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * One constraint that bans links.
 *
 * @param words the constraint as an operator writes it
 * @param banned by link index
 */
record LinkRule(Cause cause, String words, BitSet banned) {
  /**
   * Returns the rules of a query's constraints and data plane that ban any link of this topology.
   */
  static List<LinkRule> of(Topology topology, PathQuery query) {
    DataPlane plane = query.dataPlane();
    Set<String> unable =
        topology.nodes().stream()
            .filter(node -> !node.dataPlanes().contains(plane))
            .map(Node::name)
            .collect(toSet());
    Rules rules = new Rules(topology, of(topology, query.constraints()));
    rules.add(
        Cause.DATA_PLANE,
        "the need for nodes and links that forward " + (plane == DataPlane.MPLS ? "MPLS" : "IPv6"),
        link -> touches(link, unable) || link.adjacenciesIn(plane).isEmpty());
    if (!rules.list().isEmpty() || !query.constraints().equals(Constraints.NONE)) {
      // The IGP metrics decide where a node SID leads, which matters as soon as anything is ruled
      // out.
      rules.need(Attribute.IGP_METRIC);
    }
    return rules.list();
  }

  /** Returns those that hold in any data plane. */
  static List<LinkRule> of(Topology topology, Constraints constraints) {
    Rules rules = new Rules(topology, new ArrayList<>());
    if (!constraints.equals(Constraints.NONE)) {
      addConstraints(rules, constraints);
    }
    rules.add(Cause.SHUTDOWN, "the need to avoid links in graceful shutdown", Link::shutdown);
    return rules.list();
  }

  private static void addConstraints(Rules rules, Constraints constraints) {
    Set<String> nodes = excludedNodes(rules.topology(), constraints);
    Set<String> any = constraints.includeAnyAffinity();
    Set<String> all = constraints.includeAllAffinity();
    Set<String> none = constraints.excludeAffinity();
    Set<Long> srlgs = constraints.excludeSrlgs();
    long bandwidth = constraints.minBandwidth();

    BitSet named = new BitSet();
    constraints.excludeLinks().forEach(name -> named.or(name.indexesIn(rules.topology())));

    rules.add(
        Cause.EXCLUDED_NODE,
        "exclude-node " + constraints.excludeNodes(),
        link -> touches(link, nodes));
    rules.add(
        Cause.EXCLUDED_LINK, "the exclusion of the links " + constraints.excludeLinks(), named);
    rules.add(Cause.AFFINITY, "exclude-affinity " + none, link -> meet(link.affinities(), none));
    rules.add(
        Cause.AFFINITY,
        "include-affinity " + any,
        link -> !any.isEmpty() && !meet(link.affinities(), any));
    rules.add(
        Cause.AFFINITY, "include-all-affinity " + all, link -> !link.affinities().containsAll(all));
    rules.add(Cause.SRLG, "exclude-srlg " + srlgs, link -> meet(link.srlgs(), srlgs));
    rules.add(
        Cause.BANDWIDTH,
        "min-bandwidth " + Words.rate(bandwidth),
        link -> link.bandwidth() < bandwidth);
    neededBy(constraints).forEach(rules::need);
  }

  private static Set<Attribute> neededBy(Constraints constraints) {
    Set<Attribute> needed = EnumSet.noneOf(Attribute.class);
    if (!constraints.excludeAffinity().isEmpty()
        || !constraints.includeAnyAffinity().isEmpty()
        || !constraints.includeAllAffinity().isEmpty()) {
      needed.add(Attribute.AFFINITY);
    }
    if (!constraints.excludeSrlgs().isEmpty()) {
      needed.add(Attribute.SRLG);
    }
    if (constraints.maxDelay() != null) {
      needed.add(Attribute.DELAY);
    }
    if (constraints.maxTeCost() != null) {
      needed.add(Attribute.TE_METRIC);
    }
    return needed;
  }

  static Set<String> excludedNodes(Topology topology, Constraints constraints) {
    Set<String> names = new HashSet<>();
    for (String name : constraints.excludeNodes()) {
      topology.node(name).ifPresent(node -> names.add(node.name()));
    }
    return names;
  }

  static BitSet bannedByAny(List<LinkRule> rules) {
    BitSet banned = new BitSet();
    rules.forEach(rule -> banned.or(rule.banned()));
    return banned;
  }

  private static boolean touches(Link link, Set<String> nodes) {
    return nodes.contains(link.from()) || nodes.contains(link.to());
  }

  private static <T> boolean meet(Set<T> a, Set<T> b) {
    return !a.isEmpty() && !Collections.disjoint(a, b);
  }

  /** Collects the rules that ban anything. */
  private record Rules(Topology topology, List<LinkRule> list) {
    void need(Attribute attribute) {
      add(
          Cause.UNKNOWN_ATTRIBUTE,
          "the need to know each link's " + Words.attribute(attribute),
          link -> link.unknown().contains(attribute));
    }

    void add(Cause cause, String words, Predicate<Link> bans) {
      add(cause, words, topology.linksWhere(bans));
    }

    void add(Cause cause, String words, BitSet banned) {
      if (!banned.isEmpty()) {
        list.add(new LinkRule(cause, words, banned));
      }
    }
  }
}
