package io.catsteer.srpolicy.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way through the network, first segment first.
 *
 * @param weight this list's share of the flows, or null where none is signalled
 */
public record SegmentList(@Nullable Long weight, List<Segment> segments) {
  public SegmentList {
    Unsigned.check("weight", weight == null ? 0 : weight, 32);
    segments = List.copyOf(segments);
  }

  public static SegmentList of(long weight, List<? extends Sid> sids) {
    Segment[] segments = new Segment[sids.size()];
    for (int i = 0; i < segments.length; i++) {
      segments[i] = Segment.of(sids.get(i));
    }
    return new SegmentList(weight, List.of(segments));
  }

  /** Returns the weight, which is 1 where none is signalled (RFC 9256 §2.2). */
  public long effectiveWeight() {
    return weight == null ? 1 : weight;
  }
}
