package io.catsteer.srpolicy.model;

/** A sub-TLV that this library does not know, kept so that it can be shown and sent on. */
public record UnknownSubTlv(int code, Octets value) {
  public UnknownSubTlv {
    Unsigned.check("sub-TLV code", code, 8);
  }
}
