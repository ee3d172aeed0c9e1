package io.catsteer.it.interop;

import io.catsteer.bgp.HeldRoute;
import io.catsteer.bgp.RouteStatus;
import io.catsteer.bgp.message.AttributeType;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.wire.SrPolicyFormatException;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Six routers in a ring, with a chord from a to d that the IGP shuns and TE prefers. Headends a, b
 * and f reach the service at d over the chord; c and e are next to d.
 */
final class Ring {
  static final String CHORD = ".*igp-metric = 100.*";

  static final String EXPORTED =
      """
      topology {
        export-bgp-ls = true
        assign-sids = true
        nodes = [
          { name = a, router-id = "198.51.100.1" }, { name = b, router-id = "198.51.100.2" }
          { name = c, router-id = "198.51.100.3" }, { name = d, router-id = "198.51.100.4" }
          { name = e, router-id = "198.51.100.5" }, { name = f, router-id = "198.51.100.6" }
        ]
        links = [
          { from = a, to = b }, { from = b, to = c }, { from = c, to = d }
          { from = d, to = e }, { from = e, to = f }, { from = f, to = a }
          { from = a, to = d, igp-metric = 100, te-metric = 1, labels = [24014, 24041] }
        ]
      }
      """;

  private Ring() {}

  /** Returns the configuration of a controller that learns the ring. */
  static String learnt(String dataPlane, String sid) {
    return """
        topology.bgp-ls = true
        headends = all
        services = [{
          name = inference, cs-id = "203.0.113.1", color = 100, data-plane = %s, optimize = te
          instances = [{ name = site, csci-id = 1, egress = d, sid = "%s" }]
        }]
        """
        .formatted(dataPlane, sid);
  }

  /** Returns a controller's policy route for each headend, by name. */
  static Map<String, HeldRoute> policies(Catsteer controller) {
    Map<String, HeldRoute> routes = new TreeMap<>();
    for (HeldRoute route : controller.speaker().routes().map(RouteStatus::route).toList()) {
      if (route.nlri().family().isSrPolicy()) {
        // A distinguisher ends as the headend's router ID does.
        int number = (int) route.nlri().srPolicy().distinguisher() & 0xFF;
        routes.put(Character.toString('a' + number - 1), route);
      }
    }
    return routes;
  }

  /** Returns the headends and their SIDs, a line for each. */
  static List<String> segments(Catsteer controller) throws SrPolicyFormatException {
    List<String> lines = new ArrayList<>();
    for (Map.Entry<String, HeldRoute> policy : policies(controller).entrySet()) {
      byte[] value = policy.getValue().attributes().bytes(AttributeType.TUNNEL_ENCAPSULATION);
      SegmentList list = TunnelAttributeCodec.DEFAULT.decode(value).segmentLists().get(0);
      lines.add(policy.getKey() + " " + list.segments().stream().map(Segment::sid).toList());
    }
    return lines;
  }
}
