package io.catsteer.path;

import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a router announces in one of its areas.
 *
 * @param label its node SID as it reads it, or null if this area has no route with one
 * @param srv6Sid its End SID, or null if this area has no route to one
 * @param interArea whether it brings those SIDs in from another of its areas, as an OSPF border
 *     router does with a loopback in area 0
 * @param overload the data planes in whose topology it refuses transit traffic
 */
public record Membership(
    Area area,
    @Nullable MplsLabel label,
    @Nullable Srgb srgb,
    @Nullable Srv6Sid srv6Sid,
    boolean interArea,
    Set<DataPlane> overload) {
  public Membership {
    overload = Sorted.copyOf(overload);
  }

  @Nullable Sid sid(DataPlane plane) {
    return plane == DataPlane.MPLS ? label : srv6Sid;
  }

  /** Returns the index of its node SID, or -1 if its label is the same on every router. */
  long index() {
    return label == null || srgb == null ? -1 : srgb.indexOf(label);
  }

  /** Returns the SID that makes this router send a packet to {@code target}, if there is one. */
  @Nullable Sid sidTo(Membership target, DataPlane plane) {
    long index = plane == DataPlane.MPLS ? target.index() : -1;
    return index < 0 || srgb == null ? target.sid(plane) : srgb.label(index);
  }
}
