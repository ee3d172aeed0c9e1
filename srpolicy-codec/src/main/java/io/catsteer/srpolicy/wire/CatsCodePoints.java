package io.catsteer.srpolicy.wire;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * The sub-TLV codes that IANA has yet to assign. Both ends must agree on them.
 *
 * @param csId the CS-ID sub-TLV; from 128 up its length field has two octets (RFC 9012 §2)
 * @param csciId the CSCI-ID sub-TLV nested in it
 */
public record CatsCodePoints(int csId, int csciId) {
  /** 126 is the first code for experimental use. */
  public static final CatsCodePoints DEFAULT = new CatsCodePoints(126, 1);

  public CatsCodePoints {
    checkArgument(csId >= 1 && csId <= 254, "CS-ID code %s is outside 1 to 254", csId);
    checkArgument(csciId >= 0 && csciId <= 255, "CSCI-ID code %s is outside 0 to 255", csciId);
    PolicySubTlv taken = PolicySubTlv.ofCode(csId);
    checkArgument(taken == null, "CS-ID code %s already means %s", csId, taken);
  }
}
