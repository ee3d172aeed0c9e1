package io.catsteer.bgp;

import io.catsteer.bgp.message.Family;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.List;

/**
 * Hears what a speaker learns, in order. Calls come on the event loop, so they must not block or
 * compute at length: hand the values, which are immutable, to another thread.
 */
public interface BgpListener {
  BgpListener NONE = new BgpListener() {};

  /** Received routes have come, changed or gone. One that is merely repeated is no change. */
  default void routesChanged(List<RouteChange> changes) {}

  /**
   * Routes that say the same as before have turned {@linkplain HeldRoute#isStale stale}, or have
   * been repeated and are fresh again.
   */
  default void stalenessChanged(List<RouteChange> changes) {}

  default void peerUp(PeerConfig peer) {}

  /** Follows {@link #peerUp}. A listener that is added later does not hear it. */
  default void peerIdentified(PeerConfig peer, IpAddress routerId) {}

  /** A session has ended. This comes before the changes that remove its routes. */
  default void peerDown(PeerConfig peer, String reason) {}

  /** The peer has sent all its initial routes of a family, and its stale ones are gone. */
  default void endOfRib(PeerConfig peer, Family family) {}

  /**
   * Follows {@link #endOfRib} where the family's routes could carry Edge Metadata, so that a site
   * of which none came is known to have been left out. A listener that is added later does not hear
   * it.
   */
  default void endOfEdgeMetadata(PeerConfig peer, IpAddress routerId, Family family) {}
}
