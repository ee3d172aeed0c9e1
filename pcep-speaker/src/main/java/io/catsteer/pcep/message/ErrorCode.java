package io.catsteer.pcep.message;

import java.util.HashMap;
import java.util.Map;

/** An Error-Type and Error-value of IANA's PCEP-ERROR registry. It prints with its meaning. */
public record ErrorCode(int type, int value) {
  private static final Map<ErrorCode, String> MEANINGS = new HashMap<>();

  public static final ErrorCode INVALID_OPEN =
      named(1, 1, "an invalid Open, or another message in its place");
  public static final ErrorCode NO_OPEN = named(1, 2, "no Open came in time");
  public static final ErrorCode NEGOTIABLE =
      named(1, 4, "unacceptable but negotiable session settings");
  public static final ErrorCode BAD_PROPOSAL =
      named(1, 6, "the proposed session settings are unacceptable");
  public static final ErrorCode NO_KEEPALIVE = named(1, 7, "no Keepalive came in time");
  public static final ErrorCode UNSUPPORTED_CAPABILITY = named(2, 0, "capability not supported");
  public static final ErrorCode UNKNOWN_OBJECT_CLASS = named(3, 1, "unknown object class");
  public static final ErrorCode UNKNOWN_OBJECT_TYPE = named(3, 2, "unknown object type");
  public static final ErrorCode UNSUPPORTED_OBJECT_CLASS = named(4, 1, "unsupported object class");
  public static final ErrorCode UNSUPPORTED_PARAMETER = named(4, 4, "unsupported parameter");
  public static final ErrorCode UNSUPPORTED_PERFORMANCE =
      named(4, 5, "unsupported performance constraint");
  public static final ErrorCode RP_MISSING = named(6, 1, "the RP object is missing");
  public static final ErrorCode END_POINTS_MISSING =
      named(6, 3, "the END-POINTS object is missing");
  public static final ErrorCode LSP_MISSING = named(6, 8, "the LSP object is missing");
  public static final ErrorCode ERO_MISSING = named(6, 9, "the ERO is missing");
  public static final ErrorCode SRP_MISSING = named(6, 10, "the SRP object is missing");
  public static final ErrorCode DISJOINTNESS_MISSING =
      named(6, 15, "the disjointness configuration is missing");
  public static final ErrorCode POLICY_TLV_MISSING =
      named(6, 21, "a mandatory SR Policy TLV is missing");
  public static final ErrorCode POLICY_MISSING =
      named(6, 22, "the SR Policy association is missing");
  public static final ErrorCode SYNCHRONISED_REQUEST_MISSING =
      named(7, 0, "a synchronised request is missing");
  public static final ErrorCode UNKNOWN_REQUEST = named(8, 0, "unknown request");
  public static final ErrorCode SECOND_SESSION =
      named(9, 1, "there is a session with this address already");
  public static final ErrorCode P_FLAG_CLEAR = named(10, 1, "an object lacks the P flag");
  public static final ErrorCode TOO_MANY_LABELS = named(10, 3, "too many SR-ERO subobjects");
  public static final ErrorCode MIXED_SR_ERO =
      named(10, 5, "the ERO mixes SR with other subobjects");
  public static final ErrorCode EMPTY_SR_HOP =
      named(10, 6, "an SR-ERO subobject has neither SID nor NAI");
  public static final ErrorCode EMPTY_SR_RECORDED_HOP =
      named(10, 7, "an SR-RRO subobject has neither SID nor NAI");
  public static final ErrorCode NAME_MISSING = named(10, 8, "the symbolic name is missing");
  public static final ErrorCode MSD_EXCEEDED = named(10, 9, "the MSD exceeds that of the session");
  public static final ErrorCode MIXED_SR_RRO =
      named(10, 10, "the RRO mixes SR with other subobjects");
  public static final ErrorCode MALFORMED_OBJECT = named(10, 11, "malformed object");
  public static final ErrorCode SR_CAPABILITY_MISSING =
      named(10, 12, "the SR capability is missing");
  public static final ErrorCode ZERO_MSD = named(10, 21, "the MSD must not be zero");
  public static final ErrorCode INCOMPATIBLE_OBJECTIVE =
      named(10, 32, "incompatible objective function");
  public static final ErrorCode SRV6_CAPABILITY_MISSING =
      named(10, 34, "the SRv6 capability is missing");
  public static final ErrorCode EMPTY_SRV6_RECORDED_HOP =
      named(10, 35, "an SRv6-RRO subobject has neither SID nor NAI");
  public static final ErrorCode MIXED_SRV6_RRO =
      named(10, 36, "the RRO mixes SRv6 with other subobjects");
  public static final ErrorCode BAD_SID_STRUCTURE = named(10, 37, "invalid SRv6 SID structure");
  public static final ErrorCode TOO_MANY_SRV6_SIDS = named(10, 40, "too many SRv6-ERO subobjects");
  public static final ErrorCode UNSUPPORTED_SRV6_NAI =
      named(10, 41, "unsupported NAI type in an SRv6 subobject");
  public static final ErrorCode EMPTY_SRV6_HOP =
      named(10, 42, "an SRv6-ERO subobject has neither SID nor NAI");
  public static final ErrorCode MIXED_SRV6_ERO =
      named(10, 43, "the ERO mixes SRv6 with other subobjects");
  public static final ErrorCode POLICY_CAPABILITY_MISSING =
      named(10, 44, "the SR Policy capability is missing");
  public static final ErrorCode NOT_DELEGATED = named(19, 1, "the LSP is not delegated");
  public static final ErrorCode UPDATE_NOT_AGREED =
      named(19, 2, "an update without the stateful capability");
  public static final ErrorCode UNKNOWN_PLSP_ID = named(19, 3, "unknown PLSP-ID");
  public static final ErrorCode REPORT_NOT_AGREED =
      named(19, 5, "a report without the stateful capability");
  public static final ErrorCode DELEGATION_REVOKED =
      named(19, 7, "the delegation of an initiated LSP cannot be revoked");
  public static final ErrorCode SRV6_NOT_AGREED = named(19, 19, "SRv6 without its capability");
  public static final ErrorCode UNSUPPORTED_SETUP_TYPE =
      named(21, 1, "unsupported path setup type");
  public static final ErrorCode MISMATCHED_SETUP_TYPE = named(21, 2, "mismatched path setup type");
  public static final ErrorCode LATE_START_TLS = named(25, 1, "StartTLS after another message");
  public static final ErrorCode NOT_START_TLS =
      named(25, 2, "another message in place of StartTLS");
  public static final ErrorCode NO_START_TLS = named(25, 5, "no StartTLS came in time");
  public static final ErrorCode UNSUPPORTED_ASSOCIATION =
      named(26, 1, "unsupported association type");
  public static final ErrorCode ASSOCIATION_MISMATCH =
      named(26, 6, "association information mismatch");
  public static final ErrorCode CANNOT_JOIN = named(26, 7, "cannot join the association");
  public static final ErrorCode POLICY_MISMATCH = named(26, 20, "SR Policy identifier mismatch");
  public static final ErrorCode CANDIDATE_PATH_MISMATCH =
      named(26, 21, "candidate path identifier mismatch");

  // Those that only a peer sends.
  static {
    named(1, 3, "unacceptable session settings");
    named(10, 2, "bad label value");
    named(10, 14, "unknown SID");

    named(19, 6, "the limit of initiated LSPs is reached");
    named(19, 9, "the LSP was not initiated by a PCE");
    named(19, 31, "invalid color");
    named(23, 1, "the symbolic name is in use");
    named(24, 1, "unacceptable instantiation parameters");
    named(24, 2, "internal error");
    named(24, 3, "signalling error");
    named(25, 3, "TLS failed, and there is no session without it");
    named(25, 4, "TLS failed, but a session without it is possible");
    named(32, 2, "the binding SID cannot be allocated");
    named(32, 4, "the binding SID cannot be removed");
  }

  private static ErrorCode named(int type, int value, String meaning) {
    ErrorCode code = new ErrorCode(type, value);
    MEANINGS.put(code, meaning);
    return code;
  }

  @Override
  public String toString() {
    String meaning = MEANINGS.get(this);
    return "PCErr " + type + "/" + value + (meaning == null ? "" : " (" + meaning + ")");
  }
}
