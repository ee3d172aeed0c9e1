package io.catsteer.control;

import static java.util.Objects.requireNonNull;

import io.catsteer.control.intent.Instance;
import io.catsteer.path.Destination;
import io.catsteer.path.DisjointPaths.Leg;
import io.catsteer.path.Link;
import io.catsteer.path.LostLinks;
import io.catsteer.path.NoPath;
import io.catsteer.path.Node;
import io.catsteer.path.PathResult;
import io.catsteer.path.PathTree;
import io.catsteer.path.SegmentPath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instance as the end of a path. Those that get the same paths are equal.
 *
 * @param destination null if the egress is not in the topology
 */
record PathTarget(String egress, @Nullable Destination destination) {
  static PathTarget of(Instance instance, @Nullable Node egress) {
    return new PathTarget(
        instance.egress(), egress == null ? null : Destination.sid(egress, instance.sid()));
  }

  /**
   * Returns the segments that go before the instance's own SID.
   *
   * @param earlier those of the topology before, to be kept if they are the same
   */
  PathResult path(PathTree tree, @Nullable PathResult earlier) {
    if (destination == null) {
      return new NoPath(
          NoPath.Cause.UNREACHABLE, "its egress " + egress + " is not in the topology");
    }
    return tree.refresh(destination, earlier);
  }

  Leg leg(PathTree tree, boolean shortestFirst) {
    return new Leg(tree, requireNonNull(destination), shortestFirst);
  }

  boolean mayChange(Node headend, PathResult path, LostLinks outage) {
    return destination != null
        && path instanceof SegmentPath list
        && outage.mayChange(headend, list, destination.egress());
  }

  List<Link> links(PathTree tree) {
    return destination == null ? List.of() : tree.linksTowards(destination);
  }
}
