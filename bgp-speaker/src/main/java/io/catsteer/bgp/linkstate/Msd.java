package io.catsteer.bgp.linkstate;

/** One kind of maximum SID depth (RFC 8814). */
public record Msd(int type, int depth) {
  /** How many labels a router can push (RFC 8491 §5). */
  public static final int MPLS_IMPOSITION = 1;

  /** How many SRv6 SIDs it can put in an encapsulation (RFC 9352 §4.3). */
  public static final int SRV6_ENCAPSULATION = 44;

  static final Format<Msd> FORMAT =
      new Format<>(
          in -> new Msd(in.readUnsignedByte(), in.readUnsignedByte()),
          (out, msd) -> out.writeByte(msd.type).writeByte(msd.depth));
}
