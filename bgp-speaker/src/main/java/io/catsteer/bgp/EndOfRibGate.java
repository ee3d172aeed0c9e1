package io.catsteer.bgp;

import io.catsteer.bgp.message.Family;
import io.catsteer.transport.Timer;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;

/**
 * Holds back End-of-RIB after a start, until the table is whole (RFC 4724 §4.1). A peer that has
 * kept our old routes drops, on that marker, all that we have not sent again.
 */
final class EndOfRibGate {
  private final long as;
  private final Timer deferral;
  private List<Peer> peers = List.of();
  private final Set<Family> awaitingOwnRoutes = EnumSet.noneOf(Family.class);

  EndOfRibGate(SpeakerConfig config, ScheduledExecutorService loop) {
    as = config.as();
    if (config.awaitInitialRoutes()) {
      awaitingOwnRoutes.addAll(EnumSet.allOf(Family.class));
    }
    deferral = new Timer(loop, this::reconsider);
  }

  /** Waits, for at most the restart time, for the routes that peers will give us. */
  void defer(GracefulRestart restart) {
    deferral.start(restart.restartTime());
  }

  boolean isDeferring() {
    return deferral.isRunning();
  }

  void setPeers(List<Peer> peers) {
    this.peers = peers;
    reconsider();
  }

  void ownRoutesAnnounced(Set<Family> families) {
    awaitingOwnRoutes.removeAll(families);
    reconsider();
  }

  /** Sends every End-of-RIB that need wait no longer. */
  void reconsider() {

    for (Peer peer : peers) {
      Outbound outbound = peer.outbound();
      for (Family family : peer.config.families()) {
        if (outbound != null && outbound.owesEndOfRib(family) && !mustWait(peer, family)) {
          outbound.sendEndOfRib(family);
        }
      }
    }
  }

  /**
   * Only peers whose routes would be passed on count, so two speakers never wait for each other.
   */
  private boolean mustWait(Peer target, Family family) {
    if (awaitingOwnRoutes.contains(family)) {
      return true;
    }
    if (isDeferring()) {
      PeerConfig to = target.config;
      for (Peer other : peers) {
        if (other != target
            && other.inbound.isAwaited(family)
            && ExportPolicy.passes(other.config, to, other.config.as() != as, to.as() != as)) {
          return true;
        }
      }
    }
    return false;
  }
}
