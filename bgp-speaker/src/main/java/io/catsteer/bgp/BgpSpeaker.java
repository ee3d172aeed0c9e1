package io.catsteer.bgp;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Lists;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.bgp.message.Notification;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.Transport;
import io.catsteer.transport.TransportException;
import io.netty.util.concurrent.Future;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A running BGP speaker. It originates routes, reflects them between its clients, and tells a
 * listener what it receives; which of these it does depends only on its peers.
 *
 * <p>Any thread may call it, though a listener may not reconfigure or close it. A call returns once
 * the RIB has taken it in, and never waits for a peer.
 */
public final class BgpSpeaker implements AutoCloseable {
  /** How many routes the event loop handles for a caller before it turns to its peers again. */
  private static final int SLICE = 8192;

  private final Transport transport = new Transport("bgp");
  private final Shared shared;
  private final Peers peers;
  private final ListenSocket socket;
  private volatile SpeakerConfig config;
  private boolean closed;

  private BgpSpeaker(SpeakerConfig config, BgpListener listener) {
    this.config = config;
    shared = new Shared(transport, listener, new EndOfRibGate(config, transport.loop()));
    peers = new Peers(shared);
    socket = new ListenSocket(transport, peers::accept);
  }

  /**
   * Listens and starts to dial.
   *
   * @throws TransportException if the port, TCP-MD5 or TTL security cannot be had
   */
  public static BgpSpeaker start(SpeakerConfig config, BgpListener listener) {
    BgpSpeaker speaker = new BgpSpeaker(config, listener);
    GracefulRestart restart = config.gracefulRestart();
    if (restart != null) {
      speaker.transport.run(() -> speaker.shared.gate.defer(restart));
    }
    try {
      speaker.reconfigure(config);
    } catch (RuntimeException e) {
      speaker.transport.close();
      throw e;
    }
    return speaker;
  }

  public SpeakerConfig config() {
    return config;
  }

  /** Returns where we listen, with the port that was chosen for 0, or null if we only dial. */
  public @Nullable InetSocketAddress listenAddress() {
    return socket.address();
  }

  /**
   * Applies new settings. A session stays up unless its peer's settings, the cluster ID, graceful
   * restart or extended messages have changed. After an exception, nothing has changed.
   *
   * @throws IllegalArgumentException if the AS, router ID or code points differ
   * @throws TransportException if the port, TCP-MD5 or TTL security cannot be had
   */
  public synchronized void reconfigure(SpeakerConfig next) {
    checkState(!closed, "the speaker is closed");
    checkArgument(next.as() == config.as(), "to change as, restart");
    checkArgument(next.routerId().equals(config.routerId()), "to change router-id, restart");
    checkArgument(next.codePoints().equals(config.codePoints()), "to change code points, restart");
    socket.configure(next, () -> peers.configure(next));
    config = next;
  }

  /**
   * Originates routes, or replaces them. One that has not changed is not sent again.
   *
   * @throws IllegalArgumentException if one cannot be encoded; then none is announced
   */
  public void announce(Collection<? extends Route> routes) {
    List<HeldRoute> encoded = new ArrayList<>(routes.size());
    for (Route route : routes) {
      encoded.add(OwnRoutes.encode(route, config.routerId(), config.codePoints()));
    }
    for (List<HeldRoute> slice : Lists.partition(encoded, SLICE)) {
      transport.run(() -> slice.forEach(shared.rib::announceOwn));
    }
  }

  /** Withdraws routes of our own. One that we do not originate is passed over. */
  public void withdraw(Collection<Nlri> routes) {
    for (List<Nlri> slice : Lists.partition(List.copyOf(routes), SLICE)) {
      transport.run(() -> slice.forEach(shared.rib::withdrawOwn));
    }
  }

  /** Names the headends: a peer with one of these BGP identifiers gets only its own policies. */
  public void setHeadends(Set<IpAddress> routerIds) {
    Set<IpAddress> headends = Set.copyOf(routerIds);
    transport.run(() -> peers.setHeadends(headends));
  }

  /** Lets End-of-RIB go out, where {@link SpeakerConfig#awaitInitialRoutes} holds it back. */
  public void initialRoutesAnnounced() {
    initialRoutesAnnounced(EnumSet.allOf(Family.class));
  }

  /** Lets it go out for some families, while the routes of the others are still in the making. */
  public void initialRoutesAnnounced(Set<Family> families) {
    Set<Family> whole = Set.copyOf(families);
    transport.run(() -> shared.gate.ownRoutesAnnounced(whole));
  }

  /**
   * Adds a listener. It first hears of the sessions that are up, the routes that have been
   * received, and each End-of-RIB of those sessions.
   */
  public void addListener(BgpListener listener) {
    transport.run(() -> shared.notifier.add(listener, peers::replay));
  }

  /**
   * Ends the session with one peer by an administrative reset (RFC 4486 §4), which drops the routes
   * of both sides, and lets it start again at once.
   *
   * @param peer as {@link PeerConfig#name} gives it
   * @throws IllegalArgumentException if there is no such peer
   */
  public void reset(String peer) {
    checkArgument(transport.call(() -> peers.reset(peer)), "there is no peer %s", peer);
  }

  /** Returns the peers, in the order of the configuration. */
  public List<PeerStatus> peers() {
    return transport.call(peers::status);
  }

  /**
   * Returns every route that is held. The stream fetches a slice at a time as it is consumed, so
   * filter, skip and limit it freely; a route that changes meanwhile may show in either state.
   */
  public Stream<RouteStatus> routes() {
    int slots = transport.call(shared.rib::slots);
    return IntStream.iterate(0, from -> from < slots, from -> from + SLICE)
        .mapToObj(from -> transport.call(() -> shared.rib.status(from, from + SLICE)))
        .flatMap(List::stream);
  }

  /** Says for each peer what became of the best route of an NLRI; without one, it is empty. */
  public List<Delivery> deliveries(Nlri nlri) {
    return transport.call(() -> peers.deliveries(nlri));
  }

  /** Says Cease to every peer, which then drops our routes, and ends the event loop. */
  @Override
  public void close() {
    close("shutting down");
  }

  /** Closes, with a message for the peers' operators (RFC 9003). */
  public void close(String message) {
    stop(Notification.shutdown(message), false);
  }

  /**
   * Closes in order to come back. Peers that agreed on graceful restart get no Cease, so they keep
   * our routes for the restart time. The others get one.
   */
  public void closeForRestart() {
    stop(Notification.shutdown("restarting"), true);
  }

  private synchronized void stop(Notification notification, boolean restarting) {
    if (!closed) {
      closed = true;
      socket.close();
      transport
          .call(() -> peers.stop(notification, restarting))
          .forEach(Future::awaitUninterruptibly);
      transport.close();
    }
  }
}
