package io.catsteer.control;

import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Pcc;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Node;
import io.catsteer.path.PathEngine;
import io.catsteer.path.PathQuery;
import io.catsteer.path.PathTree;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A topology with the headends placed on it, and the path trees that all services share. */
final class Network {
  /** A headend and the node that its name stands for. */
  record Placed(HeadendSettings headend, Node node) {}

  private final PathEngine engine;
  private final Map<IpAddress, Map<DataPlane, Integer>> depths;
  private final List<Placed> placed = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> leftOut;
  private final Map<String, Optional<Node>> egresses = new HashMap<>();
  private final Map<String, Placed> byNode = new HashMap<>();
  private final Map<PathQuery, Map<PathTarget, InstancePaths>> paths = new HashMap<>();

  /** Those of the network before, if that had the same headends, until {@link #prepare} ends. */
  private Map<PathQuery, Map<PathTarget, InstancePaths>> earlierPaths = Map.of();

  /** Every service asks, and a comparison takes as long as placing a service does. */
  private final IdentityHashMap<List<Placed>, Boolean> sameHeadends = new IdentityHashMap<>();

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
    leftOut =
        headends.listed().stream()
            .map(HeadendSettings::node)
            .filter(
                name ->
                    topology().node(name).filter(node -> byNode.containsKey(node.name())).isEmpty())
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
    byNode.put(node.name(), candidate);
  }

  /** Has the paths that do not change stay the same objects, so that they cost no further work. */
  void succeed(Network earlier) {
    if (hasHeadendsOf(earlier)) {
      earlierPaths = earlier.paths.isEmpty() ? earlier.earlierPaths : earlier.paths;
    }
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

  /** Returns a headend's tree, with room left for the instance's SID. */
  PathTree tree(Placed headend, PathQuery query) {
    return engine.tree(headend.node(), query, depth(headend, query.dataPlane()) - 1);
  }

  /** Returns the paths from all {@link #headends} to each of some instances. */
  List<InstancePaths> paths(PathQuery query, List<PathTarget> targets) {
    Map<PathTarget, InstancePaths> known = paths.computeIfAbsent(query, unused -> new HashMap<>());
    Map<PathTarget, InstancePaths> earlier = earlierPaths.getOrDefault(query, Map.of());
    List<InstancePaths> added = new ArrayList<>();
    List<InstancePaths> found = new ArrayList<>();
    for (PathTarget target : targets) {
      InstancePaths own = known.get(target);
      if (own == null) {
        own = new InstancePaths(target, placed, earlier.get(target));
        known.put(target, own);
        added.add(own);
      }
      found.add(own);
    }
    // One headend after another, while its search is at hand.
    for (int headend = 0; headend < placed.size() && !added.isEmpty(); headend++) {
      search(headend, query, added);
    }
    return found;
  }

  private void search(int headend, PathQuery query, List<InstancePaths> wanted) {
    PathTree tree = tree(placed.get(headend), query);
    tree.inOneSearch(wanted.size(), () -> wanted.forEach(each -> each.search(headend, tree)));
  }

  List<PathTarget> targets(Service service) {
    List<PathTarget> targets = new ArrayList<>(service.instances().size());
    for (Instance each : service.instances()) {
      targets.add(
          PathTarget.of(
              each, egresses.computeIfAbsent(each.egress(), topology()::node).orElse(null)));
    }
    return targets;
  }

  /** Finds the paths of many services together, which is quicker than one service at a time. */
  void prepare(Stream<Service> services) {
    Map<PathQuery, List<PathTarget>> byQuery = new HashMap<>();
    services.forEach(
        each ->
            byQuery
                .computeIfAbsent(each.query(), unused -> new ArrayList<>())
                .addAll(targets(each)));
    byQuery.forEach(this::paths);
    earlierPaths = Map.of();
  }

  /** Returns what has become of an earlier network's headend, if it still is one. */
  @Nullable Placed successor(Placed earlier) {
    return byNode.get(earlier.node().name());
  }

  /** Tells whether an earlier network has the same headends, in the same places. */
  boolean hasHeadendsOf(Network earlier) {
    return sameHeadends.computeIfAbsent(earlier.placed, placed::equals);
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
