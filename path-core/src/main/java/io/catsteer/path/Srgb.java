package io.catsteer.path;

import static com.google.common.base.Preconditions.checkArgument;

import io.catsteer.srpolicy.model.MplsLabel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A router's Segment Routing Global Block: the labels that it maps indexes to (RFC 8660 §2.4). */
public record Srgb(List<Range> ranges) {
  /** A run of {@code size} labels. */
  public record Range(int first, int size) {
    public Range {
      checkArgument(
          first >= MplsLabel.FIRST_UNRESERVED && size > 0 && size - 1 <= MplsLabel.MAX - first,
          "%s labels from %s are not a valid range",
          size,
          first);
    }
  }

  public Srgb {
    ranges = List.copyOf(ranges);
  }

  long size() {
    long size = 0;
    for (Range range : ranges) {
      size += range.size();
    }
    return size;
  }

  /** Returns the label of an index, or null if the block is too small for it. */
  public @Nullable MplsLabel label(long index) {
    long rest = index;
    for (int i = 0; i < ranges.size(); i++) {
      Range range = ranges.get(i);
      if (rest >= 0 && rest < range.size()) {
        return MplsLabel.of(range.first() + (int) rest);
      }
      rest -= range.size();
    }
    return null;
  }

  /** Returns the index of a label, or -1 if it is outside the block. */
  public long indexOf(MplsLabel label) {
    long before = 0;
    for (int i = 0; i < ranges.size(); i++) {
      Range range = ranges.get(i);
      int offset = label.value() - range.first();
      if (offset >= 0 && offset < range.size()) {
        return before + offset;
      }
      before += range.size();
    }
    return -1;
  }
}
