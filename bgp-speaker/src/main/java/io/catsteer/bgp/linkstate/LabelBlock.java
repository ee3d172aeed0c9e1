package io.catsteer.bgp.linkstate;

import static com.google.common.base.Preconditions.checkArgument;

import io.netty.buffer.ByteBuf;
import java.util.List;

/** An SRGB or an SRLB (RFC 9085 §2.1.2 and §2.1.4). */
public record LabelBlock(int flags, List<Range> ranges) {
  /** A run of {@code size} labels. */
  public record Range(int first, int size) {}

  /** The header of the SID/Label TLV that holds a range's first label: code 1161, length 3. */
  private static final int FIRST_LABEL = 1161 << 16 | 3;

  private static final Format<List<Range>> RANGES =
      new Format<>(
              LabelBlock::range,
              (out, range) ->
                  out.writeMedium(range.size()).writeInt(FIRST_LABEL).writeMedium(range.first()))
          .repeated();

  static final Format<LabelBlock> FORMAT =
      new Format<>(
          in -> new LabelBlock(in.readUnsignedByte(), RANGES.reader().read(in.skipBytes(1))),
          (out, block) ->
              RANGES.writer().accept(out.writeByte(block.flags).writeZero(1), block.ranges));

  public LabelBlock {
    ranges = List.copyOf(ranges);
  }

  private static Range range(ByteBuf in) {
    int size = in.readUnsignedMedium();
    checkArgument(in.readInt() == FIRST_LABEL, "a range starts at a label");
    return new Range((int) Formats.labelOrIndex(in.readSlice(3)), size);
  }
}
