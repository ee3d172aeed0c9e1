package io.catsteer.forwarder;

/** How the kernel stands to the headend's table. */
public enum ForwarderState {
  /** It holds what a former run left, and the table is still filling. */
  ADOPTING,
  /** It is to be read, and written anew. */
  REWRITING,
  IN_STEP
}
