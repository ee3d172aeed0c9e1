package io.catsteer.app.input.config;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import io.catsteer.app.input.Suggestions;
import io.catsteer.app.input.Values;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks names and SIDs against the topology. One that is not known yet admits any. */
final class KnownNodes {
  private final @Nullable Topology topology;
  private final Map<Sid, String> globalSids = new HashMap<>();
  private final SetMultimap<String, MplsLabel> adjacencyLabels = HashMultimap.create();

  KnownNodes(@Nullable Topology topology) {
    this.topology = topology;
    for (Node node : all()) {
      for (Sid sid : new @Nullable Sid[] {node.label(), node.srv6Sid()}) {
        if (sid != null) {
          globalSids.put(bare(sid), "the node SID of " + node.displayName());
        }
      }
    }
    for (Link link : topology == null ? List.<Link>of() : topology.links()) {
      adjacencyLabels.putAll(link.from(), link.labels());
      link.srv6Sids().forEach(sid -> globalSids.put(bare(sid), "an End.X SID of " + link.from()));
    }
  }

  private static Sid bare(Sid sid) {
    return sid instanceof Srv6Sid srv6 ? new Srv6Sid(srv6.address(), null) : sid;
  }

  List<Node> all() {
    return topology == null ? List.of() : topology.nodes();
  }

  Optional<Node> find(String name) {
    return topology == null ? Optional.empty() : topology.node(name);
  }

  /** Parses the name or alias of a node, and returns the name. */
  String name(String text) {
    String name = Values.name(text);
    if (topology == null) {
      return name;
    }
    return find(name).map(Node::name).orElseThrow(() -> unknown(name));
  }

  private IllegalArgumentException unknown(String name) {
    if (all().isEmpty()) {
      return new IllegalArgumentException("unknown node: there is no topology");
    }
    List<String> names = all().stream().map(Node::displayName).toList();
    return new IllegalArgumentException("unknown node" + Suggestions.nearest(name, names));
  }

  /** Blames the setting if the SID already means something else on that node. */
  void requireFree(Sid sid, String node, Setting setting) {
    useOf(sid, node).ifPresent(use -> setting.reject("repeats " + use));
  }

  /** Says what a SID already means on a node, if anything. */
  Optional<String> useOf(Sid sid, String node) {
    return !globalSids.containsKey(sid) && adjacencyLabels.containsEntry(node, sid)
        ? Optional.of("an adjacency label of " + node)
        : Optional.ofNullable(globalSids.get(bare(sid)));
  }
}
