package io.catsteer.app.view.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.Json;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import java.util.List;

/** A node, with the links that leave it, as JSON. */
public final class TopologyJson {
  private TopologyJson() {}

  public static ObjectNode of(Node node, boolean headend, List<Link> links) {
    ObjectNode json =
        Json.object()
            .put("name", node.name())
            .put("alias", node.alias())
            .put("router-id", node.routerId().isUnspecified() ? null : node.routerId().toString())
            .put("label", node.label() == null ? null : node.label().value())
            .put("srv6-sid", node.srv6Sid() == null ? null : node.srv6Sid().toString())
            .put("msd", node.msd())
            .put("overload", node.overload())
            .put("headend", headend);
    if (node.coordinates() != null) {
      json.put("longitude", node.coordinates().longitude())
          .put("latitude", node.coordinates().latitude());
    }
    ArrayNode array = json.putArray("links");
    links.forEach(link -> array.add(of(link)));
    return json.removeNulls();
  }

  private static ObjectNode of(Link link) {
    ObjectNode json =
        Json.object()
            .put("to", link.to())
            .put("igp-metric", link.igpMetric())
            .put("te-metric", link.teMetric())
            .put("delay-ms", Json.milliseconds(link.delay()))
            .put("bandwidth", link.bandwidth() == 0 ? null : link.bandwidth());
    link.affinities().forEach(affinity -> json.withArray("affinity").add(affinity));
    link.srlgs().forEach(srlg -> json.withArray("srlg").add(srlg));
    link.labels().forEach(label -> json.withArray("labels").add(label.value()));
    link.srv6Sids().forEach(sid -> json.withArray("srv6-sids").add(sid.toString()));
    return json.removeNulls();
  }
}
