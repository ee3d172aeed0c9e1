package io.catsteer.app.cli.decode;

import static io.catsteer.app.cli.decode.BgpProtocol.putTexts;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.bgp.message.Capability;
import io.catsteer.bgp.message.Open;

/** The fields of a BGP OPEN. */
final class OpenJson {
  private OpenJson() {}

  static void put(Open open, ObjectNode json) {
    json.put("as", open.as()).put("hold-time", open.holdTime());
    ArrayNode all = json.put("router-id", open.routerId().toString()).putArray("capabilities");
    open.capabilities().forEach(capability -> put(capability, all.addObject()));
  }

  private static void put(Capability capability, ObjectNode json) {
    if (capability instanceof Capability.Multiprotocol c) {
      json.put("name", "multiprotocol").put("family", c.family().toString());
    } else if (capability instanceof Capability.RouteRefresh) {
      json.put("name", "route-refresh");
    } else if (capability instanceof Capability.ExtendedNextHop c) {
      putTexts(json.put("name", "extended-next-hop"), "families", c.families());
    } else if (capability instanceof Capability.ExtendedMessage) {
      json.put("name", "extended-message");
    } else if (capability instanceof Capability.GracefulRestart c) {
      json.put("name", "graceful-restart").put("restarting", c.restarting());
      putTexts(json.put("restart-time", c.restartTime()), "families", c.families());
      putTexts(json, "preserved", c.preserved());
    } else if (capability instanceof Capability.FourOctetAs c) {
      json.put("name", "four-octet-as").put("as", c.as());
    } else if (capability instanceof Capability.EdgeMetadata c) {
      json.put("name", "edge-metadata").put("any-family", c.anyFamily());
      putTexts(json, "families", c.families());
    } else if (capability instanceof Capability.Unknown c) {
      json.put("name", "unknown").put("code", c.code()).put("value", c.value().toString());
    }
  }
}
