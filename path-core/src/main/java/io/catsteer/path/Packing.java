package io.catsteer.path;

import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import org.jspecify.annotations.Nullable;

/**
 * How much of the MSD a list takes, with its uSIDs in containers (RFC 9800 §6.2).
 *
 * @param depth the number of SIDs that the headend pushes
 * @param block the locator block of the last of them, if that is a container that can take more
 * @param freeBits what is left of that container
 */
record Packing(int depth, @Nullable Block block, int freeBits) {
  static final Packing EMPTY = new Packing(0, null, 0);

  record Block(int length, Bits prefix) {}

  /** All that packing looks at in a SID that may follow others in a container. */
  record Csid(Block block, int length, boolean shifts) {
    /** Returns null for a SID that needs an entry of its own. */
    static @Nullable Csid of(@Nullable Sid sid) {
      if (!(sid instanceof Srv6Sid srv6) || srv6.structure() == null) {
        return null;
      }
      SidStructure parts = srv6.structure();
      boolean shifts = MicroSids.isNextCsid(parts.behavior());
      int length = parts.node() + parts.function() + (shifts ? 0 : parts.argument());
      Bits bits = Bits.of(srv6.address());
      // §6.1. A CSID of zero would read as the container's end, and stray bits would be lost.
      boolean valid =
          parts.block() > 0
              && (shifts ? parts.totalLength() == Bits.SIZE : parts.totalLength() <= Bits.SIZE)
              && !bits.left(parts.block()).isZero()
              && bits.left(parts.block() + length).isZero();
      return valid
          ? new Csid(
              new Block(parts.block(), bits.right(Bits.SIZE - parts.block())), length, shifts)
          : null;
    }
  }

  /** Tells whether a SID fits the last container. */
  boolean takes(@Nullable Csid csid) {
    return csid != null && csid.length() <= freeBits && csid.block().equals(block);
  }

  Packing then(@Nullable Csid csid) {
    int deeper = takes(csid) ? depth : depth + 1;
    if (csid == null || !csid.shifts()) {
      return new Packing(deeper, null, 0);
    }
    int free = deeper == depth ? freeBits : Bits.SIZE - csid.block().length();
    return new Packing(deeper, csid.block(), free - csid.length());
  }

  /** Tells whether whatever follows would leave this list no deeper than the other. */
  boolean isAsGoodAs(Packing other) {
    return depth != other.depth
        ? depth < other.depth
        : other.block == null || (freeBits >= other.freeBits && other.block.equals(block));
  }
}
