package io.catsteer.path;

import io.catsteer.path.Packing.Csid;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The smallest parts among a network's SRv6 SIDs, which limit how many a container can hold.
 *
 * @param block in bits, or 128 if no SID is a uSID
 * @param csid in bits
 */
record CsidSizes(int block, int csid) {
  static CsidSizes of(Graph graph) {
    List<@Nullable Sid> sids = new ArrayList<>();
    for (Node node : graph.topology.nodes()) {
      sids.add(node.srv6Sid());
      node.memberships().forEach(member -> sids.add(member.srv6Sid()));
    }
    graph.topology.links().forEach(link -> sids.add(link.sid(DataPlane.SRV6)));
    int block = Bits.SIZE;
    int length = Bits.SIZE;
    for (Sid sid : sids) {
      Csid csid = graph.plane == DataPlane.SRV6 ? Csid.of(sid) : null;
      if (csid != null) {
        block = csid.shifts() ? Math.min(block, csid.block().length()) : block;
        length = Math.min(length, csid.length());
      }
    }
    return new CsidSizes(block, length);
  }

  boolean arePresent() {
    return block < Bits.SIZE;
  }

  /** Returns a number of segments that no list which fits the goal exceeds. */
  int mostSegments(Goal goal) {
    if (!arePresent()) {
      return goal.room();
    }
    int bits = Bits.SIZE - block;
    int beforeLast = goal.last() == null ? 0 : Math.max(0, bits - goal.last().length()) / csid;
    return goal.room() * (bits / csid) + beforeLast;
  }
}
