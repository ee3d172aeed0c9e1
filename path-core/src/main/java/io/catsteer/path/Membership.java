package io.catsteer.path;

import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.MplsLabel;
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
}
