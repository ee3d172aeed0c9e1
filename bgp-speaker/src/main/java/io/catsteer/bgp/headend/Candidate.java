package io.catsteer.bgp.headend;

import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import java.util.List;

/**
 * A candidate path with the headend's verdict on it.
 *
 * @param reason why it is in this state, in words for an operator
 * @param warnings faults that leave the path valid, such as one bad list among several
 * @param branches its valid segment lists; none unless it is active or standby
 * @param invalidLists the places, from 0, of the segment lists that were found invalid
 * @param takenSids the binding SIDs that it has asked for and that other policies hold
 * @param stale whether it is kept for a peer that is restarting
 */
public record Candidate(
    SrPolicyNlri nlri,
    Originator originator,
    CandidatePath path,
    State state,
    String reason,
    List<String> warnings,
    List<Branch> branches,
    List<Integer> invalidLists,
    List<Sid> takenSids,
    boolean stale) {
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
    branches = List.copyOf(branches);
    invalidLists = List.copyOf(invalidLists);
    takenSids = List.copyOf(takenSids);
  }

  /** Makes a fresh path with no branches. */
  public Candidate(
      SrPolicyNlri nlri,
      Originator originator,
      CandidatePath path,
      State state,
      String reason,
      List<String> warnings) {
    this(nlri, originator, path, state, reason, warnings, List.of(), List.of(), List.of(), false);
  }

  /** Tells whether the path is active or standby. */
  public boolean isValid() {
    return state == State.ACTIVE || state == State.STANDBY;
  }

  Candidate in(State newState, String newReason) {
    List<Branch> left = newState == State.INVALID ? List.of() : branches;
    return new Candidate(
        nlri,
        originator,
        path,
        newState,
        newReason,
        warnings,
        left,
        invalidLists,
        takenSids,
        stale);
  }

  Candidate withTaken(List<Sid> sids, List<String> newWarnings) {
    return new Candidate(
        nlri, originator, path, state, reason, newWarnings, branches, invalidLists, sids, stale);
  }

  Candidate withStale(boolean isStale) {
    return new Candidate(
        nlri,
        originator,
        path,
        state,
        reason,
        warnings,
        branches,
        invalidLists,
        takenSids,
        isStale);
  }
}
