package io.catsteer.bgp;

import static java.util.Objects.requireNonNull;

import io.catsteer.bgp.message.Nlri;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Every route of every family, held once. There is no copy for each peer: destinations are numbered
 * densely, and an {@link Outbound} keeps a few bits for each.
 */
final class Rib {
  private final Notifier notifier;
  private final Destinations destinations = new Destinations();
  private final List<Outbound> outbounds = new ArrayList<>();

  Rib(Notifier notifier) {
    this.notifier = notifier;
  }

  void attach(Outbound outbound) {
    outbounds.add(outbound);
  }

  void detach(Outbound outbound) {
    outbounds.remove(outbound);
  }

  @Nullable Destination find(Nlri nlri) {
    return destinations.find(nlri);
  }

  /** Returns the destination of a slot that is in use. */
  Destination at(int slot) {
    return requireNonNull(destinations.at(slot));
  }

  /** Tells whether any peer is still to be sent the best route of a slot. */
  boolean isOwed(int slot) {
    for (int i = 0; i < outbounds.size(); i++) {
      if (outbounds.get(i).owesAnnouncement(slot)) {
        return true;
      }
    }
    return false;
  }

  int slots() {
    return destinations.slots();
  }

  void forEach(Consumer<Destination> visitor) {
    for (int slot = 0; slot < slots(); slot++) {
      Destination destination = destinations.at(slot);
      if (destination != null) {
        visitor.accept(destination);
      }
    }
  }

  /** Returns the routes in a range of slots. */
  List<RouteStatus> status(int from, int to) {
    List<RouteStatus> routes = new ArrayList<>();
    for (int slot = from; slot < Math.min(to, slots()); slot++) {
      Destination destination = destinations.at(slot);
      if (destination != null) {
        HeldRoute own = destination.own();
        if (own != null) {
          routes.add(new RouteStatus(own, true, false));
        }
        for (HeldRoute route : destination.received()) {
          routes.add(new RouteStatus(route, route == destination.best(), route.isStale()));
        }
      }
    }
    return routes;
  }

  void announceOwn(HeldRoute route) {
    Destination destination = destinations.findOrAdd(route.nlri());
    if (!route.saysTheSameAs(destination.own())) {
      destination.setOwn(route);
      bestChanged(destination);
    }
  }

  void withdrawOwn(Nlri nlri) {
    Destination destination = destinations.find(nlri);
    if (destination != null && destination.own() != null) {
      destination.setOwn(null);
      bestChanged(destination);
    }
  }

  /** Takes a received route, and returns true unless it replaced one from the same peer. */
  boolean learn(HeldRoute route) {
    Destination destination = destinations.findOrAdd(route.nlri());
    HeldRoute old = destination.from(route.source().inbound);
    if (old != null && route.saysTheSameAs(old)) {
      if (old.isStale()) {
        changeStaleness(destination, old, route);
      }
    } else {
      replace(destination, old, route, false);
    }
    return old == null;
  }

  /** Removes a peer's route, and returns false if there was none. */
  boolean forget(Nlri nlri, Inbound peer) {
    Destination destination = destinations.find(nlri);
    HeldRoute old = destination == null ? null : destination.from(peer);
    if (destination == null || old == null) {
      return false;
    }
    replace(destination, old, null, false);
    return true;
  }

  /** Removes those of a peer's routes that match, and returns how many. */
  int forgetAll(Inbound peer, Predicate<HeldRoute> which, boolean sessionLost) {
    int removed = 0;
    for (int slot = 0; slot < destinations.slots(); slot++) {
      Destination destination = destinations.at(slot);
      HeldRoute route = destination == null ? null : destination.from(peer);
      if (destination != null && route != null && which.test(route)) {
        replace(destination, route, null, sessionLost);
        removed++;
      }
    }
    return removed;
  }

  /** Notes that the routes that are left of a peer have turned stale. */
  void turnedStale(Inbound peer) {
    forEach(
        destination -> {
          HeldRoute route = destination.from(peer);
          if (route != null) {
            changeStaleness(destination, route, route);
          }
        });
  }

  /** Nothing is news to peers here, unless another peer's route now ranks first. */
  private void changeStaleness(Destination destination, HeldRoute old, HeldRoute route) {
    HeldRoute leader = destination.received().get(0);
    destination.replace(old, route);
    RouteChange change = new RouteChange(destination.nlri, destination.received(), false);
    if (leader.saysTheSameAs(change.best())) {
      notifier.stalenessChanged(change);
    } else {
      notifier.changed(change);
      if (destination.own() == null) {
        bestChanged(destination);
      }
    }
  }

  /** Notes that a peer no longer has a route to this destination. */
  void release(Destination destination) {
    destination.holders--;
    removeIfUnused(destination);
  }

  private void replace(
      Destination destination,
      @Nullable HeldRoute old,
      @Nullable HeldRoute route,
      boolean sessionLost) {
    HeldRoute before = destination.best();
    destination.replace(old, route);
    notifier.changed(new RouteChange(destination.nlri, destination.received(), sessionLost));
    if (destination.best() != before) {
      bestChanged(destination);
    }
  }

  private void bestChanged(Destination destination) {
    for (int i = 0; i < outbounds.size(); i++) {
      outbounds.get(i).changed(destination);
    }
    removeIfUnused(destination);
  }

  private void removeIfUnused(Destination destination) {
    if (destination.holders == 0 && destination.best() == null) {
      destinations.remove(destination);
    }
  }
}
