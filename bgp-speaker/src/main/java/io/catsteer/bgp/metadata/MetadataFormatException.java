package io.catsteer.bgp.metadata;

/**
 * An attribute that cannot be split into sub-TLVs. Discard it, and keep the route (RFC 7606 §2).
 */
public final class MetadataFormatException extends Exception {
  private final int offset;

  MetadataFormatException(String message, int offset) {
    super(message);
    this.offset = offset;
  }

  /** Returns where in the attribute's value the fault is. */
  public int offset() {
    return offset;
  }
}
