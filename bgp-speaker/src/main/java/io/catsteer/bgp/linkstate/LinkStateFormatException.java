package io.catsteer.bgp.linkstate;

/** An NLRI or attribute that cannot be split into TLVs. It alone is discarded (RFC 9552 §8.2.2). */
public final class LinkStateFormatException extends Exception {
  LinkStateFormatException(String message) {
    super(message);
  }
}
