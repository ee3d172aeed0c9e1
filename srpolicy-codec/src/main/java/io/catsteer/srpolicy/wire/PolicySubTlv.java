package io.catsteer.srpolicy.wire;

import org.jspecify.annotations.Nullable;

/** The sub-TLVs that RFC 9830 §2.4 puts directly in the SR Policy TLV. */
enum PolicySubTlv {
  PREFERENCE(12, "Preference"),
  BINDING_SID(13, "Binding SID"),
  ENLP(14, "ENLP"),
  PRIORITY(15, "Priority"),
  SRV6_BINDING_SID(20, "SRv6 Binding SID"),
  SEGMENT_LIST(128, "Segment List"),
  CANDIDATE_PATH_NAME(129, "Candidate Path Name"),
  POLICY_NAME(130, "Policy Name");

  /** The tunnel type that holds them. */
  static final int TUNNEL_TYPE = 15;

  private static final @Nullable PolicySubTlv[] BY_CODE = new PolicySubTlv[256];

  static {
    for (PolicySubTlv type : values()) {
      BY_CODE[type.code] = type;
    }
  }

  final int code;

  private final String title;

  PolicySubTlv(int code, String title) {
    this.code = code;

    this.title = title;
  }

  static @Nullable PolicySubTlv ofCode(int code) {
    return BY_CODE[code];
  }

  boolean repeats() {
    return this == SEGMENT_LIST || this == SRV6_BINDING_SID;
  }

  boolean allowsLength(int length) {
    return switch (this) {
      case PREFERENCE -> length == 6;
      case BINDING_SID -> length == 2 || length == 6 || length == 18;
      case ENLP -> length == 3;
      case PRIORITY -> length == 2;
      case SRV6_BINDING_SID -> length == 18 || length == 26;
      case SEGMENT_LIST, CANDIDATE_PATH_NAME, POLICY_NAME -> length >= 1;
    };
  }

  @Override
  public String toString() {
    return title;
  }
}
