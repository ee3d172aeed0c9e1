package io.catsteer.bgp.message;

import org.jspecify.annotations.Nullable;

/**
 * Something wrong in a message, and how far the harm reaches.
 *
 * @param offset where it is, in octets from the start of the marker
 * @param family the family to give up, if the scope is {@link Scope#DISABLE_FAMILY}
 */
public record MessageError(Scope scope, int offset, String reason, @Nullable Family family) {
  /** What a receiver does about an error, from the mildest to the harshest (RFC 7606 §2). */
  public enum Scope {
    /** The route is taken without one attribute. */
    DISCARD_ATTRIBUTE("the attribute is discarded"),
    /** An NLRI that names no possible route is passed over, and the others are taken. */
    SKIP_NLRI("the NLRI is skipped"),
    /** Every route of the UPDATE counts as withdrawn. */
    WITHDRAW("treated as withdrawn"),
    /** The peer's routes of one family are dropped; if it has no other, the session ends. */
    DISABLE_FAMILY("the family is disabled"),
    /** The session ends with a NOTIFICATION. */
    RESET("the session is reset");

    private final String consequence;

    Scope(String consequence) {
      this.consequence = consequence;
    }
  }

  MessageError(Scope scope, int offset, String reason) {
    this(scope, offset, reason, null);
  }

  @Override
  public String toString() {
    return reason + " (at octet " + offset + "); " + scope.consequence;
  }
}
