package io.catsteer.path;

import io.catsteer.srpolicy.model.DataPlane;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Computes segment lists on one topology, lazily, and remembers the work. An engine and its trees
 * belong to one thread.
 */
public final class PathEngine {
  /** Past either number the engine forgets, so that one-off requests cannot fill the memory. */
  private static final int MAX_TREES = 250_000;

  private static final int MAX_SEGMENT_GRAPHS = 1024;

  private record TreeKey(String headend, PathQuery query, int room) {}

  private record GraphKey(DataPlane plane, BitSet banned) {}

  private final Igp igp;
  private final Map<GraphKey, SegmentGraph> segmentGraphs = new HashMap<>();
  private final Map<PathQuery, Searches> searches = new HashMap<>();
  private final Map<TreeKey, PathTree> trees = new HashMap<>();

  public PathEngine(Topology topology) {
    this(new Igp(topology));
  }

  private PathEngine(Igp igp) {
    this.igp = igp;
  }

  public Topology topology() {
    return igp.graph.topology;
  }

  /**
   * Returns the lists from a node of this topology.
   *
   * @param room the most segments that a list may have: the MSD, less any SID the caller appends
   */
  public PathTree tree(Node headend, PathQuery query, int room) {
    TreeKey key = new TreeKey(headend.name(), query, room);
    PathTree tree = trees.get(key);
    if (tree == null) {
      if (trees.size() >= MAX_TREES || segmentGraphs.size() >= MAX_SEGMENT_GRAPHS) {
        trees.clear();
        searches.clear();
        segmentGraphs.clear();
      }
      int index = topology().indexOf(headend.name());
      tree = new PathTree(this, searches(query), index, room, query.constraints());
      trees.put(key, tree);
    }
    return tree;
  }

  /**
   * Returns an engine for a changed topology, or this one if nothing changed. It keeps the shortest
   * paths that the change does not touch, and answers exactly as a new engine would. This engine
   * stays valid, so the answers that changed are those that differ between the two.
   */
  public PathEngine update(Topology topology) {
    return topology.equals(topology()) ? this : new PathEngine(igp.update(topology));
  }

  private Searches searches(PathQuery query) {
    Constraints anyDelay = query.constraints().toBuilder().maxDelay(null).build();
    return searches.computeIfAbsent(
        new PathQuery(query.dataPlane(), query.objective(), anyDelay),
        shared -> {
          List<LinkRule> rules = LinkRule.of(topology(), anyDelay);
          return new Searches(segmentGraph(shared.dataPlane(), rules), rules, shared);
        });
  }

  SegmentGraph segmentGraph(DataPlane plane, List<LinkRule> rules) {
    return segmentGraphs.computeIfAbsent(
        new GraphKey(plane, LinkRule.bannedByAny(rules)),
        key -> new SegmentGraph(igp, plane, key.banned()));
  }
}
