package io.catsteer.pcep.message;

/** The TLV types that have a fixed meaning here. */
final class TlvType {
  static final int NO_PATH_VECTOR = 1;
  static final int REQUEST_MISSING = 3;
  static final int VENDOR_INFORMATION = 7;
  static final int STATEFUL_CAPABILITY = 16;
  static final int SYMBOLIC_NAME = 17;
  static final int IPV4_LSP_IDENTIFIERS = 18;
  static final int IPV6_LSP_IDENTIFIERS = 19;
  static final int LSP_ERROR_CODE = 20;
  static final int SR_CAPABILITY = 26;
  static final int SRV6_CAPABILITY = 27;
  static final int SETUP_TYPE = 28;
  static final int EXTENDED_ASSOCIATION_ID = 31;
  static final int SETUP_TYPE_CAPABILITY = 34;
  static final int ASSOCIATION_TYPES = 35;
  static final int DISJOINTNESS = 46;
  static final int DISJOINTNESS_STATUS = 47;
  static final int PATH_BINDING = 55;
  static final int POLICY_NAME = 56;
  static final int CANDIDATE_PATH_ID = 57;
  static final int CANDIDATE_PATH_NAME = 58;
  static final int PREFERENCE = 59;
  static final int EXTENDED_FLAGS = 64;
  static final int COLOR = 67;
  static final int POLICY_CAPABILITY = 71;
  static final int CISCO_BINDING_LABEL = 65505;

  private TlvType() {}

  static boolean isAssigned(int type) {
    return type <= POLICY_CAPABILITY || type == CISCO_BINDING_LABEL;
  }
}
