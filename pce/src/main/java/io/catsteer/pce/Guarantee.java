package io.catsteer.pce;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import io.catsteer.path.detnet.BoundedPath;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.BliList;
import io.catsteer.pcep.message.Tlv.SharedBli;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A bounded path, and the kind of information that its hops are to be given. */
record Guarantee(BoundedPath path, BliType type) {
  /**
   * Returns one value for each subobject, or a single one if all are equal. An instance's SID
   * crosses no link, so it has no budget and no cycle of its own.
   */
  Tlv values(int subobjects) {
    List<Long> values = new ArrayList<>(path.legs().stream().map(this::value).toList());
    boolean ofOneHop =
        Set.of(BliType.TIME_RESOURCE_ID, BliType.LOCAL_DELAY, BliType.LOCAL_QUEUE_DELAY)
            .contains(type);
    while (values.size() < subobjects) {
      values.add(ofOneHop ? 0L : Iterables.getLast(values));
    }
    return Set.copyOf(values).size() == 1 ? new SharedBli(values.get(0)) : new BliList(values);
  }

  private long value(BoundedPath.Leg leg) {
    return switch (type) {
      case TIME_RESOURCE_ID -> leg.cycle();
      case PRIORITY -> requireNonNull(leg.link().queuing()).priority();
      case END_TO_END_VARIATION -> (path.variation().toNanos() + 999) / 1000;
      case LOCAL_DELAY -> leg.queuing().plus(leg.link().delay()).toNanos();
      case END_TO_END_QUEUE_DELAY -> path.queuing().toNanos();
      case LOCAL_QUEUE_DELAY -> leg.queuing().toNanos();
    };
  }

  /** Returns the rate that the flow has on every hop, in bit/s. */
  long rate() {
    return path.legs().stream().mapToLong(leg -> leg.share().rate()).min().orElse(0);
  }

  /** Rounds down, so that a PCC that reports it back never claims more than it was given. */
  Bandwidth bandwidth() {
    double exact = (double) rate() / 8;
    float near = (float) exact;
    return new Bandwidth(false, near > exact ? Math.nextDown(near) : near);
  }
}
