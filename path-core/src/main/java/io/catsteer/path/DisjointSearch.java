package io.catsteer.path;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.catsteer.path.DisjointPaths.Leg;
import io.catsteer.path.DisjointPaths.Routed;
import io.catsteer.path.NoPath.Cause;
import io.catsteer.path.Risks.Risk;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound over the risks that two lists share: one of the two must give the risk up, so
 * both ways are tried, the cheaper first. Taking the best list and then avoiding it is not enough,
 * since the best list may cut every other off.
 */
final class DisjointSearch {
  /** The problem is NP-hard. After so many searches, the best that has been found must do. */
  private static final int MOST_SEARCHES = 2000;

  /** Backups are wanted by the thousand, and each needs only to be good. */
  private static final int MOST_FOR_A_BACKUP = 200;

  private record Question(int leg, BitSet banned) {}

  /** A way for each leg. No disjoint ways that keep the same bans cost less. */
  private record Attempt(List<Way> ways, long cost, int serial) {}

  private record Clash(int first, int second, Risk risk) {}

  private final List<Leg> legs;
  private final Set<Diversity> diversity;
  private final Graph graph;
  private final Risks risks;

  /** How many of the first legs are primaries. If any are, only their cost counts. */
  private final int primaries;

  private final Map<Question, @Nullable Way> known = new HashMap<>();
  private final Set<List<BitSet>> seen = new HashSet<>();
  private final PriorityQueue<Attempt> queue =
      new PriorityQueue<>(
          Comparator.comparingLong(Attempt::cost).thenComparingInt(attempt -> -attempt.serial()));
  private @Nullable List<Way> best;

  DisjointSearch(List<Leg> legs, Set<Diversity> diversity, int primaries) {
    this.legs = legs;
    this.diversity = diversity;
    this.primaries = primaries;
    graph = legs.get(0).tree().searches.network.graph;
    risks = new Risks(graph, diversity);
  }

  List<Routed> run() {
    List<Way> alone = new ArrayList<>();
    for (int leg = 0; leg < legs.size(); leg++) {
      Way way = way(leg, new BitSet());
      if (way == null) {
        return failure("another of the disjoint paths cannot be found");
      }
      alone.add(way);
    }
    enqueue(alone);
    while (!queue.isEmpty()
        && isWorthTrying(queue.element())
        && known.size() + seen.size() < (primaries > 0 ? MOST_FOR_A_BACKUP : MOST_SEARCHES)) {
      resolve(queue.remove());
    }
    List<Way> found = best;
    if (found != null) {
      return IntStream.range(0, legs.size()).mapToObj(leg -> routed(leg, found.get(leg))).toList();
    }
    String kinds =
        diversity.isEmpty()
            ? "link"
            : Sorted.copyOf(diversity).stream().map(Words::diversity).collect(joining(" and "));
    return failure(
        queue.isEmpty()
            ? "no lists that meet the constraints and the MSD are disjoint by "
                + kinds
                + " on every branch"
            : "the search for lists that are disjoint by "
                + kinds
                + " reached its limit and found none");
  }

  private boolean isWorthTrying(Attempt attempt) {
    return best == null || attempt.cost() < cost(best);
  }

  private void resolve(Attempt attempt) {
    List<Way> ways = attempt.ways();
    List<Way> inTurn = inTurn(ways);
    if (inTurn != null && (best == null || cost(inTurn) < cost(best))) {
      best = inTurn;
    }
    // Where only one leg may move, taking turns has tried all there is.
    if (!isWorthTrying(attempt) || legs.stream().filter(leg -> !leg.shortestFirst()).count() < 2) {
      return;
    }
    // A clash that leaves no choice goes first, so that a hopeless case ends early.
    List<Clash> clashes = clashes(ways);
    List<Integer> choices = clashes.stream().map(each -> choices(ways, each)).toList();
    Clash clash = clashes.get(choices.indexOf(Collections.min(choices)));
    branch(ways, clash.first(), clash.risk().own());
    branch(ways, clash.second(), clash.risk().other());
  }

