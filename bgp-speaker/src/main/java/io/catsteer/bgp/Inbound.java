package io.catsteer.bgp;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import io.catsteer.bgp.message.ErrorCode;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.MessageError;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.bgp.message.Notification;
import io.catsteer.bgp.message.PathAttributes;
import io.catsteer.bgp.message.Propagation;
import io.catsteer.bgp.message.Update;
import io.catsteer.bgp.message.Update.Announcement;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.Timer;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The routes that one peer gives us, from session to session (RFC 4724 §4.2). */
final class Inbound {
  /** A peer that promises no End-of-RIB has sent its table once it is quiet for this long. */
  private static final Duration QUIET = Duration.ofSeconds(3);

  private final PeerConfig peer;
  private final SpeakerConfig local;
  private final Shared shared;
  private final PeerHistory history;
  private final Timer staleTimer;
  private final Timer quietTimer;
  private final Set<Family> families = EnumSet.noneOf(Family.class);
  private final Set<Family> stale = EnumSet.noneOf(Family.class);
  private final Set<Family> complete = EnumSet.noneOf(Family.class);
  private final Set<Family> awaited;
  private @Nullable Source source;
  private Set<Family> withMetadata = Set.of();
  private IpAddress lastNextHop = IpAddress.ANY_IPV4;
  private int routes;

  Inbound(PeerConfig peer, SpeakerConfig local, Shared shared, PeerHistory history) {
    this.peer = peer;
    this.local = local;
    this.shared = shared;
    this.history = history;
    this.staleTimer = new Timer(shared.transport.loop(), () -> dropStale(Set.copyOf(stale), true));
    this.awaited = EnumSet.copyOf(peer.families());
    this.quietTimer = new Timer(shared.transport.loop(), this::stopAwaiting);
  }

  int routes() {
    return routes;
  }

  /** Returns the families that the session carries and that no error has disabled. */
  Set<Family> families() {
    return Sets.immutableEnumSet(families);
  }

  /** Returns the families for which this session has had End-of-RIB. */
  Set<Family> complete() {
    return Sets.immutableEnumSet(complete);
  }

  /** Tells whether the peer's first routes of a family are yet to come. */
  boolean isAwaited(Family family) {
    return awaited.contains(family);
  }

  /** Tells whether we keep the place of a peer that is restarting. */
  boolean hasStale() {
    return !stale.isEmpty();
  }

  void sessionUp(Agreement agreement) {
    source = new Source(this, peer, agreement.routerId(), local.isExternal(peer));
    families.addAll(agreement.families());
    withMetadata = agreement.edgeMetadata();
    awaited.retainAll(families);
    if (agreement.restart() == null && shared.gate.isDeferring()) {
      quietTimer.start(QUIET);
    }
    dropStale(Set.copyOf(Sets.difference(stale, agreement.preserved())), true);
    if (!stale.isEmpty()) {
      staleTimer.start(requireNonNull(local.gracefulRestart()).staleTime());
    }
  }

  /** Learns that the session has ended, with this NOTIFICATION from either side or with none. */
  void sessionDown(Agreement agreement, @Nullable Notification cause) {
    quietTimer.stop();
    // The loser of a collision only makes way for the winner, so it counts as no loss.
    boolean collision = cause != null && cause.is(ErrorCode.COLLISION);
    Set<Family> kept = cause == null || collision ? agreement.keptOnLoss() : Set.of();
    // What is still stale from an earlier session does not survive a second loss.
    forgetAll(
        route -> (route.isStale() && !collision) || !kept.contains(route.nlri().family()), true);
    requireNonNull(source).ended = true;
    if (routes > 0) {
      shared.rib.turnedStale(this);
    }
    families.clear();
    complete.clear();
    stale.clear();
    stale.addAll(kept);
    staleTimer.start(
        Duration.ofSeconds(kept.isEmpty() ? 0 : requireNonNull(agreement.restart()).restartTime()));
  }

  /** Drops every route, stale or not. */
  void clear() {
    staleTimer.stop();
    stale.clear();
    forgetAll(route -> true, true);
  }

  void endOfRib(Family family) {
    if (families.contains(family)) {
      dropStale(Set.of(family), false);
      complete.add(family);
      shared.notifier.tell(listener -> listener.endOfRib(peer, family));
      if (withMetadata.contains(family)) {
        IpAddress routerId = requireNonNull(source).routerId;
        shared.notifier.tell(listener -> listener.endOfEdgeMetadata(peer, routerId, family));
      }
      if (awaited.remove(family)) {
        shared.gate.reconsider();
      }
    }
  }

