package io.catsteer.control.intent;

import java.util.List;

/**
 * The routers to program.
 *
 * @param all whether every other node of the topology is a headend too
 */
public record Headends(boolean all, List<HeadendSettings> listed) {
  public static final Headends NONE = new Headends(false, List.of());

  public Headends {
    listed = List.copyOf(listed);
  }
}
