package io.catsteer.control.intent;

import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A candidate path that is advertised as it was written.
 *
 * @param headends its Route Targets; with none, and none awaited, it goes out with NO_ADVERTISE
 * @param awaited the names of further headends, whose router IDs a feed has yet to give
 */
public record ExplicitPolicy(
    String name,
    List<IpAddress> headends,
    List<String> awaited,
    SrPolicyNlri nlri,
    CandidatePath path) {

  public ExplicitPolicy {
    headends = List.copyOf(headends);
    awaited = List.copyOf(awaited);
  }

  /** Returns the policy with the router ID of each awaited headend that a topology has. */
  public ExplicitPolicy in(Topology topology) {
    if (awaited.isEmpty()) {
      return this;
    }
    Set<IpAddress> routerIds = new LinkedHashSet<>(headends);
    List<String> unknown = new ArrayList<>();
    for (String node : awaited) {
      topology
          .node(node)
          .map(Node::routerId)
          .filter(id -> !id.isUnspecified())
          .ifPresentOrElse(routerIds::add, () -> unknown.add(node));
    }
    return new ExplicitPolicy(name, List.copyOf(routerIds), unknown, nlri, path);
  }

  /** Tells whether it cannot be advertised, since all its headends are awaited. */
  public boolean isWaiting() {
    return headends.isEmpty() && !awaited.isEmpty();
  }
}
