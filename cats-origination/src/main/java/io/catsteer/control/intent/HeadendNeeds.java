package io.catsteer.control.intent;

import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where one router's handling of BGP SR Policies differs from another's.
 *
 * @param bindingSid whether it rejects a path that has none
 * @param labels where a service that gives no binding SID gets one from
 * @param names whether it takes the Policy Name and Candidate Path Name sub-TLVs
 * @param reports whether it is known to report its paths (RFC 9857), even before it has done so
 * @param packUsids whether it gets uSIDs in containers, or packs them itself (RFC 9800 §8)
 */
public record HeadendNeeds(
    boolean bindingSid,
    @Nullable Labels labels,
    boolean names,
    boolean reports,
    boolean packUsids) {
  public static final HeadendNeeds NONE = new HeadendNeeds(false, null, true, false, true);

  /** A block of labels that the router has set aside for binding SIDs. */
  public record Labels(int first, int last) {
    /** A label depends on its color alone, so it survives restarts and edits. */
    public @Nullable MplsLabel of(long color) {
      return color <= last - first ? MplsLabel.of(first + (int) color) : null;
    }
  }

  /**
   * Returns {@code own}, a policy's binding SID at this headend, or else the label of its color, if
   * any.
   */
  public @Nullable Sid bindingSidOf(PolicySettings policy, DataPlane plane, @Nullable Sid own) {
    return own != null || labels == null || plane != DataPlane.MPLS
        ? own
        : labels.of(policy.color());
  }

  /** Says why the router would refuse a path, in words that follow its name. */
  public Optional<String> objectionTo(CandidatePath path) {
    if (bindingSid && path.allBindingSids().stream().allMatch(binding -> binding.sid() == null)) {
      return Optional.of("requires a binding SID, and this path has none");
    }
    if (!names && (path.policyName() != null || path.candidatePathName() != null)) {
      return Optional.of("takes no names; set policy-name = \"\" and no candidate-path-name");
    }
    return Optional.empty();
  }
}
