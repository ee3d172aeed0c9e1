package io.catsteer.app.view.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Keywords;
import io.catsteer.path.Adjacency;
import io.catsteer.path.Area;
import io.catsteer.path.Link;
import io.catsteer.path.MicroSids;
import io.catsteer.path.Node;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
            .put("srv6-msd", node.msd(DataPlane.SRV6))
            .put("usid", isMicro(node.srv6Sid()) ? true : null)
            .put("mpls", node.dataPlanes().contains(DataPlane.MPLS) ? null : false)
            .put("overload", node.overload())
            .put("headend", headend);
    if (node.coordinates() != null) {
      json.put("longitude", node.coordinates().longitude())
          .put("latitude", node.coordinates().latitude());
    }
    node.otherNames().forEach(name -> json.withArray("other-names").add(name));
    node.otherRouterIds().forEach(id -> json.withArray("other-router-ids").add(id.toString()));
    ArrayNode array = json.putArray("links");
    links.forEach(link -> array.add(of(link)));
    return json.removeNulls();
  }

  private static boolean isMicro(@Nullable Srv6Sid sid) {
    return sid != null
        && sid.structure() != null
        && MicroSids.isNextCsid(sid.structure().behavior());
  }

  private static ObjectNode of(Adjacency adjacency) {
    Area area = adjacency.area();
    String where =
        switch (area.kind()) {
          case ISIS_LEVEL_1 -> "level 1";
          case ISIS_LEVEL_2 -> "level 2";
          case OSPF_BACKBONE, OSPF_AREA -> "area " + area.id();
        };
    return Json.object()
        .put("area", area.equals(Area.DEFAULT) ? null : area.instance() + ", " + where)
        .put("data-plane", Keywords.of(adjacency.plane()))
        .put("igp-metric", adjacency.metric())
        .removeNulls();
  }

  private static ObjectNode of(Link link) {
    ObjectNode json =
        Json.object()
            .put("to", link.to())
            .put("igp-metric", link.igpMetric())
            .put("te-metric", link.teMetric())
            .put("delay-ms", Json.milliseconds(link.delay()))
            .put("bandwidth", link.bandwidth() == 0 ? null : link.bandwidth())
            .put("shutdown", link.shutdown() ? true : null);
    link.unknown().forEach(attribute -> json.withArray("unknown").add(Keywords.of(attribute)));
    link.addresses().forEach(address -> json.withArray("addresses").add(address.toString()));
    link.adjacencies().forEach(adjacency -> json.withArray("adjacencies").add(of(adjacency)));
    link.affinities().forEach(affinity -> json.withArray("affinity").add(affinity));
    link.srlgs().forEach(srlg -> json.withArray("srlg").add(srlg));
    link.labels().forEach(label -> json.withArray("labels").add(label.value()));
    link.srv6Sids().forEach(sid -> json.withArray("srv6-sids").add(sid.toString()));
    return json.removeNulls();
  }
}
