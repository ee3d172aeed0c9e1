package io.catsteer.pce;

/** There is no path, for a reason that an operator can act on. */
final class Refusal extends Exception {
  /** The flags of the NO-PATH-VECTOR TLV. */
  final int flags;

  Refusal(String reason) {
    this(0, reason);
  }

  Refusal(int flags, String reason) {
    super(reason, null, false, false);
    this.flags = flags;
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
