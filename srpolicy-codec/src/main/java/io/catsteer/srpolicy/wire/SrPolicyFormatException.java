package io.catsteer.srpolicy.wire;

/** Octets that are not an SR Policy: what is wrong, where, and how much is lost by it. */
public final class SrPolicyFormatException extends Exception {
  /** What a speaker does about the error (RFC 9830 §5). */
  public enum Scope {
    /** The route counts as withdrawn, and the rest of the message can be read. */
    TREAT_AS_WITHDRAW,
    /** The routes cannot be told apart: disable the family, or reset the session. */
    DISABLE_FAMILY
  }

  private final Scope scope;
  private final int offset;

  SrPolicyFormatException(Scope scope, int offset, String message) {
    // A peer can cause these at line rate, and the offset says more than a stack trace would.
    super(message, null, false, false);
    this.scope = scope;
    this.offset = offset;
  }

  static SrPolicyFormatException withdraw(int offset, String message) {
    return new SrPolicyFormatException(Scope.TREAT_AS_WITHDRAW, offset, message);
  }

  public Scope scope() {
    return scope;
  }

  /** Returns the index of the octet at fault, in the buffer or array that was being read. */
  public int offset() {
    return offset;
  }
}
