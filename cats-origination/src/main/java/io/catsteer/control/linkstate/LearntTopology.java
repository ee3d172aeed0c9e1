package io.catsteer.control.linkstate;

import io.catsteer.bgp.message.Nlri;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.Octets;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The topology that a feed describes.
 *
 * @param notes what was left out or assumed, one line for each reason
 */
public record LearntTopology(Topology topology, List<String> notes) {
  public LearntTopology {
    notes = List.copyOf(notes);
  }

  /** Reads a table of link-state routes, each with its attribute 29. No content makes it fail. */
  public static LearntTopology of(Map<Nlri, Octets> routes, AffinityMap affinities) {
    return new TopologyImport(affinities).read(routes, Set.of());
  }
}
