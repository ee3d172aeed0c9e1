package io.catsteer.path;

import io.catsteer.path.Packing.Csid;
import org.jspecify.annotations.Nullable;

/**
 * Where a list must lead, and how long it may be.
 *
 * @param room the most SIDs that the headend may push, besides one of the caller's
 * @param byLocator whether the IGP may carry the packet from the list's end to the egress for free
 * @param last the caller's SID, if it could go into a container
 */
record Goal(int egress, int room, boolean byLocator, @Nullable Csid last) {
  Goal withRoom(int other) {
    return new Goal(egress, other, byLocator, last);
  }

  boolean admits(Packing list) {
    return list.depth() <= (list.takes(last) ? room + 1 : room);
  }
}
