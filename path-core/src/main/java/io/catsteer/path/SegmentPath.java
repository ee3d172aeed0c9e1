package io.catsteer.path;

import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A segment list that takes a packet to the egress. Each figure is that of the equal-cost branch
 * that is worst for it. Equality leaves out {@code hops} and {@code segments}, which a caller of
 * the shorter constructor does not give.
 *
 * @param sids what the headend pushes, with uSIDs packed into containers; empty if the headend is
 *     the egress
 * @param waypoints the name of the node at which each segment ends
 * @param hops the number of links
 * @param segments the SID of each segment, first segment first
 */
public record SegmentPath(
    List<Sid> sids,
    List<String> waypoints,
    Duration delay,
    long igpCost,
    long teCost,
    int hops,
    List<Sid> segments)
    implements PathResult {
  public SegmentPath {
    sids = List.copyOf(sids);
    waypoints = List.copyOf(waypoints);
    segments = List.copyOf(segments);
  }

  /** Makes a list in which each SID is one segment over one link. */
  public SegmentPath(
      List<Sid> sids, List<String> waypoints, Duration delay, long igpCost, long teCost) {
    this(sids, waypoints, delay, igpCost, teCost, sids.size(), sids);
  }

  /**
   * Returns what the headend pushes when {@code last} follows, in the last container if it fits.
   */
  public List<Sid> followedBy(Sid last) {
    List<Sid> all = new ArrayList<>(segments.size() + 1);
    all.addAll(segments);
    all.add(last);
    return last instanceof Srv6Sid ? MicroSids.pack(all) : all;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SegmentPath that
        && igpCost == that.igpCost
        && teCost == that.teCost
        && delay.equals(that.delay)
        && sids.equals(that.sids)
        && waypoints.equals(that.waypoints);
  }

  @Override
  public int hashCode() {
    return Objects.hash(sids, waypoints, delay, igpCost, teCost);
  }
}
