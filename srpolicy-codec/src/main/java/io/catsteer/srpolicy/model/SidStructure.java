package io.catsteer.srpolicy.model;

/**
 * What an SRv6 SID does, and the lengths in bits of its four parts (RFC 9830 §2.4.4.2.4).
 *
 * @param behavior a code of IANA's "SRv6 Endpoint Behaviors"
 */
public record SidStructure(int behavior, int block, int node, int function, int argument) {
  public static final int END_DX6 = 16;
  public static final int END_DX4 = 17;

  /** Leaves the behaviour to the headend. */
  public static final int OPAQUE = 0xFFFF;

  public SidStructure {
    Unsigned.check("behavior", behavior, 16);
    Unsigned.check("block length", block, 8);
    Unsigned.check("node length", node, 8);
    Unsigned.check("function length", function, 8);
    Unsigned.check("argument length", argument, 8);
  }

  /** Returns the sum of the four lengths, which is at most 128 in a valid SID. */
  public int totalLength() {
    return block + node + function + argument;
  }
}
