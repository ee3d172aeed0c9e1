package io.catsteer.pce;

/** Where the PCE stands with a PCC about one LSP. {@link LspEvent} has the transitions. */
enum LspState {
  /** The PCC does not have it. */
  ABSENT,
  /** A PCInitiate awaits its report. */
  CREATING,
  /** The PCC refused or removed it, so it is not created again yet. */
  PAUSED,
  /** The PCC has it, and has not delegated it. */
  LISTED,
  /** We have asked for its delegation (RFC 8281 §6). */
  CLAIMING,
  /** It is delegated, and no order is under way. */
  DELEGATED,
  /** A PCUpd awaits a report with its path. */
  UPDATING,
  /** The PCC refused an update or left its path, so the same one is not sent again yet. */
  REFUSED,
  /** A deletion awaits its report. */
  DELETING,
  /** The PCC refused a deletion, or did not answer it. */
  KEPT,
  /** We have returned its delegation, and do not do so again yet (RFC 8231 §5.7.3). */
  RETURNED
}
