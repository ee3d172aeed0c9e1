package io.catsteer.bgp.message;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The autonomous systems that a route has crossed, the nearest first (RFC 4271 §5.1.2). */
public record AsPath(List<Segment> segments) {
  static final AsPath EMPTY = new AsPath(List.of());

  private static final int MAX_SEGMENT = 255;

  /** The kinds of segment, whose codes count from 1. */
  public enum Kind {
    SET(1),
    SEQUENCE(2),
    CONFED_SEQUENCE(3),
    CONFED_SET(4);

    private final int code;

    Kind(int code) {
      this.code = code;
    }
  }

  /** A run of AS numbers. */
  public record Segment(Kind kind, List<Long> numbers) {
    public Segment {
      numbers = List.copyOf(numbers);
      checkArgument(
          !numbers.isEmpty() && numbers.size() <= MAX_SEGMENT, "a segment has 1 to 255 numbers");
    }

    /** Returns what this adds to the length of a path (RFC 4271 §9.1.2.2, RFC 5065 §5.3). */
    int length() {
      return switch (kind) {
        case SET -> 1;
        case SEQUENCE -> numbers.size();
        case CONFED_SEQUENCE, CONFED_SET -> 0;
      };
    }

    @Override
    public String toString() {
      String text = numbers.stream().map(String::valueOf).collect(joining(" "));
      return switch (kind) {
        case SET -> "{" + text + "}";
        case SEQUENCE -> text;
        case CONFED_SEQUENCE -> "(" + text + ")";
        case CONFED_SET -> "[" + text + "]";
      };
    }
  }

  public AsPath {
    segments = List.copyOf(segments);
  }

  /** Reads a well-formed value whose numbers have {@code width} octets. */
  static AsPath decode(byte[] in, int from, int to, int width) {
    if (from == to) {
      return EMPTY;
    }
    List<Segment> segments = new ArrayList<>();
    for (int at = from; at < to; ) {
      Kind kind = Kind.values()[in[at] - 1];
      int count = Bytes.u8(in, at + 1);
      List<Long> numbers = new ArrayList<>(count);
      for (at += 2; numbers.size() < count; at += width) {
        numbers.add(width == 4 ? Bytes.u32(in, at) : Bytes.u16(in, at));
      }
      segments.add(new Segment(kind, numbers));
    }
    return new AsPath(segments);
  }

  byte[] encode(int width) {
    int size = 0;
    for (Segment segment : segments) {
      size += 2 + width * segment.numbers().size();
    }
    ByteBuffer out = ByteBuffer.allocate(size);
    for (Segment segment : segments) {
      out.put((byte) segment.kind().code).put((byte) segment.numbers().size());
      for (long as : segment.numbers()) {
        if (width == 4) {
          out.putInt((int) as);
        } else {
          out.putChar(TwoOctetAs.narrow(as));
        }
      }
    }
    return out.array();
  }

  /** Returns the length that route selection compares. */
  public int length() {
    int length = 0;
    for (Segment segment : segments) {
      length += segment.length();
    }
    return length;
  }

  public boolean contains(long as) {
    for (Segment segment : segments) {
      if (segment.numbers().contains(as)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the AS from which the route came into ours, or 0 if the path does not tell. */
  public long neighbor() {
    return segments.isEmpty() || segments.get(0).kind() != Kind.SEQUENCE
        ? 0
        : segments.get(0).numbers().get(0);
  }

  /** Returns the AS in which the route began, or 0 if the path does not tell. */
  public long origin() {
    Segment last = segments.isEmpty() ? null : segments.get(segments.size() - 1);
    return last == null || last.kind() != Kind.SEQUENCE
        ? 0
        : last.numbers().get(last.numbers().size() - 1);
  }

  /** Returns the path as it leaves {@code as}, without the segments of a confederation. */
  AsPath leaving(long as) {
    List<Segment> result = new ArrayList<>(segments);
    result.removeIf(segment -> segment.length() == 0);
    List<Long> first = new ArrayList<>(List.of(as));
    if (!result.isEmpty()
        && result.get(0).kind() == Kind.SEQUENCE
        && result.get(0).length() < MAX_SEGMENT) {
      first.addAll(result.remove(0).numbers());
    }
    result.add(0, new Segment(Kind.SEQUENCE, first));
    return new AsPath(result);
  }

  @Override
  public String toString() {
    return segments.stream().map(Segment::toString).collect(joining(" "));
  }
}
