package io.catsteer.path;

import io.catsteer.srpolicy.model.DataPlane;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/**
 * Computes segment lists on one topology, lazily, and remembers the answers. An engine and its
 * trees belong to one thread.
 */
public final class PathEngine {
  /** Past either number the engine forgets, so that one-off requests cannot fill the memory. */
  private static final int MAX_TREES = 250_000;

  private static final int MAX_SEGMENT_GRAPHS = 1024;

  private record TreeKey(String headend, PathQuery query, int room) {}

  private final Topology topology;
  private final Map<DataPlane, Plane> planes = new EnumMap<>(DataPlane.class);
  private final Map<PathQuery, Searches> searches = new HashMap<>();
  private final Map<TreeKey, PathTree> trees = new HashMap<>();

  public PathEngine(Topology topology) {
    this.topology = topology;
  }

  public Topology topology() {
    return topology;
  }

  /**
   * Returns the lists from a node of this topology.
   *
   * @param room the most SIDs that a list may have: the MSD, less any SID the caller appends. A
   *     container of uSIDs counts as one
   */
  public PathTree tree(Node headend, PathQuery query, int room) {
    TreeKey key = new TreeKey(headend.name(), query, room);
    PathTree tree = trees.get(key);
    if (tree == null) {
      if (trees.size() >= MAX_TREES
          || plane(query.dataPlane()).segmentGraphs() >= MAX_SEGMENT_GRAPHS) {
        trees.clear();
        searches.clear();
        planes.replaceAll((unused, plane) -> new Plane(plane.igp));
      }
      int index = topology.indexOf(headend.name());
      tree = new PathTree(searches(query), index, room, query.constraints());
      trees.put(key, tree);
    }
    return tree;
  }

  /**
   * Returns an engine for a changed topology, or this one if nothing changed. It keeps the shortest
   * paths if the IGP's links and metrics are the same, and answers exactly as a new engine would.
   * This engine stays valid.
   */
  public PathEngine update(Topology changed) {
    if (changed.equals(topology)) {
      return this;
    }
    PathEngine next = new PathEngine(changed);
    planes.forEach((key, plane) -> next.planes.put(key, new Plane(plane.igp.update(changed))));
    return next;
  }

  private Plane plane(DataPlane plane) {
    return planes.computeIfAbsent(plane, unused -> new Plane(new Igp(topology, plane)));
  }

  private Searches searches(PathQuery query) {
    Constraints constraints = query.constraints();
    Constraints anyDelay =
        constraints.maxDelay() == null
            ? constraints
            : constraints.toBuilder().maxDelay(Duration.ZERO).build();
    return searches.computeIfAbsent(
        new PathQuery(query.dataPlane(), query.objective(), anyDelay, query.fewestHops()),
        shared -> new Searches(plane(shared.dataPlane()), shared));
  }
}
