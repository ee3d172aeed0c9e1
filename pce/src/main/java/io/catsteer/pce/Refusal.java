package io.catsteer.pce;

import io.catsteer.pcep.message.ErrorCode;
import org.jspecify.annotations.Nullable;

/** There is no path, for a reason that an operator can act on. */
final class Refusal extends Exception implements Found {
  /** The flags of the NO-PATH-VECTOR TLV. */
  final int flags;

  /** Null unless the PCC asks for something that we cannot take into account. */
  final transient @Nullable ErrorCode error;

  Refusal(String reason) {
    this(0, reason);
  }

  Refusal(int flags, String reason) {
    this(flags, null, reason);
  }

  private Refusal(int flags, @Nullable ErrorCode error, String reason) {
    super(reason, null, false, false);
    this.flags = flags;
    this.error = error;
  }

  /** Such a request gets a PCErr, and such a delegation is returned. */
  static Refusal unsupported(ErrorCode error, String reason) {
    return new Refusal(0, error, reason);
  }

  static Refusal unsupported(String reason) {
    return unsupported(ErrorCode.UNSUPPORTED_PARAMETER, reason);
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
