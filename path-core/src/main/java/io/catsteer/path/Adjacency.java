package io.catsteer.path;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.DataPlane;

/**
 * A link's part in the routes of one area and data plane. With multi-topology IS-IS (RFC 5120),
 * labels follow topology 0 and SRv6 follows topology 2, each with its own links and metrics.
 */
public record Adjacency(Area area, DataPlane plane, long metric) {
  public Adjacency {
    checkArgument(
        metric >= 1 && metric <= Link.MAX_METRIC,
        "igp-metric %s is outside 1 to %s",
        metric,
        Link.MAX_METRIC);
  }
}
