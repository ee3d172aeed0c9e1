package io.catsteer.app.input.config;

import io.catsteer.app.input.Units;
import io.catsteer.app.input.Values;
import io.catsteer.app.input.topology.Overrides;
import io.catsteer.app.input.topology.TopologyEditor;
import io.catsteer.path.Coordinates;
import io.catsteer.path.Link;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads {@code topology.overrides}. */
final class OverridesReader {
  /** Null with BGP-LS, where nothing can be checked until the topology has come. */
  private final @Nullable TopologyEditor trial;

  private final KnownNodes nodes;

  OverridesReader(@Nullable Topology topology) {
    trial = topology == null ? null : new TopologyEditor(topology);
    nodes = new KnownNodes(topology);
  }

  Overrides read(Block block) {
    return new Overrides(block.blocks("nodes", this::node), block.blocks("links", this::link));
  }

  private Overrides.@Nullable OfNode node(Block block) {
    String name = block.required("node", nodes::name);
    Integer msd = block.optional("msd", Values.integer(1, 255));
    Integer srv6Msd = block.optional("srv6-msd", Values.integer(1, 255));
    IpAddress routeTarget = block.optional("route-target", Values::routerId);
    Coordinates coordinates = coordinates(block);
    if (name == null) {
      return null;
    }
    Overrides.OfNode node = new Overrides.OfNode(name, msd, srv6Msd, routeTarget, coordinates);
    if (trial != null) {
      trial.edit(node).ifPresent(block::reject);
    }
    return node;
  }

  private static @Nullable Coordinates coordinates(Block block) {
    Double longitude = block.optional("longitude", Values.decimal(-180, 180));
    Double latitude = block.optional("latitude", Values.decimal(-90, 90));
    if (block.has("longitude") != block.has("latitude")) {
      block.reject("give both longitude and latitude");
    }
    return longitude == null || latitude == null ? null : new Coordinates(longitude, latitude);
  }

  private Overrides.@Nullable OfLink link(Block block) {
    String from = block.required("from", nodes::name);
    String to = block.required("to", nodes::name);
    Overrides.OfLink link =
        new Overrides.OfLink(
            String.valueOf(from),
            String.valueOf(to),
            block.orElse("one-way", Values::bool, false),
            Set.copyOf(block.values("addresses", Values::address)),
            block.optional("delay", Values.time("0s", "1h")),
            block.optional("te-metric", Values.whole(0, Link.MAX_METRIC)),
            block.optional("bandwidth", Units::bitsPerSecond),
            block.has("affinity") ? block.values("affinity", Values::name) : null,
            block.has("srlg") ? block.values("srlg", Values.whole(0, Values.MAX_U32)) : null);
    if (!block.isSound()) {
      return null;
    }
    if (trial != null) {
      trial.edit(link).ifPresent(block::reject);
    }
    return link;
  }
}
