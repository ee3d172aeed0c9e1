package io.catsteer.bgp.pathstate;

import io.catsteer.bgp.headend.Candidate;
import io.catsteer.bgp.headend.Candidate.State;
import io.catsteer.bgp.headend.Policy;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SymbolicNames;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts our headend's verdict on a path in the terms of RFC 9857. */
final class OwnReports {
  /** That of a path which signals none (RFC 9256 §2.12). */
  private static final int DEFAULT_PRIORITY = 128;

  /** What lists may take of an UPDATE of 4,096 octets, beside two names and the rest. */
  private static final int ROOM_FOR_LISTS = 3200;

  private static final int MOST_BINDING_SIDS = 4;

  private OwnReports() {}

  /** A report with no lists still tells the state, so they are left out where they do not fit. */
  static PathReport of(Candidate candidate, Policy policy) {
    CandidatePath path = candidate.path();
    List<ReportedList> lists = new ArrayList<>();
    int octets = 0;
    for (SegmentList list : path.segmentLists()) {
      ReportedList reported = list(list, candidate.invalidLists().contains(lists.size()));
      octets +=
          16
              + reported.segments().stream()
                  .mapToInt(segment -> 4 + segment.toTlv().value().length())
                  .sum();
      lists.add(reported);
    }
    return new PathReport(
        state(candidate),
        bindings(candidate, policy),
        name(path.policyName()),
        name(path.candidatePathName()),
        octets <= ROOM_FOR_LISTS ? lists : List.of(),
        Tlvs.NONE);
  }

  private static ReportedState state(Candidate candidate) {
    Set<ReportedState.Flag> flags =
        EnumSet.of(ReportedState.Flag.EVALUATED, ReportedState.Flag.FROM_CONTROLLER);
    if (candidate.isValid()) {
      flags.add(ReportedState.Flag.VALID);
    }
    if (carriesTraffic(candidate)) {
      flags.add(ReportedState.Flag.ACTIVE);
    }
    if (candidate.state() == State.DROPPING) {
      flags.add(ReportedState.Flag.DROPPING);
    }
    CandidatePath path = candidate.path();
    if (path.allBindingSids().stream().anyMatch(BindingSid::dropUponInvalid)) {
      flags.add(ReportedState.Flag.DROP_UPON_INVALID);
    }
    return new ReportedState(
        path.priority() == null ? DEFAULT_PRIORITY : path.priority(),
        flags,
        path.effectivePreference());
  }

  private static boolean carriesTraffic(Candidate candidate) {
    return candidate.state() == State.ACTIVE || candidate.state() == State.DROPPING;
  }

  private static List<ReportedBinding> bindings(Candidate candidate, Policy policy) {
    List<ReportedBinding> bindings = new ArrayList<>();
    for (BindingSid binding : candidate.path().allBindingSids()) {
      Sid sid = Wire.bare(binding.sid());
      if (sid != null && bindings.size() < MOST_BINDING_SIDS) {
        boolean held = carriesTraffic(candidate) && policy.bindingSids().contains(sid);
        bindings.add(
            new ReportedBinding(
                sid.dataPlane(), held ? sid : null, sid, candidate.takenSids().contains(sid)));
      }
    }
    return bindings;
  }

  private static ReportedList list(SegmentList list, boolean invalid) {
    boolean verified = list.segments().stream().noneMatch(Segment::verify);
    boolean resolved = !invalid || !verified;
    List<ReportedSegment> segments = new ArrayList<>();
    for (Segment segment : list.segments()) {
      if (!(segment instanceof Segment.Unknown)) {
        segments.add(ReportedSegment.of(segment, resolved || !segments.isEmpty()));
      }
    }
    Set<ReportedList.Flag> flags =
        EnumSet.of(ReportedList.Flag.EXPLICIT, ReportedList.Flag.COMPUTED);
    if (!segments.isEmpty()
        && ReportedSegment.dataPlane(segments.get(0).type()) == DataPlane.SRV6) {
      flags.add(ReportedList.Flag.SRV6);
    }
    if (verified) {
      flags.add(ReportedList.Flag.VERIFIED);
    }
    if (resolved) {
      flags.add(ReportedList.Flag.RESOLVED);
    }
    return new ReportedList(flags, 0, 0, list.effectiveWeight(), segments, Tlvs.NONE);
  }

  private static @Nullable String name(@Nullable String name) {
    return name == null ? null : SymbolicNames.signalled(name);
  }
}
