package io.catsteer.bgp.headend;

import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import java.util.List;

/**
 * A candidate path with the headend's verdict on it.
 *
 * @param reason why it is in this state, in words for an operator
 * @param warnings faults that leave the path valid, such as one bad list among several
 */
public record Candidate(
    SrPolicyNlri nlri,
    Originator originator,
    CandidatePath path,
    State state,
    String reason,
    List<String> warnings) {

  /** What has become of a path. */
  public enum State {
    /** It carries the policy's traffic. */
    ACTIVE,
    /** It is valid, but another ranks higher. */
    STANDBY,
    /** It holds a value that cannot work (RFC 9256 §5.1). */
    INVALID,
    /** It is invalid, none is valid, and it asks that the traffic be dropped (RFC 9256 §8.2). */
    DROPPING,
    /** It holds something that this headend does not understand (RFC 9830 §4.2.2). */
    UNUSABLE
  }

  public Candidate {
    warnings = List.copyOf(warnings);
  }

  Candidate in(State newState, String newReason) {
    return new Candidate(nlri, originator, path, newState, newReason, warnings);
  }
}
