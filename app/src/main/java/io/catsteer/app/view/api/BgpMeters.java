package io.catsteer.app.view.api;

import static io.catsteer.app.view.api.Meters.counter;
import static io.catsteer.app.view.api.Meters.gauge;

import io.catsteer.app.daemon.BgpPart;
import io.catsteer.app.input.Keywords;
import io.catsteer.bgp.PeerStatus;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;

/** The metrics of the BGP sessions. */
final class BgpMeters {
  private BgpMeters() {}

  static void add(MeterRegistry to, BgpPart bgp) {
    bgp.speaker().peers().forEach(peer -> addPeer(to, peer));
  }

  private static void addPeer(MeterRegistry to, PeerStatus peer) {
    Tags tags = Tags.of("peer", peer.peer().name());
    gauge(
        to,
        "bgp.session.up",
        "Whether the session is established",
        tags,
        peer.isEstablished() ? 1 : 0);
    counter(to, "bgp.sessions", "Sessions established", tags, peer.sessions());
    gauge(to, "bgp.routes.received", "Routes held from the peer", tags, peer.routesReceived());
    gauge(to, "bgp.routes.sent", "Routes that the peer has from us", tags, peer.routesSent());
    gauge(
        to, "bgp.routes.withheld", "Routes that the peer cannot take", tags, peer.routesWithheld());
    peer.errors()
        .forEach(
            (scope, count) ->
                counter(
                    to,
                    "bgp.errors",
                    "Errors in its messages",
                    tags.and("scope", Keywords.of(scope)),
                    count));
  }
}
