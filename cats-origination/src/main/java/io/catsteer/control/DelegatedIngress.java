package io.catsteer.control;

import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.path.PathQuery;
import io.catsteer.path.PathResult;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A further place where a service's traffic enters, with limits of its own. It is decided with the
 * service's headends and under the same damping, but only its own listener hears of it.
 *
 * @param depth the most SIDs in its segment list, the instance's included
 * @param inUse the name of the instance that it sends to already, if any
 * @param paths to each of the instances, if they were searched for elsewhere
 */
public record DelegatedIngress(
    HeadendSettings headend,
    PathQuery query,
    int depth,
    @Nullable String inUse,
    Consumer<Decision> listener,
    @Nullable List<PathResult> paths) {
  public DelegatedIngress(
      HeadendSettings headend,
      PathQuery query,
      int depth,
      @Nullable String inUse,
      Consumer<Decision> listener) {
    this(headend, query, depth, inUse, listener, null);
  }

  /** Returns whether the other would get the same decisions. */
  public boolean isAlike(DelegatedIngress other) {
    return headend.equals(other.headend)
        && query.equals(other.query)
        && depth == other.depth
        && Objects.equals(paths, other.paths);
  }
}
