package io.catsteer.it.lab;

import static io.catsteer.it.lab.Layout.router;
import static io.catsteer.it.lab.Namespace.unchecked;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.catsteer.path.Constraints;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Objective;
import io.catsteer.path.PathEngine;
import io.catsteer.path.PathQuery;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * For each pair of routers, such as "r1 r5", the links that a packet for the second one's node SID
 * may cross: as catsteer predicts them, and as the tables that FRR has installed have them.
 */
final class ForwardingView {
  private ForwardingView() {}

  static Map<String, Set<String>> predicted(Topology topology, DataPlane plane) {
    PathEngine engine = new PathEngine(topology);
    PathQuery query = new PathQuery(plane, Objective.IGP, Constraints.NONE);
    Map<String, Set<String>> view = new TreeMap<>();
    for (Node from : topology.nodes()) {
      for (Node to : topology.nodes()) {
        Set<String> links = new TreeSet<>();
        for (Link link : engine.tree(from, query, 1).linksTo(to)) {
          links.add(name(topology, link.from()) + " " + name(topology, link.to()));
        }
        view.put(from.displayName() + " " + to.displayName(), links);
      }
    }
    return view;
  }

  static Map<String, Set<String>> installed(Backbone backbone, DataPlane plane) {
    Map<String, JsonNode> tables = new HashMap<>();
    for (int number : Layout.ROUTERS) {
      String family = plane == DataPlane.MPLS ? "-M" : "-6";
      String json = backbone.at(router(number)).run("ip", "-json", family, "route");
      tables.put(router(number), unchecked(() -> new ObjectMapper().readTree(json)));
    }
    Map<String, Set<String>> view = new TreeMap<>();
    for (int to : Layout.ROUTERS) {
      String sid = plane == DataPlane.MPLS ? "1600" + to : "fc00:0:" + to + "::/48";
      for (String from : tables.keySet()) {
        Set<String> links = new TreeSet<>();
        follow(tables, from, router(to), sid, links);
        view.put(from + " " + router(to), links);
      }
    }
    return view;
  }

  private static void follow(
      Map<String, JsonNode> tables, String at, String to, String sid, Set<String> links) {
    if (at.equals(to)) {
      return;
    }
    for (JsonNode route : tables.get(at)) {
      if (route.get("dst").asText().equals(sid)) {
        for (String next : route.findValuesAsText("dev")) {
          if (links.add(at + " " + next)) {
            follow(tables, next, to, sid, links);
          }
        }
      }
    }
  }

  private static String name(Topology topology, String node) {
    return topology.node(node).orElseThrow().displayName();
  }
}
