package io.catsteer.control.linkstate;

import io.catsteer.path.Topology;
import java.util.List;

/**
 * The topology that a feed describes.
 *
 * @param notes what was left out or assumed, one line for each reason
 */
public record LearntTopology(Topology topology, List<String> notes) {
  public LearntTopology {
    notes = List.copyOf(notes);
  }
}
