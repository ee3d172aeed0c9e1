package io.catsteer.control;

import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Pcc;
import io.catsteer.path.Node;
import io.catsteer.path.PathEngine;
import io.catsteer.path.PathQuery;
import io.catsteer.path.PathTree;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A topology with the headends placed on it, and the path trees that all services share. */
final class Network {
  /** A headend and the node that its name stands for. */
  record Placed(HeadendSettings headend, Node node) {}

  private final PathEngine engine;
  private final Map<IpAddress, Map<DataPlane, Integer>> depths;
  private final List<Placed> placed = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> leftOut;
  private final Map<PathQuery, List<PathTree>> trees = new HashMap<>();

  Network(PathEngine engine, Headends headends, Map<IpAddress, Map<DataPlane, Integer>> depths) {
    this.engine = engine;
    this.depths = Map.copyOf(depths);
    Map<String, Placed> byName = new LinkedHashMap<>();
    for (HeadendSettings headend : headends.listed()) {
      topology()
          .node(headend.node())
          .ifPresentOrElse(
              node -> {
                if (byName.putIfAbsent(node.name(), new Placed(headend, node)) != null) {
                  notes.add(
                      "headend "
                          + headend.node()
                          + " is "
                          + node.displayName()
                          + " again, so only the first entry counts");
                }
              },
              () -> notes.add("headend " + headend.node() + " is not in the topology"));
    }
    for (Node node : headends.all() ? topology().nodes() : List.<Node>of()) {
      byName.putIfAbsent(node.name(), new Placed(HeadendSettings.of(node.name()), node));
    }
    Map<Integer, Node> byDistinguisher = new HashMap<>();
    byName.values().forEach(candidate -> admit(candidate, byDistinguisher));
    Set<String> admitted =
        placed.stream().map(each -> each.node().name()).collect(Collectors.toSet());
    leftOut =
        headends.listed().stream()
            .map(HeadendSettings::node)
            .filter(
                name ->
                    topology().node(name).filter(node -> admitted.contains(node.name())).isEmpty())
            .toList();
  }

  /** A file is checked before it gets here, but a topology from BGP-LS can hold anything. */
  private void admit(Placed candidate, Map<Integer, Node> byDistinguisher) {
    Node node = candidate.node();
    if (candidate.headend().pcc() == null) {
      if (node.routerId().isUnspecified() || node.routerId().isIpv6()) {
        notes.add("headend " + node.displayName() + " has no IPv4 router ID for its Route Target");
        return;
      }
      int bits = candidate.headend().distinguisherBits(node.routerId());
      Node other = byDistinguisher.putIfAbsent(bits, node);
      if (other != null) {
        notes.add(
            "headend %s gets no paths: its distinguisher is that of %s; give it one of its own"
                .formatted(node.displayName(), other.displayName()));
        return;
      }
    }
    placed.add(candidate);
  }

  PathEngine engine() {
    return engine;
  }

  Topology topology() {
    return engine.topology();
  }

  List<Placed> headends() {
    return placed;
  }

  /** Returns the headends that are listed by name, and are not among {@link #headends}. */
  List<String> leftOut() {
    return leftOut;
  }

  /** Returns why some headends were left out. */
  List<String> notes() {
    return notes;
  }

  /** Returns a tree for each of {@link #headends}, with room left for the instance's SID. */
  List<PathTree> trees(PathQuery query) {
    return trees.computeIfAbsent(
        query,
        q ->
            placed.stream()
                .map(p -> engine.tree(p.node(), q, depth(p, q.dataPlane()) - 1))
                .toList());
  }

  /** A PCEP session may allow fewer SIDs than the topology does. */
  private int depth(Placed headend, DataPlane plane) {
    Pcc pcc = headend.headend().pcc();
    int msd = headend.node().msd(plane);
    return pcc == null
        ? msd
        : Math.min(msd, depths.getOrDefault(pcc.address(), Map.of()).getOrDefault(plane, msd));
  }
}
