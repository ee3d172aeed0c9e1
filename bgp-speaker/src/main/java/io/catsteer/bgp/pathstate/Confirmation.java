package io.catsteer.bgp.pathstate;

import io.catsteer.bgp.pathstate.ReportedState.Flag;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.Sid;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a headend has made of a path that was sent to it.
 *
 * @param reason in words for an operator
 */
public record Confirmation(State state, String reason) {
  /** From the best outcome to the worst. */
  public enum State {
    ACTIVE,
    /** The headend holds it, and prefers another. */
    STANDBY,
    /** There is no report on the path as it is now. */
    NOT_CONFIRMED,
    INVALID
  }

  /** Tells whether the headend uses the path, or would if it had no better one. */
  public boolean isTaken() {
    return state == State.ACTIVE || state == State.STANDBY;
  }

  static Confirmation none(String reason) {
    return new Confirmation(State.NOT_CONFIRMED, reason);
  }

  /** A report names no version of its path, so it counts only if its content is what was sent. */
  static Confirmation of(PathReport report, CandidatePath sent) {
    ReportedState state = report.state();
    if (state == null) {
      return none("the headend's report gives no state");
    }
    if (state.preference() != sent.effectivePreference()) {
      return none("the headend reports it with preference " + state.preference());
    }
    if (!report.segmentLists().isEmpty()
        && !sameLists(report.segmentLists(), sent.segmentLists())) {
      return none("the headend reports it with other segment lists or weights");
    }
    Confirmation plain = of(state.flags());
    List<String> words = new ArrayList<>(List.of(plain.reason));
    words.addAll(faults(report));
    return new Confirmation(plain.state, String.join("; ", words));
  }

  private static Confirmation of(Set<Flag> flags) {
    if (flags.contains(Flag.DROPPING)) {
      return new Confirmation(State.INVALID, "the headend drops the policy's traffic");
    }
    if (flags.contains(Flag.SHUT)) {
      return new Confirmation(State.INVALID, "it is shut down at the headend");
    }
    if (flags.contains(Flag.EVALUATED) && !flags.contains(Flag.VALID)) {
      return new Confirmation(State.INVALID, "the headend cannot use it");
    }
    if (flags.contains(Flag.ACTIVE)) {
      return new Confirmation(State.ACTIVE, "the headend uses it");
    }
    return new Confirmation(
        State.STANDBY,
        flags.contains(Flag.EVALUATED)
            ? "the headend prefers another path"
            : "the headend holds it, and has not evaluated it");
  }

  /** The lists of a path that has not been evaluated have no flags to speak of. */
  private static List<String> faults(PathReport report) {
    List<String> faults = new ArrayList<>();
    for (ReportedBinding binding : report.bindingSids()) {
      if (binding.unavailable()) {
        faults.add("binding SID " + binding.specified() + " is unavailable");
      }
    }
    if (report.state() != null && report.state().flags().contains(Flag.EVALUATED)) {
      for (int i = 0; i < report.segmentLists().size(); i++) {
        String fault = fault(report.segmentLists().get(i).flags());
        if (fault != null) {
          faults.add("segment list " + (i + 1) + " " + fault);
        }
      }
    }
    return faults;
  }

  private static @Nullable String fault(Set<ReportedList.Flag> flags) {
    if (flags.contains(ReportedList.Flag.FAULT_DETECTED)) {
      return "has failed the headend's monitoring";
    }
    if (!flags.contains(ReportedList.Flag.RESOLVED)) {
      return "is not resolved";
    }
    return flags.contains(ReportedList.Flag.VERIFIED) ? null : "has failed verification";
  }

  /** The order of lists has no meaning (RFC 9830 §2.4.4). */
  private static boolean sameLists(List<ReportedList> reported, List<SegmentList> sent) {
    List<ReportedList> left = new ArrayList<>(reported);
    for (SegmentList list : sent) {
      if (!left.stream()
          .filter(other -> same(other, list))
          .findFirst()
          .map(left::remove)
          .orElse(false)) {
        return false;
      }
    }
    return left.isEmpty();
  }

  /** A SID that either side leaves out matches any. */
  private static boolean same(ReportedList reported, SegmentList sent) {
    List<Segment> segments =
        sent.segments().stream().filter(step -> !(step instanceof Segment.Unknown)).toList();
    if (reported.weight() != sent.effectiveWeight()
        || reported.segments().size() != segments.size()) {
      return false;
    }
    for (int i = 0; i < segments.size(); i++) {
      Sid ours = Wire.bare(segments.get(i).sid());
      Sid theirs = reported.segments().get(i).sid();
      if (ours != null && theirs != null && !ours.equals(theirs)) {
        return false;
      }
    }
    return true;
  }
}
