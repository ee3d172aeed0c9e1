package io.catsteer.bgp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The decision process (RFC 4271 §9.1.2.2, RFC 4456 §9). There is no IGP here, so every next hop
 * counts as reachable at the same cost.
 */
final class BestPath {
  private static final Comparator<HeldRoute> BEFORE_MED =
      Comparator.comparing(BestPath::isStalePolicy)
          .thenComparingLong(route -> -route.attributes().localPref())
          .thenComparingInt(route -> route.attributes().asPath().length())
          .thenComparingInt(route -> route.attributes().origin());

  private static final Comparator<HeldRoute> AFTER_MED =
      Comparator.<HeldRoute, Boolean>comparing(route -> !route.source().external)
          .thenComparing(HeldRoute::originator)
          .thenComparingInt(route -> route.attributes().clusterList().size())
          .thenComparing(route -> route.peer().address())
          .thenComparingInt(route -> route.peer().port());

  private BestPath() {}

  /** Returns the best of some received routes. MED is no total order, so this cannot be a sort. */
  static HeldRoute among(List<HeldRoute> routes) {
    HeldRoute leader = Collections.min(routes, BEFORE_MED);
    List<HeldRoute> tied = new ArrayList<>(routes);
    tied.removeIf(route -> BEFORE_MED.compare(route, leader) > 0);
    List<HeldRoute> left = new ArrayList<>(tied);
    left.removeIf(route -> losesOnMed(route, tied));
    return Collections.min(left, AFTER_MED);
  }

  /** A policy follows load, so a copy that nobody keeps up to date must not hide a live one. */
  private static boolean isStalePolicy(HeldRoute route) {
    return route.isStale() && route.nlri().family().isSrPolicy();
  }

  private static boolean losesOnMed(HeldRoute route, List<HeldRoute> rivals) {
    for (HeldRoute rival : rivals) {
      if (rival.attributes().med() < route.attributes().med()
          && rival.attributes().asPath().neighbor() == route.attributes().asPath().neighbor()) {
        return true;
      }
    }
    return false;
  }
}
