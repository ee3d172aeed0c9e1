package io.catsteer.app.input.config;

import io.catsteer.app.input.topology.Overrides;
import io.catsteer.control.linkstate.AffinityMap;
import io.catsteer.path.Topology;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code topology} block.
 *
 * @param fixed null if the topology comes over BGP-LS
 * @param keep how long the last topology outlives a lost BGP-LS feed
 * @param overrides already applied to {@code fixed}
 * @param notes what had to be guessed
 */
public record TopologySettings(
    @Nullable Topology fixed,
    boolean exportBgpLs,
    boolean exportEndSids,
    Duration keep,
    AffinityMap affinityBits,
    Overrides overrides,
    List<String> notes) {

  static final TopologySettings NONE =
      new TopologySettings(
          Topology.EMPTY,
          false,
          false,
          Duration.ofMinutes(5),
          AffinityMap.NONE,
          Overrides.NONE,
          List.of());
}
