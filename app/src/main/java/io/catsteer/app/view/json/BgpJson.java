package io.catsteer.app.view.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Keywords;
import io.catsteer.bgp.HeldRoute;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.PeerStatus;
import io.catsteer.bgp.RouteStatus;
import io.catsteer.bgp.message.AttributeType;
import io.catsteer.bgp.message.Communities;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import io.catsteer.srpolicy.wire.SrPolicyFormatException;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;

/** The speaker's peers and routes as JSON. */
public final class BgpJson {
  private BgpJson() {}

  public static ObjectNode peer(PeerStatus status) {
    PeerConfig peer = status.peer();
    ObjectNode json =
        Json.object()
            .put("name", peer.name())
            .put("protocol", "bgp")
            .put("address", peer.address().toString())
            .put("as", peer.as())
            .put("route-reflector-client", peer.routeReflectorClient())
            .put("state", Keywords.of(status.state()))
            .put("router-id", status.routerId() == null ? null : status.routerId().toString())
            .put("uptime-s", status.uptime().toSeconds())
            .put("sessions", status.sessions())
            .put("routes-received", status.routesReceived())
            .put("routes-sent", status.routesSent())
            .put("routes-withheld", status.routesWithheld())
            .put("own-policies-only", status.ownPoliciesOnly())
            .put("last-error", status.lastError());
    json.set("families", Json.strings(status.families()));
    ObjectNode errors = json.putObject("errors");
    status.errors().forEach((scope, count) -> errors.put(Keywords.of(scope), count));
    return json.removeNulls();
  }

  public static ObjectNode route(RouteStatus status, CatsCodePoints codePoints) {
    HeldRoute route = status.route();
    Nlri nlri = route.nlri();
    Communities communities = route.attributes().communities();
    ObjectNode json =
        Json.object()
            .put("family", nlri.family().toString())
            .put("nlri", nlri.toString())
            .put("peer", route.isOwn() ? "local" : route.peer().name())
            .put("originator", route.isOwn() ? null : route.originator().toString())
            .put("next-hop", route.nextHop().toString())
            .put("best", status.best())
            .put("stale", status.stale());
    byte[] tunnel = route.attributes().bytes(AttributeType.TUNNEL_ENCAPSULATION);
    if (nlri.family().isSrPolicy() && tunnel != null) {
      json.setAll(CandidatePathJson.of(nlri.srPolicy()));
      json.put("no-advertise", communities.noAdvertise())
          .set("route-targets", Json.strings(communities.routeTargets()));
      try {
        json.setAll(CandidatePathJson.of(new TunnelAttributeCodec(codePoints).decode(tunnel)));
      } catch (SrPolicyFormatException e) {
        throw new IllegalStateException("the speaker holds only routes that it has checked", e);
      }
    }
    communities.colors().forEach(color -> json.withArray("colors").add(color.color()));
    return json.removeNulls();
  }
}
