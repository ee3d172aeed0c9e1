package io.catsteer.bgp;

import io.catsteer.srpolicy.model.IpAddress;

/** The session over which a route came. Under graceful restart, its routes outlive it. */
final class Source {
  final Inbound inbound;
  final PeerConfig peer;
  final IpAddress routerId;
  final boolean external;

  /** Once true, the session's routes are stale. */
  volatile boolean ended;

  Source(Inbound inbound, PeerConfig peer, IpAddress routerId, boolean external) {
    this.inbound = inbound;
    this.peer = peer;
    this.routerId = routerId;
    this.external = external;
  }
}
