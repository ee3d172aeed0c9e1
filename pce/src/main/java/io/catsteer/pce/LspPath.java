package io.catsteer.pce;

import io.catsteer.path.SegmentPath;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A path to give a PCC.
 *
 * @param figures without an instance's SID. A bounded path has its latency as the delay
 * @param ids if it leads to a service
 * @param relaxed whether it breaks something that the PCC only prefers
 * @param disjointness what it achieves, as the flags of RFC 8800 §5.2
 */
record LspPath(
    List<Sid> sids,
    SegmentPath figures,
    @Nullable CsId ids,
    @Nullable Guarantee guarantee,
    boolean relaxed,
    int disjointness)
    implements Found {
  /** Compares by label or address, since a PCC may add or drop the rest. */
  static boolean same(List<Sid> a, List<Sid> b) {
    return a.toString().equals(b.toString());
  }

  /** Returns the value of a metric, if we know it. */
  Optional<Float> metric(int type) {
    return switch (type) {
      case Metric.IGP -> Optional.of((float) figures.igpCost());
      case Metric.TE -> Optional.of((float) figures.teCost());
      case Metric.HOP_COUNT, LimitsReader.CISCO_HOP_COUNT -> Optional.of((float) figures.hops());
      case Metric.SID_DEPTH -> Optional.of((float) sids.size());
      case Metric.DELAY -> Optional.of(micros(figures.delay()));
      case Metric.DELAY_VARIATION ->
          Optional.ofNullable(guarantee).map(given -> micros(given.path().variation()));
      default -> Optional.empty();
    };
  }

  private static float micros(Duration time) {
    return (float) ((double) time.toNanos() / 1000);
  }

  /** Tells whether two lists differ, and yet begin with the same SID. */
  static boolean differOnlyLater(List<Sid> one, List<Sid> other) {
    return !one.isEmpty()
        && !other.isEmpty()
        && same(one.subList(0, 1), other.subList(0, 1))
        && !same(one, other);
  }
}
