package io.catsteer.app.input.topology;

import io.catsteer.path.Topology;
import java.util.List;

/**
 * The topology of a file.
 *
 * @param notes what had to be guessed or left out, one line for each kind, to be shown once
 */
public record LoadedTopology(Topology topology, List<String> notes) {
  public LoadedTopology {
    notes = List.copyOf(notes);
  }
}
