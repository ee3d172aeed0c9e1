package io.catsteer.control.linkstate;

import io.catsteer.bgp.BgpListener;
import io.catsteer.bgp.HeldRoute;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.RouteChange;
import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.message.AttributeType;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.control.ControlThread;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Octets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Listens to a speaker, and gives each new topology to a consumer on the control thread. */
public final class LinkStateFeed implements BgpListener {
  private static final Octets NO_ATTRIBUTE = Octets.of(new byte[0]);

  private final ControlThread control;
  private final LinkStateTable table;
  private final TopologyImport reader;
  private final Consumer<LearntTopology> consumer;
  private @Nullable LearntTopology last;
  private @Nullable Future<?> timer;

  /**
   * Starts with no topology. The consumer first hears of one when a whole table has come.
   *
   * @param keep how long routes outlive their session
   */
  public LinkStateFeed(
      ControlThread control,
      Duration keep,
      AffinityMap affinities,
      Consumer<LearntTopology> consumer) {
    this.control = control;
    reader = new TopologyImport(affinities);
    this.consumer = consumer;
    table = new LinkStateTable(keep);
  }

  @Override
  public void routesChanged(List<RouteChange> changes) {
    if (changes.stream().anyMatch(LinkStateFeed::isLinkState)) {
      onControlThread(
          () -> changes.stream().filter(LinkStateFeed::isLinkState).forEach(this::apply));
    }
  }

  @Override
  public void stalenessChanged(List<RouteChange> changes) {
    routesChanged(changes);
  }

  @Override
  public void peerIdentified(PeerConfig peer, IpAddress routerId) {
    onControlThread(
        () -> {
          reader.setBgpIdentifier(peer.name(), routerId);
          if (last != null
              && last.topology()
                  .node(routerId)
                  .filter(node -> !node.routerId().equals(routerId))
                  .isPresent()) {
            table.changed(now());
          }
        });
  }

  @Override
  public void peerDown(PeerConfig peer, String reason) {
    onControlThread(() -> table.peerDown(peer.name()));
  }

  @Override
  public void endOfRib(PeerConfig peer, Family family) {
    if (family == Family.LINK_STATE) {
      onControlThread(() -> table.endOfRib(peer.name(), now()));
    }
  }

  private static boolean isLinkState(RouteChange change) {
    // A headend's reports of its policies (RFC 9857) share the family, and are no topology.
    return change.nlri().family() == Family.LINK_STATE
        && !LinkStateNlri.is(LinkStateNlri.Kind.SR_POLICY, change.nlri());
  }

  private void apply(RouteChange change) {
    HeldRoute route = believed(change);
    if (route != null) {
      byte[] value = route.attributes().bytes(AttributeType.LINK_STATE);
      Octets attribute = value == null ? NO_ATTRIBUTE : Octets.of(value);
      if (route.isStale()) {
        table.keep(route.peer().name(), change.nlri(), attribute, now());
      } else {
        table.announce(route.peer().name(), change.nlri(), attribute, now());
      }
    } else if (change.sessionLost()) {
      table.lose(change.nlri(), now());
    } else {
      table.withdraw(change.nlri(), now());
    }
  }

  /**
   * Returns the best live copy of a route. One that graceful restart keeps must not undo what a
   * live feed has said since, so it counts only if it is the one that we follow, or the first to
   * come.
   */
  private @Nullable HeldRoute believed(RouteChange change) {
    for (HeldRoute route : change.received()) {
      if (!route.isStale()) {
        return route;
      }
    }
    Optional<String> followed = table.peerOf(change.nlri());
    return change.received().stream()
        .filter(route -> followed.map(route.peer().name()::equals).orElse(!change.sessionLost()))
        .findFirst()
        .orElse(null);
  }

  private void onControlThread(Runnable event) {
    control.execute(
        () -> {
          event.run();
          schedule();
        });
  }

  private void schedule() {
    if (timer != null) {
      timer.cancel(false);
    }
    long next = table.nextPoll();
    timer = next == LinkStateTable.NEVER ? null : control.executeAt(next, this::poll);
  }

  private void poll() {
    Optional<Map<Nlri, Octets>> routes = table.poll(now());
    schedule();
    routes.ifPresent(this::publish);
  }

  private void publish(Map<Nlri, Octets> routes) {
    LearntTopology learnt = reader.read(routes, table.replaceable());
    if (table.staleRoutes() > 0) {
      List<String> notes = new ArrayList<>(learnt.notes());
      notes.add(0, "a feed was lost, and its routes are kept for now");
      learnt = new LearntTopology(learnt.topology(), notes);
    }
    if (!learnt.equals(last)) {
      last = learnt;
      consumer.accept(learnt);
    }
  }

  private long now() {
    return control.loop().now();
  }
}
