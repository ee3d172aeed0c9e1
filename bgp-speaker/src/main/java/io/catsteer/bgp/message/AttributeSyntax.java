package io.catsteer.bgp.message;

import static io.catsteer.bgp.message.Bytes.u16;
import static io.catsteer.bgp.message.Bytes.u8;

import org.jspecify.annotations.Nullable;

/** What makes the value of each attribute malformed (RFC 7606 §7). */
final class AttributeSyntax {
  /** AS_PATH and AS4_PATH of this many octets still fit one attribute when widened and merged. */
  private static final int MAX_PATH_TO_WIDEN = 16_000;

  private AttributeSyntax() {}

  /** Returns what is wrong with the value in {@code from..to}, or null if nothing is. */
  static @Nullable String fault(
      AttributeType type, byte[] in, int from, int to, MessageDecoder session) {
    int length = to - from;
    int asWidth = session.fourOctetAs() ? 4 : 2;
    if (asWidth == 2
        && length > MAX_PATH_TO_WIDEN
        && (type == AttributeType.AS_PATH || type == AttributeType.AS4_PATH)) {
      return "is too long to translate to four-octet AS numbers";
    }
    return switch (type) {
      case ORIGIN ->
          length == 1 && u8(in, from) > 2 ? "has the value " + u8(in, from) : exactly(1, length);
      case AS_PATH -> asPath(in, from, to, asWidth, session.sender());
      case AS4_PATH -> asPath(in, from, to, 4, MessageDecoder.Sender.UNKNOWN);
      case NEXT_HOP, MULTI_EXIT_DISC, LOCAL_PREF, ORIGINATOR_ID -> exactly(4, length);
      case ATOMIC_AGGREGATE -> exactly(0, length);
      case AGGREGATOR -> aggregator(in, from, to, asWidth);
      case AS4_AGGREGATOR -> aggregator(in, from, to, 4);
      case COMMUNITIES, CLUSTER_LIST -> multiple(4, length);
      case EXTENDED_COMMUNITIES -> multiple(8, length);
      case LARGE_COMMUNITIES -> multiple(12, length);
      case IPV6_EXTENDED_COMMUNITIES -> multiple(20, length);
      case LINK_STATE -> tlvsFill(in, from, to) ? null : "is not filled exactly by its TLVs";
      // These depend on the family, so the UPDATE's decoder checks them.
      case MP_REACH_NLRI, MP_UNREACH_NLRI, TUNNEL_ENCAPSULATION -> null;
      // Opaque here, so that a change in the draft costs no route.
      case EDGE_METADATA -> null;
    };
  }

  /** Tells whether TLVs with two octets each of type and length fill a range exactly. */
  static boolean tlvsFill(byte[] in, int from, int to) {
    int at = from;
    while (at + 4 <= to) {
      at += 4 + u16(in, at + 2);
    }
    return at == to;
  }

  /** Tells whether tunnels of any type, and their sub-TLVs, fill a range (RFC 9012 §13). */
  static boolean tunnelsFill(byte[] in, int from, int to) {
    if (!tlvsFill(in, from, to)) {
      return false;
    }
    for (int at = from; at < to; ) {
      int end = at + 4 + u16(in, at + 2);
      at += 4;
      while (at < end && at + (u8(in, at) < 128 ? 2 : 3) <= end) {
        at += u8(in, at) < 128 ? 2 + u8(in, at + 1) : 3 + u16(in, at + 1);
      }
      if (at != end) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable String exactly(int expected, int length) {
    return length == expected ? null : "has " + length + " octets, not " + expected;
  }

  /** RFC 7607 §2 bars AS 0 here as in a path. */
  private static @Nullable String aggregator(byte[] in, int from, int to, int width) {
    String fault = exactly(width + 4, to - from);
    return fault == null && isAsZero(in, from, width) ? "holds AS 0" : fault;
  }

  private static boolean isAsZero(byte[] in, int at, int width) {
    return u16(in, at) == 0 && u16(in, at + width - 2) == 0;
  }

  private static @Nullable String multiple(int unit, int length) {
    return length > 0 && length % unit == 0
        ? null
        : "has " + length + " octets, not a positive multiple of " + unit;
  }

  private static @Nullable String asPath(
      byte[] in, int from, int to, int width, MessageDecoder.Sender sender) {
    for (int at = from; at < to; ) {
      int end = at + 2 + (at + 2 > to ? 0 : width * u8(in, at + 1));
      if (end > to) {
        return "has a segment that runs past its end";
      }
      int kind = u8(in, at);
      // RFC 5065 §5: the segments of a confederation, 3 and 4, never cross its border.
      if (kind < 1 || kind > (sender == MessageDecoder.Sender.EXTERNAL ? 2 : 4)) {
        return "has a segment of type " + kind;
      }
      if (end == at + 2) {
        return "has an empty segment";
      }
      for (at += 2; at < end; at += width) {
        if (isAsZero(in, at, width)) {
          return "holds AS 0";
        }
      }
    }
    return null;
  }
}
