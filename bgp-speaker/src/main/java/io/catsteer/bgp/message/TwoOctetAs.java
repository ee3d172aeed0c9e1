package io.catsteer.bgp.message;

import static io.catsteer.bgp.message.AttributeType.AGGREGATOR;
import static io.catsteer.bgp.message.AttributeType.AS4_AGGREGATOR;
import static io.catsteer.bgp.message.AttributeType.AS4_PATH;
import static io.catsteer.bgp.message.AttributeType.AS_PATH;

import io.catsteer.bgp.message.AsPath.Segment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Translates for a peer without four-octet AS numbers (RFC 6793 §4.2). Inside, all have four. */
final class TwoOctetAs {
  private static final char AS_TRANS = 23456;

  private TwoOctetAs() {}

  static char narrow(long as) {
    return as > 0xFFFF ? AS_TRANS : (char) as;
  }

  /** Returns the attributes to send to such a peer. */
  static PathAttributes narrow(PathAttributes wide) {
    AsPath path = wide.asPath();
    PathAttributes result = wide.with(AS_PATH, path.encode(2));
    List<Segment> outer = withoutConfederation(path);
    if (outer.stream().flatMap(s -> s.numbers().stream()).anyMatch(as -> as > 0xFFFF)) {
      result = result.with(AS4_PATH, new AsPath(outer).encode(4));
    }
    byte[] aggregator = wide.bytes(AGGREGATOR);
    if (aggregator != null) {
      long as = Bytes.u32(aggregator, 0);
      result =
          result.with(
              AGGREGATOR, ByteBuffer.allocate(6).putChar(narrow(as)).put(aggregator, 4, 4).array());
      if (as > 0xFFFF) {
        result = result.with(AS4_AGGREGATOR, aggregator);
      }
    }
    return result;
  }

  /** Returns the attributes that such a peer meant. */
  static PathAttributes widen(PathAttributes narrow) {
    PathAttributes result = narrow.without(AS4_PATH).without(AS4_AGGREGATOR);
    byte[] widePath = narrow.bytes(AS4_PATH);
    byte[] aggregator = narrow.bytes(AGGREGATOR);
    if (aggregator != null) {
      byte[] wide = narrow.bytes(AS4_AGGREGATOR);
      if (wide != null && Bytes.u16(aggregator, 0) != AS_TRANS) {
        // An old speaker aggregated the route later, so both AS4 attributes are out of date.
        wide = null;
        widePath = null;
      }
      result =
          result.with(
              AGGREGATOR, wide != null ? wide : ByteBuffer.allocate(8).put(2, aggregator).array());
    }
    byte[] narrowPath = narrow.bytes(AS_PATH);
    if (narrowPath == null) {
      return result;
    }
    AsPath path = AsPath.decode(narrowPath, 0, narrowPath.length, 2);
    if (widePath != null) {
      path = merge(path, AsPath.decode(widePath, 0, widePath.length, 4));
    }
    return result.with(AS_PATH, path.encode(4));
  }

  /** Puts before the wide path what old speakers have since added to the narrow one. */
  private static AsPath merge(AsPath narrow, AsPath wide) {
    int missing = narrow.length() - wide.length();
    if (missing < 0) {
      return narrow;
    }
    List<Segment> merged = new ArrayList<>();
    for (Segment segment : narrow.segments()) {
      if (segment.length() > missing) {
        if (missing > 0) {
          merged.add(new Segment(segment.kind(), segment.numbers().subList(0, missing)));
        }
        break;
      }
      merged.add(segment);
      missing -= segment.length();
    }
    merged.addAll(withoutConfederation(wide));
    return new AsPath(merged);
  }

  private static List<Segment> withoutConfederation(AsPath path) {
    return path.segments().stream().filter(segment -> segment.length() > 0).toList();
  }
}
