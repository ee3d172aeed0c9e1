package io.catsteer.app.cli.decode;

import static io.catsteer.app.cli.decode.BgpProtocol.keyword;
import static io.catsteer.app.cli.decode.BgpProtocol.putTexts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.view.json.CandidatePathJson;
import io.catsteer.bgp.message.Attribute;
import io.catsteer.bgp.message.AttributeType;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.bgp.message.PathAttributes;
import io.catsteer.bgp.message.Update;
import io.catsteer.srpolicy.wire.SrPolicyFormatException;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import java.util.List;

/** The fields of a BGP UPDATE. What has no case here prints as hex. */
record UpdateJson(TunnelAttributeCodec tunnels) {
  private static final List<String> ORIGINS = List.of("igp", "egp", "incomplete");

  void put(Update update, ObjectNode json) {
    for (Nlri nlri : update.withdrawn()) {
      put(nlri, json.withArrayProperty("withdrawn").addObject());
    }
    for (Update.Announcement route : update.announced()) {
      ObjectNode announced = json.withArrayProperty("announced").addObject();
      put(route.nlri(), announced);
      announced.put("next-hop", route.nextHop().toString());
    }
    for (Attribute attribute : update.attributes().list()) {
      put(attribute, update.attributes(), json.withObjectProperty("attributes"));
    }
  }

  private static void put(Nlri nlri, ObjectNode json) {
    json.put("family", nlri.family().toString());
    switch (nlri.family()) {
      case IPV4_SRPOLICY, IPV6_SRPOLICY -> json.setAll(CandidatePathJson.of(nlri.srPolicy()));
      case IPV4_UNICAST, IPV6_UNICAST -> json.put("prefix", nlri.prefix().toString());
      case LINK_STATE -> json.setAll(LinkStateJson.nlri(nlri));
    }
  }

  private void put(Attribute attribute, PathAttributes all, ObjectNode json) {
    AttributeType type = attribute.type();
    if (type == null) {
      json.withArrayProperty("unknown")
          .addObject()
          .put("code", attribute.code())
          .put("flags", "0x%02x".formatted(attribute.flags()))
          .put("value", attribute.value().toString());
      return;
    }
    String key = keyword(type);
    switch (type) {
      case ORIGIN -> json.put(key, ORIGINS.get(all.origin()));
      case AS_PATH -> json.put(key, all.asPath().toString());
      case MULTI_EXIT_DISC -> json.put(key, all.med());
      case LOCAL_PREF -> json.put(key, all.localPref());
      case ORIGINATOR_ID -> json.put(key, String.valueOf(all.originatorId()));
      case CLUSTER_LIST -> putTexts(json, key, all.clusterList());
      case COMMUNITIES ->
          putTexts(
              json, key, all.communities().plain().stream().map(CommunityText::plain).toList());
      case EXTENDED_COMMUNITIES ->
          putTexts(
              json,
              key,
              all.communities().extended().stream().map(CommunityText::extended).toList());
      case LINK_STATE -> json.set(key, LinkStateJson.attribute(attribute.value()));
      case EDGE_METADATA -> json.set(key, LinkStateJson.edgeMetadata(attribute.value()));
      case TUNNEL_ENCAPSULATION -> putTunnel(attribute, key, json);
      default -> json.put(key, attribute.value().toString());
    }
  }

  private void putTunnel(Attribute attribute, String key, ObjectNode json) {
    try {
      json.set("sr-policy", CandidatePathJson.of(tunnels.decode(attribute.value().toByteArray())));
    } catch (SrPolicyFormatException e) {
      // Other families have other tunnels. On an SR Policy route the decoder has reported this.
      json.put(key, attribute.value().toString());
    }
  }
}
