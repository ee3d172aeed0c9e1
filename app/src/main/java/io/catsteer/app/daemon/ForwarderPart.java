package io.catsteer.app.daemon;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import io.catsteer.app.input.config.ForwarderBlock;
import io.catsteer.bgp.BgpListener;
import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.PeerStatus;
import io.catsteer.bgp.RouteChange;
import io.catsteer.bgp.message.Family;
import io.catsteer.forwarder.Forwarder;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Tells the forwarder what the speaker receives, and when all of it has come. */
final class ForwarderPart implements BgpListener {
  private final Forwarder forwarder;

  /** The families in which each peer has yet to send End-of-RIB. */
  private final SetMultimap<String, Family> awaited = HashMultimap.create();

  private final BgpSpeaker speaker;

  private ForwarderPart(Forwarder forwarder, BgpSpeaker speaker) {
    this.forwarder = forwarder;
    this.speaker = speaker;
    for (PeerStatus status : speaker.peers()) {
      status.peer().families().stream()
          .filter(family -> family.isSrPolicy() || family.isUnicast())
          .forEach(family -> awaited.put(status.peer().name(), family));
    }
  }

  /**
   * Starts a forwarder, and adds what stops it. Only a stop for good takes it out of the kernel.
   */
  static Forwarder start(
      ForwarderBlock block,
      BgpPart bgp,
      LazyVertx vertx,
      Deque<Runnable> stops,
      BooleanSupplier forGood) {
    Forwarder forwarder = Forwarder.start(block.settings(), bgp.headend());
    stops.push(
        () -> {
          if (forGood.getAsBoolean()) {
            forwarder.closeAndClear();
          } else {
            forwarder.close();
          }
        });
    bgp.table().subscribe(forwarder::policiesChanged);
    bgp.listen(new ForwarderPart(forwarder, bgp.speaker()));
    if (!block.reportTo().isEmpty() && !block.settings().dryRun()) {
      IpAddress routerId = bgp.speaker().config().routerId();
      stops.push(new ForwarderRates(vertx.get(), block, routerId, forwarder.counters())::close);
    }
    return forwarder;
  }

  @Override
  public void routesChanged(List<RouteChange> changes) {
    forwarder.routesChanged(changes);
  }

  @Override
  public void endOfRib(PeerConfig peer, Family family) {
    if (awaited.remove(peer.name(), family)) {
      // A family that the peer did not agree to has no End-of-RIB to come.
      speaker.peers().stream()
          .filter(PeerStatus::isEstablished)
          .forEach(status -> awaited.get(status.peer().name()).retainAll(status.families()));
      if (awaited.isEmpty()) {
        forwarder.tableIsComplete();
      }
    }
  }
}
