package io.catsteer.control;

import io.catsteer.control.intent.Instance;
import io.catsteer.path.Destination;
import io.catsteer.path.Link;
import io.catsteer.path.NoPath;
import io.catsteer.path.PathResult;
import io.catsteer.path.PathTree;
import io.catsteer.path.Topology;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instance as the end of a path. */
final class PathTarget {
  private final Instance instance;
  private final @Nullable Destination destination;

  PathTarget(Instance instance, Topology topology) {
    this.instance = instance;
    destination =
        topology
            .node(instance.egress())
            .map(egress -> Destination.sid(egress, instance.sid()))
            .orElse(null);
  }

  /** Returns the segments that go before the instance's own SID. */
  PathResult path(PathTree tree) {
    if (destination == null) {
      return new NoPath(
          NoPath.Cause.UNREACHABLE, "its egress " + instance.egress() + " is not in the topology");
    }
    return tree.towards(destination);
  }

  List<Link> links(PathTree tree) {
    return destination == null ? List.of() : tree.linksTowards(destination);
  }
}