  private void stopAwaiting() {
    awaited.clear();
    shared.gate.reconsider();
  }

  void update(Update update, Session session) {
    if (quietTimer.isRunning() && shared.gate.isDeferring()) {
      quietTimer.start(QUIET);
    }
    if (!update.errors().isEmpty()) {
      handleErrors(update, session);
    }
    if (session.state() != SessionState.ESTABLISHED) {
      return;
    }
    for (Nlri nlri : update.withdrawn()) {
      forget(nlri);
    }
    boolean refused =
        update.treatAsWithdraw()
            || update.attributes().hasLooped(local.as(), local.routerId(), local.clusterId());
    for (Announcement announced : update.announced()) {
      Nlri nlri = announced.nlri();
      if (refused) {
        forget(nlri);
      } else if (!families.contains(nlri.family())) {
        history.routeProblem(nlri, "ignored, since the session does not carry its family");
      } else if (wouldPassLimit(nlri)) {
        session.stop(
            Notification.tooManyRoutes(nlri.family(), peer.maxRoutes()),
            "the peer sent more routes than its max-routes of " + peer.maxRoutes());
        return;
      } else if (shared.rib.learn(
          new HeldRoute(
              nlri,
              shared(announced.nextHop()),
              admitted(update.attributes(), nlri.family()),
              source))) {
        routes++;
      }
    }
  }

  private void handleErrors(Update update, Session session) {
    int count = update.announced().size();
    String subject = count == 0 ? "an UPDATE" : update.announced().get(0).nlri().toString();
    for (MessageError error : update.errors()) {
      Family family = error.family();
      if (family != null && carriesNothingBut(family)) {
        history.count(MessageError.Scope.RESET);
        // RFC 4271 §6.3 and RFC 4760 §7.
        ErrorCode code =
            family == Family.IPV4_UNICAST
                ? ErrorCode.BAD_NETWORK_FIELD
                : ErrorCode.BAD_OPTIONAL_ATTRIBUTE;
        session.stop(
            Notification.of(code),
            "bad message in " + family + ", with nothing else to carry: " + error.reason());
        return;
      }
      history.count(error.scope());
      if (family != null && families.remove(family)) {
        history.failed(family + " is disabled until the next session: " + error.reason());
        forgetAll(route -> route.nlri().family() == family, true);
        if (awaited.remove(family)) {
          shared.gate.reconsider();
        }
      } else {
        history.routeProblem(
            count > 1 ? subject + " and " + (count - 1) + " more" : subject, error);
      }
    }
  }

  /** The two SR Policy families count as one use of a session (RFC 9830 §5). */
  private boolean carriesNothingBut(Family family) {
    return families.contains(family)
        && families.stream()
            .allMatch(other -> other == family || (other.isSrPolicy() && family.isSrPolicy()));
  }

  /** A run of routes with one next hop holds it once. */
  private IpAddress shared(IpAddress nextHop) {
    if (nextHop.compareTo(lastNextHop) != 0) {
      lastNextHop = nextHop;
    }
    return lastNextHop;
  }

  private PathAttributes admitted(PathAttributes attributes, Family family) {
    return !family.isSrPolicy() && local.filtersTunnels(peer)
        ? Propagation.withoutTunnels(attributes)
        : attributes;
  }

  private boolean wouldPassLimit(Nlri nlri) {
    if (peer.maxRoutes() == 0 || routes < peer.maxRoutes()) {
      return false;
    }
    Destination known = shared.rib.find(nlri);
    return known == null || known.from(this) == null;
  }

  private void forget(Nlri nlri) {
    if (shared.rib.forget(nlri, this)) {
      routes--;
    }
  }

  private void dropStale(Set<Family> which, boolean sessionLost) {
    if (stale.removeAll(which)) {
      forgetAll(route -> route.isStale() && which.contains(route.nlri().family()), sessionLost);
    }
    if (stale.isEmpty()) {
      staleTimer.stop();
    }
  }

  private void forgetAll(Predicate<HeldRoute> which, boolean sessionLost) {
    if (routes > 0) {
      routes -= shared.rib.forgetAll(this, which, sessionLost);
    }
  }
}
