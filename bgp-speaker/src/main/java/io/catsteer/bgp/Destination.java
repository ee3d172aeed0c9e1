package io.catsteer.bgp;

import io.catsteer.bgp.message.Nlri;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that is known of one NLRI. */
final class Destination {
  final Nlri nlri;

  /** A small number by which each peer's bit sets refer to this. */
  final int slot;

  @Nullable HeldRoute own;

  /** One route for each peer, the best first. The list is replaced and never changed. */
  List<HeldRoute> received = List.of();

  /** How many peers have been sent a route; each needs the NLRI until it is sent the withdrawal. */
  int holders;

  Destination(Nlri nlri, int slot) {
    this.nlri = nlri;
    this.slot = slot;
  }

  /** Returns the route that peers get: our own, else the best received. */
  @Nullable HeldRoute best() {
    return own != null || received.isEmpty() ? own : received.get(0);
  }

  @Nullable HeldRoute from(Inbound peer) {
    for (int i = 0; i < received.size(); i++) {
      if (received.get(i).isFrom(peer)) {
        return received.get(i);
      }
    }
    return null;
  }

  /** Puts one received route in the place of another; either may be absent. */
  void replace(@Nullable HeldRoute old, @Nullable HeldRoute route) {
    if (received.size() == (old == null ? 0 : 1)) {
      received = route == null ? List.of() : List.of(route);
      return;
    }
    List<HeldRoute> routes = new ArrayList<>(received);
    routes.remove(old);
    if (route != null) {
      routes.add(route);
    }
    Collections.swap(routes, 0, routes.indexOf(BestPath.among(routes)));
    received = List.copyOf(routes);
  }
}