  /** Lets each leg avoid those before it. That is quick, and most often as good as any. */
  private @Nullable List<Way> inTurn(List<Way> ways) {
    List<Way> taken = new ArrayList<>(ways);
    // The last leg has only the others to avoid, whatever it was made to give up before.
    taken.set(legs.size() - 1, requireNonNull(way(legs.size() - 1, new BitSet())));
    for (int leg = 0; leg < legs.size(); leg++) {
      BitSet banned = new BitSet();
      for (int other = 0; other < legs.size(); other++) {
        if (other < leg || legs.get(other).shortestFirst()) {
          risksTo(leg, other, taken).forEach(risk -> banned.or(risk.other()));
        }
      }
      if (!legs.get(leg).shortestFirst() && banned.intersects(taken.get(leg).links)) {
        Way way = way(leg, banned);
        if (way == null) {
          return null;
        }
        taken.set(leg, way);
      }
    }
    return taken;
  }

  private List<Clash> clashes(List<Way> ways) {
    List<Clash> clashes = new ArrayList<>();
    for (int second = 0; second < legs.size(); second++) {
      for (int first = 0; first < second; first++) {
        for (Risk risk : risksTo(second, first, ways)) {
          if (risk.other().intersects(ways.get(second).links)) {
            clashes.add(new Clash(first, second, risk));
          }
        }
      }
    }
    return clashes;
  }

  /** Returns the risks of another leg's way that a leg must not share. */
  private List<Risk> risksTo(int leg, int other, List<Way> ways) {
    if (leg == other
        || (leg < primaries && other < primaries)
        || (legs.get(leg).shortestFirst() && legs.get(other).shortestFirst())) {
      return List.of();
    }
    return ways.get(other).risksTo(ways.get(leg), risks);
  }

  private int choices(List<Way> ways, Clash clash) {
    return (mayAvoid(ways, clash.first(), clash.risk().own()) ? 1 : 0)
        + (mayAvoid(ways, clash.second(), clash.risk().other()) ? 1 : 0);
  }

  private boolean mayAvoid(List<Way> ways, int leg, BitSet links) {
    return !legs.get(leg).shortestFirst() && ways.get(leg).mayAvoid(links);
  }

  private void branch(List<Way> ways, int leg, BitSet links) {
    BitSet banned = (BitSet) links.clone();
    banned.or(ways.get(leg).banned);
    Way way = mayAvoid(ways, leg, links) ? way(leg, banned) : null;
    if (way != null) {
      List<Way> changed = new ArrayList<>(ways);
      changed.set(leg, way);
      enqueue(changed);
    }
  }

  private void enqueue(List<Way> ways) {
    if (seen.add(ways.stream().map(way -> way.banned).toList())) {
      queue.add(new Attempt(ways, cost(ways), seen.size()));
    }
  }

  private @Nullable Way way(int leg, BitSet banned) {
    Question question = new Question(leg, banned);
    if (!known.containsKey(question)) {
      PathTree tree = legs.get(leg).tree();
      Step list = tree.bestWithout(banned, legs.get(leg).destination());
      known.put(question, list == null ? null : new Way(tree, banned, list));
    }
    return known.get(question);
  }

  private long cost(List<Way> ways) {
    return IntStream.range(0, primaries > 0 ? primaries : legs.size())
        .mapToLong(leg -> ways.get(leg).list.cost(legs.get(leg).tree().searches.objective))
        .sum();
  }

  private Routed routed(int leg, Way way) {
    return new Routed(
        way.list.toPath(legs.get(leg).tree().searches.network, null),
        way.links.stream().mapToObj(graph::link).toList());
  }

  private List<Routed> failure(String reason) {
    List<Routed> answers = new ArrayList<>();
    for (Leg leg : legs) {
      PathResult own = leg.tree().towards(leg.destination());
      answers.add(
          answers.size() < primaries || leg.shortestFirst() || own instanceof NoPath
              ? new Routed(own, leg.tree().linksTowards(leg.destination()))
              : new Routed(new NoPath(Cause.DISJOINTNESS, reason), List.of()));
    }
    return answers;
  }
}
