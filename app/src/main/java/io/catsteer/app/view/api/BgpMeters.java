package io.catsteer.app.view.api;

import static io.catsteer.app.view.api.Meters.counter;
import static io.catsteer.app.view.api.Meters.gauge;

import io.catsteer.app.daemon.BgpPart;
import io.catsteer.app.daemon.UnconfirmedPaths;
import io.catsteer.app.input.Keywords;
import io.catsteer.bgp.PeerStatus;
import io.catsteer.bgp.pathstate.Confirmation.State;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.List;

/** The metrics of the BGP sessions, and of the paths sent over them. */
final class BgpMeters {
  private BgpMeters() {}

  static void add(MeterRegistry to, BgpPart bgp, UnconfirmedPaths.Counts unconfirmed) {
    bgp.speaker().peers().forEach(peer -> addPeer(to, peer));
    for (State state : List.of(State.INVALID, State.NOT_CONFIRMED)) {
      gauge(
          to,
          "paths.unconfirmed",
          "Paths that a reporting headend has not taken",
          Tags.of("state", Keywords.of(state)),
          unconfirmed.byState().count(state));
    }
    unconfirmed
        .byHeadend()
        .forEachEntry(
            (routerId, paths) ->
                gauge(
                    to,
                    "headend.paths.unconfirmed",
                    "The same, for each headend that has any",
                    Tags.of("router_id", routerId.toString()),
                    paths));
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
