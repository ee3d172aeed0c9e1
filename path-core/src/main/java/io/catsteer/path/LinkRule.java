package io.catsteer.path;

import io.catsteer.path.NoPath.Cause;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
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
  /** Returns those of the constraints that ban any link of this topology. */
  static List<LinkRule> of(Topology topology, Constraints constraints) {
    Set<String> nodes = excludedNodes(topology, constraints);
    Set<String> any = constraints.includeAnyAffinity();
    Set<String> all = constraints.includeAllAffinity();
    Set<String> none = constraints.excludeAffinity();
    Set<Long> srlgs = constraints.excludeSrlgs();
    long bandwidth = constraints.minBandwidth();
    List<LinkRule> rules = new ArrayList<>();
    rules.add(
        new LinkRule(
            Cause.EXCLUDED_NODE,
            "exclude-node " + constraints.excludeNodes(),
            where(topology, link -> nodes.contains(link.from()) || nodes.contains(link.to()))));
    rules.add(
        new LinkRule(
            Cause.AFFINITY,
            "exclude-affinity " + none,
            where(topology, link -> meet(link.affinities(), none))));
    rules.add(
        new LinkRule(
            Cause.AFFINITY,
            "include-affinity " + any,
            where(topology, link -> !any.isEmpty() && !meet(link.affinities(), any))));
    rules.add(
        new LinkRule(
            Cause.AFFINITY,
            "include-all-affinity " + all,
            where(topology, link -> !link.affinities().containsAll(all))));
    rules.add(
        new LinkRule(
            Cause.SRLG,
            "exclude-srlg " + srlgs,
            where(topology, link -> meet(link.srlgs(), srlgs))));
    rules.add(
        new LinkRule(
            Cause.BANDWIDTH,
            "min-bandwidth " + Words.rate(bandwidth),
            where(topology, link -> link.bandwidth() < bandwidth)));
    rules.removeIf(rule -> rule.banned().isEmpty());
    return rules;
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

  private static <T> boolean meet(Set<T> a, Set<T> b) {
    return !a.isEmpty() && !Collections.disjoint(a, b);
  }

  private static BitSet where(Topology topology, Predicate<Link> test) {
    BitSet links = new BitSet();
    for (int i = 0; i < topology.links().size(); i++) {
      links.set(i, test.test(topology.links().get(i)));
    }
    return links;
  }
}
