package io.catsteer.control.linkstate;

import com.google.common.collect.Sets;
import io.catsteer.control.linkstate.HalfLink.Match;
import io.catsteer.path.Link.Attribute;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/** One direction of a cable, with all its routes: in each area, topology and feed. */
final class CableRoutes {
  /** The standard topology comes first, since that is where routers put the TE values. */
  private static final Comparator<HalfLink> FULLEST_FIRST =
      Comparator.<HalfLink>comparingInt(half -> half.route().topology())
          .thenComparingInt(half -> -half.route().wire().length());

  /** Comparing more would be slow, so each is then a cable that is known only by its own route. */
  private static final int MOST_COMPARED = 256;

  final List<HalfLink> halves = new ArrayList<>();

  private TeValues values = TeValues.NONE;

  /** What other cables have, of which this may be a bare copy. */
  private final Set<Attribute> inDoubt = EnumSet.noneOf(Attribute.class);

  private CableRoutes(HalfLink half) {
    add(List.of(half));
  }

  /** Sorts the half-links from one router to another into cables. */
  static List<CableRoutes> of(List<HalfLink> halves) {
    if (halves.size() == 1) {
      return List.of(new CableRoutes(halves.get(0)));
    }
    if (halves.size() > MOST_COMPARED) {
      List<CableRoutes> all = halves.stream().map(CableRoutes::new).toList();
      all.forEach(cable -> cable.inDoubt.addAll(EnumSet.allOf(Attribute.class)));
      return all;
    }
    List<CableRoutes> cables = new ArrayList<>();
    for (HalfLink half : halves) {
      CableRoutes cable = new CableRoutes(half);
      for (CableRoutes other : List.copyOf(cables)) {
        if (cable.match(other) == Match.SAME) {
          cable.add(other.halves);
          cables.remove(other);
        }
      }
      cables.add(cable);
    }
    joinByElimination(cables);
    return cables;
  }

  /** A copy in another topology often has no address or number in common with the original. */
  private static void joinByElimination(List<CableRoutes> cables) {
    for (int i = 0; i < cables.size(); i++) {
      CableRoutes cable = cables.get(i);
      for (CableRoutes other : cable.candidates(cables)) {
        if (cable.isOnlyChoiceOf(other, cables) && other.isOnlyChoiceOf(cable, cables)) {
          cable.add(other.halves);
          cables.remove(other);
          i = cables.indexOf(cable);
        }
      }
    }
    for (CableRoutes cable : cables) {
      if (cable.values.given().isEmpty()) {
        cables.stream()
            .filter(other -> cable.match(other) == Match.UNKNOWN && !cable.isSeenBeside(other))
            .forEach(other -> cable.inDoubt.addAll(other.values.given()));
      }
    }
  }

  private List<CableRoutes> candidates(List<CableRoutes> cables) {
    return cables.stream().filter(this::mayBe).toList();
  }

  /** Candidates that are seen beside each other are parallel cables, and either may be meant. */
  private boolean isOnlyChoiceOf(CableRoutes other, List<CableRoutes> cables) {
    return other.mayBe(this)
        && other.candidates(cables).stream().allMatch(rival -> equals(rival) || mayBe(rival));
  }

  private boolean mayBe(CableRoutes other) {
    if (match(other) != Match.UNKNOWN || isSeenBeside(other)) {
      return false;
    }
    boolean oneIsBare = values.given().isEmpty() || other.values.given().isEmpty();
    return values.equals(other.values)
        || (oneIsBare && anyPair(other, (a, b) -> a.route().area().equals(b.route().area())));
  }

  /** A feed announces a cable once in each area and topology. */
  private boolean isSeenBeside(CableRoutes other) {
    return anyPair(
        other,
        (a, b) ->
            a.route().area().equals(b.route().area())
                && a.route().topology() == b.route().topology()
                && a.route().source().equals(b.route().source()));
  }

  private Match match(CableRoutes other) {
    if (anyPair(other, (a, b) -> a.match(b) == Match.DIFFERENT)) {
      return Match.DIFFERENT;
    }
    return anyPair(other, (a, b) -> a.match(b) == Match.SAME) ? Match.SAME : Match.UNKNOWN;
  }

  private boolean anyPair(CableRoutes other, BiPredicate<HalfLink, HalfLink> test) {
    return halves.stream().anyMatch(a -> other.halves.stream().anyMatch(b -> test.test(a, b)));
  }

  private void add(List<HalfLink> more) {
    halves.addAll(more);
    halves.sort(FULLEST_FIRST);
    values =
        halves.stream().map(half -> half.route().link().te()).reduce(TeValues.NONE, TeValues::or);
  }

  TeValues values() {
    return values;
  }

  /** Returns the TE attributes that it may have, though none of its routes gives them. */
  Set<Attribute> unknown() {
    return Sets.difference(
        Sets.union(values.unreadable(), inDoubt),
        Sets.union(values.given(), Set.of(Attribute.IGP_METRIC)));
  }
}
