package io.catsteer.path;

import io.catsteer.path.Risks.Risk;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The best list of one of some disjoint paths without some links, and what it could do without. */
final class Way {
  final BitSet banned;
  final Step list;
  final BitSet links;
  private final SegmentGraph network;
  private final int headend;
  private final Map<Set<Integer>, List<Risk>> risks = new HashMap<>();
  private final Map<BitSet, Boolean> avoidable = new HashMap<>();

  /** Other ways between its ends. One that avoids one risk most often avoids many. */
  private final List<BitSet> detours = new ArrayList<>();

  Way(PathTree tree, BitSet banned, Step list) {
    this.banned = banned;
    this.list = list;
    network = tree.searches.network;
    headend = tree.headend;
    links = list.links(network.igp).collect(BitSet::new, BitSet::set, BitSet::or);
  }

  /** Returns what another way must not share with this one. */
  List<Risk> risksTo(Way other, Risks all) {
    Set<Integer> commonEnds = new HashSet<>(List.of(headend, list.node));
    commonEnds.retainAll(List.of(other.headend, other.list.node));
    return risks.computeIfAbsent(commonEnds, ends -> all.of(links, ends));
  }

  /** Tells whether the links alone, whatever the SIDs, leave another way without some more. */
  boolean mayAvoid(BitSet risk) {
    for (BitSet detour : detours) {
      if (!detour.intersects(risk)) {
        return true;
      }
    }
    return avoidable.computeIfAbsent(risk, this::findDetour);
  }

  /** Keeps off this way's own links as far as it can. */
  private boolean findDetour(BitSet risk) {
    Graph graph = network.graph;
    int[] cameBy = new int[graph.size];
    boolean[] reached = new boolean[graph.size];
    Deque<Integer> next = new ArrayDeque<>();
    for (int node = headend; node != list.node; ) {
      reached[node] = true;
      for (int i = graph.out.start[node]; i < graph.out.start[node + 1]; i++) {
        int link = graph.out.links[i];
        if (!reached[graph.to[link]]
            && network.allowed[link]
            && !risk.get(link)
            && !banned.get(link)) {
          if (links.get(link)) {
            next.addLast(link);
          } else {
            next.addFirst(link);
          }
        }
      }
      while (reached[node]) {
        if (next.isEmpty()) {
          return false;
        }
        int link = next.removeFirst();
        node = graph.to[link];
        cameBy[node] = reached[node] ? cameBy[node] : link;
      }
    }
    BitSet detour = new BitSet();
    for (int node = list.node; node != headend; node = graph.from[cameBy[node]]) {
      detour.set(cameBy[node]);
    }
    detours.add(detour);
    return true;
  }
}
