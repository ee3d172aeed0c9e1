package io.catsteer.bgp.linkstate;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.Octets;

/** One TLV as it stands on the wire (RFC 9552 §5.1). */
public record Tlv(int code, Octets value) {
  public Tlv {
    checkArgument((code | value.length()) >>> 16 == 0, "a TLV's code and length have 16 bits each");
  }
}
