package io.catsteer.control;

import io.catsteer.control.intent.Instance;
import io.catsteer.path.Link;
import io.catsteer.path.NoPath;
import io.catsteer.path.Node;
import io.catsteer.path.PathResult;
import io.catsteer.path.PathTree;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instance as the end of a path. */
final class PathTarget {
  /** The usual locator: a block of 32 bits and a node of 16. */
  private static final int LOCATOR_BITS = 48;

  private final Instance instance;
  private final @Nullable Node egress;
  private final boolean underLocator;

  PathTarget(Instance instance, Topology topology) {
    this.instance = instance;
    egress = topology.node(instance.egress()).orElse(null);
    underLocator =
        egress != null
            && instance.sid() instanceof Srv6Sid sid
            && (egress.srv6Sid() == null || sharesLocator(sid, egress.srv6Sid()));
  }

  private static boolean sharesLocator(Srv6Sid a, Srv6Sid b) {
    return Long.numberOfLeadingZeros(a.address().high() ^ b.address().high()) >= LOCATOR_BITS;
  }

  /** Returns the segments that go before the instance's own SID. */
  PathResult path(PathTree tree) {
    if (egress == null) {
      return new NoPath(
          NoPath.Cause.UNREACHABLE, "its egress " + instance.egress() + " is not in the topology");
    }
    return underLocator ? tree.toLocator(egress) : tree.to(egress);
  }

  List<Link> links(PathTree tree) {
    if (egress == null) {
      return List.of();
    }
    return underLocator ? tree.linksToLocator(egress) : tree.linksTo(egress);
  }
}
