package io.catsteer.bgp.headend;

import static java.util.Objects.requireNonNull;

import io.catsteer.bgp.headend.Candidate.State;
import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.catsteer.srpolicy.model.UnknownSubTlv;
import io.catsteer.srpolicy.wire.CatsCodePoints;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges one path by itself: whether it is understood, and then whether it is valid. */
record PathRules(CatsCodePoints codePoints, boolean ignoreUnknownSubTlvs, Resolver resolver) {
  /** Returns the path as unusable, as invalid, or as standby until it meets its rivals. */
  Candidate judge(SrPolicyNlri nlri, Originator originator, CandidatePath signalled) {
    CandidatePath path = withKnownEnlp(signalled);
    String unusable = notUnderstood(path);
    if (unusable != null) {
      return new Candidate(nlri, originator, path, State.UNUSABLE, unusable, List.of());
    }
    String invalid = nlri.color() == 0 ? "the color is zero" : badIdentifier(path);
    return invalid == null
        ? judgeLists(nlri, originator, path)
        : new Candidate(nlri, originator, path, State.INVALID, invalid, List.of());
  }

  private Candidate judgeLists(SrPolicyNlri nlri, Originator originator, CandidatePath path) {
    List<String> faults = new ArrayList<>();
    List<Integer> bad = new ArrayList<>();
    List<Branch> branches = new ArrayList<>();
    for (int i = 0; i < path.segmentLists().size(); i++) {
      String fault = fault(path.segmentLists().get(i));
      if (fault == null) {
        Branch branch = branch(path, i);
        fault =
            resolver
                .whyNot(PolicyKey.of(nlri), branch.sids())
                .map(why -> "cannot be resolved: " + why)
                .orElse(null);
        if (fault == null) {
          branches.add(branch);
        }
      }
      if (fault != null) {
        bad.add(i);
        faults.add("segment list " + (i + 1) + " " + fault);
      }
    }
    if (branches.isEmpty()) {
      String reason = faults.isEmpty() ? "it has no segment list" : String.join("; ", faults);
      return new Candidate(
          nlri,
          originator,
          path,
          State.INVALID,
          reason,
          List.of(),
          branches,
          bad,
          List.of(),
          false);
    }
    return new Candidate(
        nlri, originator, path, State.STANDBY, "valid", faults, branches, bad, List.of(), false);
  }

  /** Returns a sound list with the instance that it leads to. */
  private static Branch branch(CandidatePath path, int index) {
    List<SegmentList> lists = path.segmentLists();
    List<CatsId> ids = path.cats() == null ? List.of() : path.cats().csciIds();
    CatsId id = ids.size() == lists.size() ? ids.get(index) : ids.size() == 1 ? ids.get(0) : null;
    List<Sid> sids =
        known(lists.get(index)).stream().map(step -> requireNonNull(step.sid())).toList();
    return new Branch(id, lists.get(index).effectiveWeight(), sids);
  }

  /** An ENLP other than 1 to 4 must be ignored (RFC 9830 §2.4.5). */
  private static CandidatePath withKnownEnlp(CandidatePath path) {
    if (path.enlp() == null || (path.enlp() >= 1 && path.enlp() <= 4)) {
      return path;
    }
    return new CandidatePath(
        path.bindingSid(),
        path.srv6BindingSids(),
        path.preference(),
        path.priority(),
        path.policyName(),
        path.candidatePathName(),
        null,
        path.cats(),
        path.segmentLists(),
        path.unknown());
  }

  private @Nullable String notUnderstood(CandidatePath path) {
    for (UnknownSubTlv subTlv : path.unknown()) {
      if (subTlv.code() == codePoints.csId()) {
        return "its CS-ID reads as both 4-octet and 16-octet IDs, and no data plane tells which";
      }
      if (!ignoreUnknownSubTlvs && !isForOtherTunnels(subTlv.code())) {
        return "sub-TLV " + subTlv.code() + " is unknown";
      }
    }
    if (ignoreUnknownSubTlvs) {
      return null;
    }
    if (path.cats() != null && !path.cats().unknown().isEmpty()) {
      return "sub-TLV " + path.cats().unknown().get(0).code() + " in the CS-ID is unknown";
    }
    for (SegmentList list : path.segmentLists()) {
      for (Segment segment : list.segments()) {
        if (segment instanceof Segment.Unknown unknown) {
          return "sub-TLV " + unknown.subTlv().code() + " in a segment list is unknown";
        }
      }
    }
    return null;
  }

  /** These codes have a meaning, though none in an SR Policy, and are ignored (RFC 9830 §2.3). */
  private static boolean isForOtherTunnels(int code) {
    return (code >= 1 && code <= 11) || code == 16;
  }

  private static @Nullable String badIdentifier(CandidatePath path) {
    CatsService cats = path.cats();
    if (cats != null && cats.csId().isZero()) {
      return "the CS-ID is zero";
    }
    if (cats != null && cats.csciIds().stream().anyMatch(CatsId::isZero)) {
      return "a CSCI-ID is zero";
    }
    for (BindingSid binding : path.allBindingSids()) {
      if (binding.sid() instanceof MplsLabel label && label.isReserved()) {
        return "binding SID " + label + " is a reserved label";
      }
      if (isOverlong(binding.sid())) {
        return "the structure of binding SID " + binding.sid() + " has over 128 bits";
      }
      if (binding.specifiedOnly() && Bindings.specified(binding) == null) {
        return "it insists on a specified binding SID, but specifies none";
      }
    }
    return null;
  }

  /** RFC 9256 §5.1, for a headend that has no SR database to resolve or verify a SID in. */
  private static @Nullable String fault(SegmentList list) {
    List<Segment> segments = known(list);
    if (segments.isEmpty()) {
      return "is empty";
    }
    if (list.effectiveWeight() == 0) {
      return "has weight 0";
    }
    DataPlane plane = null;
    for (Segment segment : segments) {
      Sid sid = segment.sid();
      // An SRv6 SID of all zeros gives only a behavior or structure (RFC 9831 §2.7).
      if (sid == null || (sid instanceof Srv6Sid srv6 && srv6.address().isUnspecified())) {
        return "has a segment with no SID, and this headend has no SR database to resolve it";
      }
      if (segment.verify()) {
        return "asks that " + sid + " be verified, and this headend has no SR database";
      }
      if (plane != null && plane != sid.dataPlane()) {
        return "mixes SR-MPLS and SRv6";
      }
      if (isOverlong(sid)) {
        return "gives " + sid + " a structure of over 128 bits";
      }
      plane = sid.dataPlane();
    }
    return null;
  }

  private static List<Segment> known(SegmentList list) {
    return list.segments().stream().filter(step -> !(step instanceof Segment.Unknown)).toList();
  }

  private static boolean isOverlong(@Nullable Sid sid) {
    return sid instanceof Srv6Sid srv6
        && srv6.structure() != null
        && srv6.structure().totalLength() > 128;
  }
}
