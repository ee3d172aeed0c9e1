package io.catsteer.control;

import io.catsteer.path.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Which of a service's headends have a path.
 *
 * @param headends how many should have one
 * @param stranded those that can use no instance
 * @param leftOut those that are configured, but that the topology does not have in a usable form
 * @param kept whether every instance is said to be unavailable, and they are used all the same
 */
public record Coverage(int headends, List<Node> stranded, List<String> leftOut, boolean kept) {
  static Coverage of(ServiceState state, Network network) {
    List<Node> stranded = new ArrayList<>();
    for (PolicyState policy : state.policies.all()) {
      if (policy.delegated == null && policy.isDecided() && policy.ingress.split().isEmpty()) {
        stranded.add(policy.placed().node());
      }
    }
    return new Coverage(
        network.headends().size() + network.leftOut().size(),
        stranded,
        network.leftOut(),
        state.instances.isKept());
  }

  public int withoutPath() {
    return stranded.size() + leftOut.size();
  }

  /** Returns the names of the first few headends that have no path. */
  public List<String> namesWithoutPath(int most) {
    return Stream.concat(stranded.stream().map(Node::displayName), leftOut.stream())
        .limit(most)
        .toList();
  }
}
