package io.catsteer.pce;

import io.catsteer.path.Constraints;
import io.catsteer.path.Destination;
import io.catsteer.path.DisjointPaths;
import io.catsteer.path.Diversity;
import io.catsteer.path.Node;
import io.catsteer.path.PathEngine;
import io.catsteer.path.PathTree;
import io.catsteer.path.SegmentPath;
import io.catsteer.pcep.message.Tlv.Disjointness;
import io.catsteer.pcep.message.Tlv.NoPathVector;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Searches for paths that are disjoint from each other, and from some that stay where they are. The
 * flags are those of RFC 8800 §5.2, which an SVEC has too.
 */
record DisjointFinder(PathFinder finder, List<Fixed> fixed) {
  static final int MOST_PATHS = 8;
  static final int KINDS = Disjointness.LINK | Disjointness.NODE | Disjointness.SRLG;

  /** A path that we may not move. */
  record Fixed(String source, List<Sid> sids) {}

  static void check(PathRequest request) throws Refusal {
    if (request.flow() != null || request.service() != null) {
      throw Refusal.unsupported("only a plain path to a node can be kept disjoint from another");
    }
  }

  static boolean achieves(LspPath path, int flags) {
    return (flags & KINDS & ~path.disjointness()) == 0;
  }

  /** Where not all can be disjoint, those that came first keep a path. */
  List<Found> forGroup(List<PathRequest> requests, int flags) {
    List<Found> all = together(requests, flags);
    if (all.stream().allMatch(LspPath.class::isInstance)) {
      return all;
    }
    List<Found> answers = new ArrayList<>(all);
    List<Integer> admitted = new ArrayList<>();
    for (int next = 0; next < requests.size(); next++) {
      admitted.add(next);
      List<Found> found = together(admitted.stream().map(requests::get).toList(), flags);
      if (found.stream().allMatch(LspPath.class::isInstance)) {
        for (int i = 0; i < found.size(); i++) {
          answers.set(admitted.get(i), found.get(i));
        }
      } else {
        admitted.remove(admitted.size() - 1);
        answers.set(next, why(requests.get(next)));
      }
    }
    return answers;
  }

  /** Returns a path for each, or none for any. Unless it is strict, disjointness gives way. */
  List<Found> together(List<PathRequest> requests, int flags) {
    int kinds = flags & KINDS;
    List<Integer> levels =
        (flags & Disjointness.STRICT) != 0 || kinds == 0
            ? List.of(kinds)
            : Stream.of(kinds, Disjointness.LINK, 0).distinct().toList();
    boolean hasWishes =
        requests.stream().anyMatch(request -> request.limits().attempts().size() > 1);
    for (int level : levels) {
      Optional<List<Found>> found = attempt(requests, level, kinds, false);
      if (found.isEmpty() && hasWishes) {
        found = attempt(requests, level, kinds, true);
      }
      if (found.isPresent()) {
        return found.get();
      }
    }
    return requests.stream().map(this::why).toList();
  }

  private Found why(PathRequest request) {
    return finder.segments(request).get(0) instanceof Refusal alone
        ? alone
        : new Refusal(
            NoPathVector.NO_DISJOINT_PATH, "no path is disjoint from the others of its group");
  }

  private Optional<List<Found>> attempt(
      List<PathRequest> requests, int level, int asked, boolean relaxed) {
    List<Limits.Attempt> rules =
        requests.stream()
            .map(request -> request.limits().attempts())
            .map(all -> all.get(relaxed ? all.size() - 1 : 0))
            .toList();
    PathEngine engine = finder.engine(rules.stream().anyMatch(Limits.Attempt::nodeSidsOnly));
    List<Footprint> others =
        fixed.stream().map(path -> Footprint.of(finder.engine(false), path)).toList();
    List<DisjointPaths.Leg> legs = new ArrayList<>();
    for (int i = 0; i < requests.size(); i++) {
      PathRequest request = requests.get(i);
      Node end = ((PathRequest.ToNode) request.target()).destination();
      boolean shortest = (request.disjointness() & Disjointness.SHORTEST) != 0 || level == 0;
      Constraints constraints = rules.get(i).constraints();
      for (Footprint other : shortest ? List.<Footprint>of() : others) {
        constraints =
            Limits.both(
                constraints,
                other.avoiding(level, Set.copyOf(List.of(request.source().name(), end.name()))));
      }
      PathTree tree =
          engine.tree(
              request.source(), PathFinder.query(request, constraints), request.limits().depth());
      legs.add(new DisjointPaths.Leg(tree, Destination.node(end), shortest));
    }
    // Two that go shortest first may share anything, and so may one with a path that is fixed.
    long unyielding = fixed.size() + legs.stream().filter(DisjointPaths.Leg::shortestFirst).count();
    boolean sure = others.stream().allMatch(Footprint::whole);
    List<Found> found = new ArrayList<>();
    for (DisjointPaths.Routed routed : DisjointPaths.cheapest(legs, diversity(level))) {
      if (!(routed.path() instanceof SegmentPath path) || path.sids().isEmpty()) {
        return Optional.empty();
      }
      int shortest = requests.get(found.size()).disjointness() & Disjointness.SHORTEST;
      int status = sure && (shortest == 0 || unyielding == 1) ? level & asked : 0;
      found.add(new LspPath(path.sids(), path, null, null, relaxed, status | shortest));
    }
    return Optional.of(found);
  }

  private static Set<Diversity> diversity(int flags) {
    Set<Diversity> kinds = EnumSet.of(Diversity.LINK);
    if ((flags & Disjointness.NODE) != 0) {
      kinds.add(Diversity.NODE);
    }
    if ((flags & Disjointness.SRLG) != 0) {
      kinds.add(Diversity.SRLG);
    }
    return kinds;
  }
}
