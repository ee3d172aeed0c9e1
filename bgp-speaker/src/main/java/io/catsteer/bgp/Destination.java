package io.catsteer.bgp;

import io.catsteer.bgp.message.Nlri;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is known of one NLRI. Most have a single route, which then needs no list. */
final class Destination {
  final Nlri nlri;

  /** A small number by which each peer's bit sets refer to this. */
  final int slot;

  /** How many peers have been sent a route; each needs the NLRI until it is sent the withdrawal. */
  int holders;

  private @Nullable HeldRoute best;

  /** The received routes behind {@link #best}, with the best of them first. */
  private List<HeldRoute> others = List.of();

  Destination(Nlri nlri, int slot) {
    this.nlri = nlri;
    this.slot = slot;
  }

  /** Returns the route that peers get: our own, else the best received. */
  @Nullable HeldRoute best() {
    return best;
  }

  @Nullable HeldRoute own() {
    return best != null && best.isOwn() ? best : null;
  }

  /** Returns one route for each peer, the best first. */
  List<HeldRoute> received() {
    if (best == null || best.isOwn()) {
      return others;
    }
    return others.isEmpty()
        ? List.of(best)
        : Stream.concat(Stream.of(best), others.stream()).toList();
  }

  @Nullable HeldRoute from(Inbound peer) {
    if (best == null || best.isFrom(peer)) {
      return best;
    }
    for (HeldRoute route : others) {
      if (route.isFrom(peer)) {
        return route;
      }
    }
    return null;
  }

  void setOwn(@Nullable HeldRoute own) {
    hold(own, received());
  }

  /** Puts one received route in the place of another; either may be absent. */
  void replace(@Nullable HeldRoute old, @Nullable HeldRoute route) {
    if (best == old && others.isEmpty()) {
      best = route;
      return;
    }
    List<HeldRoute> routes = new ArrayList<>(received());
    routes.remove(old);
    if (route != null) {
      routes.add(route);
    }
    if (routes.size() > 1) {
      Collections.swap(routes, 0, routes.indexOf(BestPath.among(routes)));
    }
    hold(own(), routes);
  }

  private void hold(@Nullable HeldRoute own, List<HeldRoute> received) {
    boolean receivedLeads = own == null && !received.isEmpty();
    best = receivedLeads ? received.get(0) : own;
    others = List.copyOf(receivedLeads ? received.subList(1, received.size()) : received);
  }
}
