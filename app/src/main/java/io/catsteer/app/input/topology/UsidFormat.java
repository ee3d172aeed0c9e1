package io.catsteer.app.input.topology;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import io.catsteer.app.input.Values;
import io.catsteer.path.MicroSids;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * How a router's SRv6 SIDs are cut up if they are uSIDs (RFC 9800 §4.1): its End SID is a uN, and
 * its End.X SIDs are uAs under the same locator. The lengths are in bits.
 */
public record UsidFormat(int block, int node, int function) {
  private static final int BITS = 128;
  private static final UsidFormat USUAL = new UsidFormat(32, 16, 16);

  /** Reads {@code on}, {@code off}, or three lengths such as {@code 32/16/16}. */
  public static Optional<UsidFormat> parse(String text) {
    String expected = "expected on, off, or the bits of block, node and function, as in 32/16/16";
    List<String> parts = Splitter.on('/').splitToList(text);
    if (parts.size() != 3) {
      try {
        return Values.bool(text) ? Optional.of(USUAL) : Optional.empty();
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(expected, e);
      }
    }
    List<Integer> bits = parts.stream().map(Values.integer(1, BITS)).toList();
    checkArgument(bits.get(0) + bits.get(1) + bits.get(2) <= BITS, "a SID has only 128 bits");
    return Optional.of(new UsidFormat(bits.get(0), bits.get(1), bits.get(2)));
  }

  /** Returns an End SID as a uN, or throws an IllegalArgumentException if it cannot be one. */
  Srv6Sid end(Srv6Sid sid) {
    checkArgument(
        endsBetween(sid, block, block + node),
        "is no uN: its last bit that is set must be among the %s after the block of %s",
        node,
        block);
    return new Srv6Sid(
        sid.address(), new SidStructure(MicroSids.END, block, node, 0, BITS - block - node));
  }

  /** Returns an End.X SID as a uA, or throws an IllegalArgumentException if it cannot be one. */
  Srv6Sid endX(Srv6Sid sid) {
    int locator = block + node;
    checkArgument(
        endsBetween(sid, locator, locator + function),
        "is no uA: its last bit that is set must be among the %s after the locator of %s",
        function,
        locator);
    return new Srv6Sid(
        sid.address(),
        new SidStructure(MicroSids.END_X, block, node, function, BITS - locator - function));
  }

  /** Makes up the uN of a node by its number, in the block that begins with {@code fc00}. */
  Srv6Sid numberedEnd(int number) {
    checkArgument(
        block >= 8 && Integer.SIZE - Integer.numberOfLeadingZeros(number) <= node,
        "assign-sids runs out of uNs in the format %s",
        this);
    return end(with(IpAddress.ipv6(0xfcL << 56, 0), number, block + node));
  }

  /** Makes up a uA under a uN. Functions from 0xe000 are the usual ones for local SIDs. */
  Srv6Sid numberedEndX(Srv6Sid end, int number) {
    int value = function >= 16 ? 0xe000 + number : number;
    checkArgument(
        Integer.SIZE - Integer.numberOfLeadingZeros(value) <= function,
        "assign-sids runs out of uAs in the format %s",
        this);
    return endX(with(end.address(), value, block + node + function));
  }

  private static Srv6Sid with(IpAddress start, int value, int lastBit) {
    BigInteger bits = BigInteger.valueOf(value).shiftLeft(BITS - lastBit);
    return new Srv6Sid(
        IpAddress.ipv6(
            start.high() | bits.shiftRight(Long.SIZE).longValue(), start.low() | bits.longValue()),
        null);
  }

  private static boolean endsBetween(Srv6Sid sid, int after, int upTo) {
    int last = BITS - new BigInteger(1, sid.address().toByteArray()).getLowestSetBit();
    return last > after && last <= upTo;
  }

  @Override
  public String toString() {
    return block + "/" + node + "/" + function;
  }
}
