package io.catsteer.control;

import io.catsteer.path.LostLinks;
import io.catsteer.path.PathResult;
import io.catsteer.path.PathTree;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paths from every headend to one destination, which all instances there share. */
final class InstancePaths {
  private final PathTarget target;
  private final List<Network.Placed> headends;
  private final PathResult[] paths;
  private @Nullable BitSet suspect;

  /** Until each headend's is searched for, it holds those of the topology before, if any. */
  InstancePaths(PathTarget target, List<Network.Placed> headends, @Nullable InstancePaths earlier) {
    this.target = target;
    this.headends = headends;
    paths = earlier == null ? new PathResult[headends.size()] : earlier.paths.clone();
  }

  void search(int headend, PathTree tree) {
    paths[headend] = target.path(tree, paths[headend]);
  }

  PathResult from(int headend) {
    return paths[headend];
  }

  /** Adds the places of the headends whose paths are not the very same, among the same headends. */
  @SuppressWarnings("ReferenceEquality") // A search hands on the paths that have not changed.
  void addChanges(InstancePaths before, BitSet changed) {
    for (int headend = 0; headend < paths.length; headend++) {
      if (paths[headend] != before.paths[headend]) {
        changed.set(headend);
      }
    }
  }

  /** Returns the places of the headends whose paths may change. Paths meet only one outage. */
  BitSet suspectAfter(LostLinks outage) {
    if (suspect == null) {
      suspect = new BitSet();
      for (int headend = 0; headend < paths.length; headend++) {
        if (target.mayChange(headends.get(headend).node(), paths[headend], outage)) {
          suspect.set(headend);
        }
      }
    }
    return suspect;
  }
}
