package io.catsteer.control.intent;

import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One place where a service runs.
 *
 * @param egress the node that it hangs off
 * @param sid the SID on which the egress hands a packet to it
 * @param capacity its size, relative to the other instances
 * @param nextHop that of the BGP routes that report on it, if not the egress's router ID
 * @param siteId the site that those routes must name
 * @param maxShare the largest part of a headend's traffic that it may get, up to 1
 * @param scraped whether the controller fetches its reports
 */
public record Instance(
    String name,
    CatsId csciId,
    String egress,
    Sid sid,
    long capacity,
    @Nullable IpAddress nextHop,
    @Nullable Integer siteId,
    double maxShare,
    boolean scraped) {
  /** Makes an instance that is not scraped and may get any share. */
  public Instance(
      String name,
      CatsId csciId,
      String egress,
      Sid sid,
      long capacity,
      @Nullable IpAddress nextHop,
      @Nullable Integer siteId) {
    this(name, csciId, egress, sid, capacity, nextHop, siteId, 1, false);
  }

  /** Returns whether its settings show that BGP is to report on it. */
  public boolean expectsRoutes() {
    return nextHop != null || siteId != null;
  }

  /** Returns whether the same routes report on both. */
  public boolean hasRoutesOf(Instance other) {
    return egress.equals(other.egress)
        && Objects.equals(nextHop, other.nextHop)
        && Objects.equals(siteId, other.siteId);
  }
}
