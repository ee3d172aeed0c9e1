package io.catsteer.path;

import io.catsteer.path.Link.Attribute;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What a path must not share with another, for some kinds of {@link Diversity}. */
final class Risks {
  /**
   * Two paths are not disjoint if one uses a link of {@code own}, and one a link of {@code other}.
   */
  record Risk(BitSet own, BitSet other) {}

  private final Graph graph;
  private final Set<Diversity> diversity;
  private final BitSet unknown;
  private final Map<Long, BitSet> groups = new HashMap<>();

  Risks(Graph graph, Set<Diversity> diversity) {
    this.graph = graph;
    this.diversity = diversity;
    unknown = graph.topology.linksWhere(this::isUnknown);
  }

  /** Returns the risks of a path over these links, but for the nodes that it may share. */
  List<Risk> of(BitSet links, Set<Integer> commonEnds) {
    List<Risk> risks = new ArrayList<>();
    Set<Integer> nodes = new LinkedHashSet<>();
    Set<Long> srlgs = new LinkedHashSet<>();
    for (int link = links.nextSetBit(0); link >= 0; link = links.nextSetBit(link + 1)) {
      int from = graph.from[link];
      int to = graph.to[link];
      if (unknown.get(link)) {
        risks.add(new Risk(unknown, everyLink()));
      }
      risks.add(new Risk(only(link), only(link)));
      // Nothing says which of several parallel links back is the same cable.
      risks.add(new Risk(between(from, to), between(to, from)));
      nodes.addAll(diversity.contains(Diversity.NODE) ? List.of(from, to) : List.of());
      srlgs.addAll(diversity.contains(Diversity.SRLG) ? graph.link(link).srlgs() : Set.of());
    }
    nodes.removeAll(commonEnds);
    Stream.concat(nodes.stream().map(this::at), srlgs.stream().map(this::group))
        .forEach(shared -> risks.add(new Risk(shared, shared)));
    if (!links.isEmpty() && !unknown.isEmpty()) {
      risks.add(new Risk(everyLink(), unknown));
    }
    return risks;
  }

  private BitSet group(long srlg) {
    return groups.computeIfAbsent(
        srlg, unused -> graph.topology.linksWhere(link -> link.srlgs().contains(srlg)));
  }

  /** Such a link may share anything. Without its metric, not even the branches are known. */
  private boolean isUnknown(Link link) {
    return link.unknown().contains(Attribute.IGP_METRIC)
        || (link.unknown().contains(Attribute.SRLG) && diversity.contains(Diversity.SRLG));
  }

  private static BitSet only(int link) {
    BitSet links = new BitSet();
    links.set(link);
    return links;
  }

  private BitSet everyLink() {
    BitSet links = new BitSet();
    links.set(0, graph.from.length);
    return links;
  }

  private BitSet between(int from, int to) {
    BitSet links = new BitSet();
    graph.out.at(from).filter(link -> graph.to[link] == to).forEach(links::set);
    return links;
  }

  private BitSet at(int node) {
    BitSet links = new BitSet();
    graph.out.at(node).forEach(links::set);
    graph.in.at(node).forEach(links::set);
    return links;
  }
}
