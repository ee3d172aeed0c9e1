package io.catsteer.control.intent;

import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import org.jspecify.annotations.Nullable;

/**
 * Where one router's handling of BGP SR Policies differs from another's.
 *
 * @param bindingSid whether it rejects a path that has none
 * @param labels where a service that gives no binding SID gets one from
 * @param names whether it takes the Policy Name and Candidate Path Name sub-TLVs
 * @param reports whether it is known to report its paths (RFC 9857), even before it has done so
 */
public record HeadendNeeds(
    boolean bindingSid, @Nullable Labels labels, boolean names, boolean reports) {
  public static final HeadendNeeds NONE = new HeadendNeeds(false, null, true, false);

  /** A block of labels that the router has set aside for binding SIDs. */
  public record Labels(int first, int last) {
    /** A label depends on its color alone, so it survives restarts and edits. */
    public @Nullable MplsLabel of(long color) {
      return color <= last - first ? MplsLabel.of(first + (int) color) : null;
    }
  }

  /** Returns a policy's own binding SID at this headend, or else the label of its color, if any. */
  public @Nullable Sid bindingSidOf(PolicySettings policy, DataPlane plane, String node) {
    Sid own = policy.bindingSidAt(node);
    return own != null || labels == null || plane != DataPlane.MPLS
        ? own
        : labels.of(policy.color());
  }
}
