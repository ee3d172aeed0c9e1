package io.catsteer.forwarder;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.net.InetAddresses;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The kernel's MPLS routes, as the IGP has installed them, at one moment. */
final class LabelTable {
  private final Map<String, JsonNode> routes = new HashMap<>();

  /** Takes the output of {@code ip -json -family mpls route show}. */
  LabelTable(List<JsonNode> listing) {
    listing.forEach(route -> routes.put(route.path("dst").asText(), route));
  }

  /** Returns where this kernel would send a packet that came with the stack; nowhere if unknown. */
  List<Encapsulation.LabelHop> hops(List<Integer> stack) {
    JsonNode route = stack.isEmpty() ? null : routes.get(stack.get(0).toString());
    if (route == null) {
      return List.of();
    }
    List<Integer> rest = stack.subList(1, stack.size());
    List<Encapsulation.LabelHop> hops = new ArrayList<>();
    for (JsonNode hop : route.has("nexthops") ? route.path("nexthops") : List.of(route)) {
      String device = hop.path("dev").asText();
      String gateway = hop.path("via").path("host").asText();
      if (device.equals("lo") && !hop.has("to")) {
        // This node's own label.
        return hops(rest);
      }
      if (InetAddresses.isInetAddress(gateway) && !isDown(hop)) {
        List<Integer> labels = new ArrayList<>();
        Splitter.on('/')
            .omitEmptyStrings()
            .split(hop.path("to").asText())
            .forEach(label -> labels.add(Integer.valueOf(label)));
        labels.addAll(rest);
        hops.add(new Encapsulation.LabelHop(labels, IpAddress.parse(gateway), device));
      }
    }
    return hops;
  }

  private static boolean isDown(JsonNode hop) {
    return hop.path("flags").valueStream().anyMatch(flag -> flag.asText().matches("dead|linkdown"));
  }
}
