package io.catsteer.path;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The links that a topology has lost, to find quickly the lists that they carried. A list is no
 * faster than any of its branches, so one that is faster than every way over those links is whole.
 */
public final class LostLinks {
  /** Past this many, nearly every list is hit, and none is worth putting first. */
  private static final int MOST_LINKS = 64;

  private final Topology topology;
  private final boolean onlyChange;
  private final List<Crossing> crossings = new ArrayList<>();
  private final Shortcuts shortcuts;

  private LostLinks(Topology topology, Topology after, BitSet lost) {
    this.topology = topology;
    onlyChange =
        isPartOf(after.nodes(), topology.nodes()) && isPartOf(after.links(), topology.links());
    Graph graph = new Graph(topology, DataPlane.MPLS);
    shortcuts = new Shortcuts(graph, lost);
    boolean[] noOverload = new boolean[graph.size];
    for (int link : lost.stream().toArray()) {
      crossings.add(Crossing.of(graph, link, graph.metrics.delay, noOverload));
    }
  }

  /** Returns the outage between two topologies, unless no link was lost or very many were. */
  public static Optional<LostLinks> between(Topology before, Topology after) {
    Multiset<List<String>> lost = HashMultiset.create();
    before.links().stream().filter(link -> !link.shutdown()).forEach(link -> lost.add(ends(link)));
    after.links().stream()
        .filter(link -> !link.shutdown())
        .forEach(link -> lost.remove(ends(link)));
    return lost.isEmpty() || lost.size() > MOST_LINKS
        ? Optional.empty()
        : Optional.of(
            new LostLinks(before, after, before.linksWhere(link -> lost.contains(ends(link)))));
  }

  /** Both lists are in the order of their topologies. */
  private static <T> boolean isPartOf(List<T> some, List<T> all) {
    int found = 0;
    for (T each : all) {
      found += found < some.size() && Objects.equals(each, some.get(found)) ? 1 : 0;
    }
    return found == some.size();
  }

  /**
   * Tells whether all that is left is as it was, so that every list that is not cut still holds.
   */
  public boolean isOnlyChange() {
    return onlyChange;
  }

  private static List<String> ends(Link link) {
    return List.of(link.from(), link.to());
  }

  /**
   * Tells whether a list of the earlier topology is to be looked at first. That is so for every
   * list with a branch over a lost link, and for nearly all others that the loss changes.
   */
  public boolean mayChange(Node headend, SegmentPath path, Node egress) {
    int from = topology.indexOf(headend.name());
    int to = topology.indexOf(egress.name());
    long delay = path.delay().toNanos();
    for (Crossing crossing : crossings) {
      if (crossing.before()[from] + crossing.cost() + crossing.after()[to] <= delay) {
        return true;
      }
    }
    return shortcuts.isSuspect(from, to);
  }
}
