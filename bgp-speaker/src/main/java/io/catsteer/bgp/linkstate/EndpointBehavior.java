package io.catsteer.bgp.linkstate;

/** What an SRv6 SID does, by its code point of RFC 8986 §10.2 (RFC 9514 §7.1). */
public record EndpointBehavior(int behavior, int flags, int algorithm) {
  public static final int END = 1;
  public static final int END_X = 5;

  static final Format<EndpointBehavior> FORMAT =
      new Format<>(
          in ->
              new EndpointBehavior(
                  in.readUnsignedShort(), in.readUnsignedByte(), in.readUnsignedByte()),
          (out, it) -> out.writeShort(it.behavior).writeByte(it.flags).writeByte(it.algorithm));

  /** Tells whether this is End, with any of the flavors PSP, USP, USD and NEXT-CSID. */
  public boolean isEnd() {
    return (behavior >= END && behavior <= 4)
        || (behavior >= 28 && behavior <= 31)
        || (behavior >= 43 && behavior <= 50);
  }
}
