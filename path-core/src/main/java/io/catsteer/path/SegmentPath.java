package io.catsteer.path;

import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.List;

/**
 * A segment list that takes a packet to the egress. Each figure is that of the equal-cost branch
 * that is worst for it.
 *
 * @param sids first segment first; empty if the headend is the egress
 * @param waypoints the name of the node at which each segment ends
 */
public record SegmentPath(
    List<Sid> sids, List<String> waypoints, Duration delay, long igpCost, long teCost)
    implements PathResult {
  public SegmentPath {
    sids = List.copyOf(sids);
    waypoints = List.copyOf(waypoints);
  }
}
