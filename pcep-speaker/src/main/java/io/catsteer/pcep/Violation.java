package io.catsteer.pcep;

import io.catsteer.pcep.message.ErrorCode;

/** Something from a peer that is answered with a PCErr. */
final class Violation extends Exception {
  final ErrorCode error;
  final boolean endsSession;

  private Violation(ErrorCode error, boolean endsSession, String description) {
    super(description, null, false, false);
    this.error = error;
    this.endsSession = endsSession;
  }

  static Violation of(ErrorCode error) {
    return new Violation(error, false, error.toString());
  }

  static Violation fatal(ErrorCode error) {
    return new Violation(error, true, error.toString());
  }

  static Violation fatal(ErrorCode error, String cause) {
    return new Violation(error, true, error + ": " + cause);
  }
}
