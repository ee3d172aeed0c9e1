package io.catsteer.bgp.message;

import static io.catsteer.bgp.message.Attribute.OPTIONAL;
import static io.catsteer.bgp.message.Attribute.TRANSITIVE;
import static io.catsteer.bgp.message.AttributeType.AS4_AGGREGATOR;
import static io.catsteer.bgp.message.AttributeType.AS4_PATH;
import static io.catsteer.bgp.message.AttributeType.MP_REACH_NLRI;
import static io.catsteer.bgp.message.AttributeType.MP_UNREACH_NLRI;
import static io.catsteer.bgp.message.AttributeType.NEXT_HOP;
import static io.catsteer.bgp.message.AttributeType.TUNNEL_ENCAPSULATION;
import static io.catsteer.bgp.message.Bytes.u8;
import static io.catsteer.bgp.message.MessageError.Scope.DISCARD_ATTRIBUTE;
import static io.catsteer.bgp.message.MessageError.Scope.WITHDRAW;

import io.catsteer.bgp.message.MessageError.Scope;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks the attributes of one UPDATE, and keeps the sound ones (RFC 7606 §3 and §4). */
final class AttributeReader {
  private final MessageDecoder session;
  private final byte[] in;
  private final List<MessageError> errors;
  private final long[] seen = new long[256 / Long.SIZE];

  /** The attributes to keep are those gathered so far, and then this run of the message. */
  private byte[] gathered = new byte[0];

  private int runStart;
  private int runEnd;

  // Where the attributes start that the UPDATE's decoder reads itself, or -1.
  int reachAt = -1;
  int unreachAt = -1;
  int nextHopAt = -1;
  int tunnelAt = -1;

  AttributeReader(MessageDecoder session, byte[] in, List<MessageError> errors) {
    this.session = session;
    this.in = in;
    this.errors = errors;
  }

  PathAttributes read(int from, int to) throws MessageException {
    for (int at = from; at < to; ) {
      int end = Attribute.valueAt(in, at) > to ? Integer.MAX_VALUE : Attribute.endAt(in, at);
      if (end > to) {
        overrun(at, at + 1 < to ? AttributeType.of(u8(in, at + 1)) : null);
        break;
      }
      readOne(at, end, to < in.length);
      at = end;
    }
    PathAttributes attributes = new PathAttributes(kept());
    return session.fourOctetAs() ? attributes : TwoOctetAs.widen(attributes);
  }

  /** Tells whether the message has this attribute, sound or not. */
  boolean saw(AttributeType type) {
    return saw(type.code);
  }

  private boolean saw(int code) {
    return (seen[code >> 6] & 1L << code) != 0;
  }

  static boolean hasRightFlags(AttributeType type, byte flags) {
    return (flags & (OPTIONAL | TRANSITIVE)) == type.flags;
  }

  private void overrun(int at, @Nullable AttributeType type) throws MessageException {
    String reason = (type == null ? "the last attribute" : type) + " runs past the attributes";
    if (type == MP_REACH_NLRI || type == MP_UNREACH_NLRI) {
      throw new MessageException(at, reason, ErrorCode.MALFORMED_ATTRIBUTE_LIST);
    }
    errors.add(new MessageError(WITHDRAW, at, reason));
  }

  private void readOne(int at, int end, boolean classicNlri) throws MessageException {
    int code = u8(in, at + 1);
    AttributeType type = AttributeType.of(code);
    if (saw(code)) {
      String reason = (type == null ? "attribute " + code : type) + " is repeated";
      if (type == MP_REACH_NLRI || type == MP_UNREACH_NLRI) {
        throw new MessageException(at, reason, ErrorCode.MALFORMED_ATTRIBUTE_LIST);
      }
      errors.add(new MessageError(DISCARD_ATTRIBUTE, at, reason));
      return;
    }
    seen[code >> 6] |= 1L << code;
    if (type == null) {
      if ((in[at] & OPTIONAL) == 0) {
        throw new MessageException(
            at,
            "attribute " + code + " is marked well-known, but is unknown",
            ErrorCode.UNKNOWN_WELL_KNOWN_ATTRIBUTE,
            Arrays.copyOfRange(in, at, end));
      }
      keep(at, end);
    } else if (type == MP_REACH_NLRI) {
      reachAt = at;
    } else if (type == MP_UNREACH_NLRI) {
      unreachAt = at;
    } else if (type == NEXT_HOP) {
      // RFC 4760 §3: beside MP_REACH_NLRI alone, it is ignored.
      nextHopAt = classicNlri && isSound(type, at, end) ? at : -1;
    } else if (isSound(type, at, end)) {
      tunnelAt = type == TUNNEL_ENCAPSULATION ? at : tunnelAt;
      keep(at, end);
    }
  }

  private boolean isSound(AttributeType type, int at, int end) {
    if (type.isInternal() && session.sender() == MessageDecoder.Sender.EXTERNAL) {
      return reject(DISCARD_ATTRIBUTE, at, type + " comes from an eBGP peer");
    }
    if ((type == AS4_PATH || type == AS4_AGGREGATOR) && session.fourOctetAs()) {
      return reject(DISCARD_ATTRIBUTE, at, type + " comes from a peer with four-octet AS numbers");
    }
    if (!hasRightFlags(type, in[at])) {
      return reject(WITHDRAW, at, type + " has a wrong optional or transitive bit");
    }
    String fault = AttributeSyntax.fault(type, in, Attribute.valueAt(in, at), end, session);
    return fault == null || reject(type.whenMalformed, at, type + " " + fault);
  }

  private boolean reject(Scope scope, int at, String reason) {
    errors.add(new MessageError(scope, at, reason));
    return false;
  }

  private void keep(int at, int end) {
    if (at != runEnd) {
      gathered = kept();
      runStart = at;
    }
    runEnd = end;
  }

  private byte[] kept() {
    if (runStart == runEnd) {
      return gathered;
    }
    byte[] all = new byte[gathered.length + runEnd - runStart];
    System.arraycopy(in, runStart, all, Bytes.put(all, 0, gathered), runEnd - runStart);
    return all;
  }
}
