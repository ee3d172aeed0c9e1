package io.catsteer.bgp.message;

import static com.google.common.base.Preconditions.checkState;
import static io.catsteer.bgp.message.AttributeType.MP_REACH_NLRI;
import static io.catsteer.bgp.message.AttributeType.MP_UNREACH_NLRI;
import static io.catsteer.bgp.message.AttributeType.NEXT_HOP;

import io.catsteer.srpolicy.model.IpAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Writes whole messages. An UPDATE may come out longer than a session allows, or than its length
 * field can say, so the caller compares the array's length with its limit.
 */
public final class MessageEncoder {
  private MessageEncoder() {}

  public static byte[] open(Open open) {
    ByteBuffer capabilities = ByteBuffer.allocate(253);
    for (Capability capability : open.capabilities()) {
      CapabilityCodec.encode(capability, capabilities);
    }
    int length = capabilities.position();
    int parameters = length == 0 ? 0 : 2 + length;
    ByteBuffer out = start(MessageType.OPEN, 10 + parameters);
    out.put((byte) OpenDecoder.VERSION).putChar(TwoOctetAs.narrow(open.as()));
    out.putChar((char) open.holdTime()).put(open.routerId().toByteArray()).put((byte) parameters);
    if (length > 0) {
      out.put((byte) OpenDecoder.CAPABILITIES).put((byte) length).put(capabilities.flip());
    }
    return finish(out);
  }

  public static byte[] keepalive() {
    return finish(start(MessageType.KEEPALIVE, 0));
  }

  /** Writes a NOTIFICATION, with its data cut to fit any session. */
  public static byte[] notification(Notification notification) {
    byte[] data = notification.data().toByteArray();
    int length = Math.min(data.length, Message.MAX_LENGTH - Message.HEADER_LENGTH - 2);
    ByteBuffer out = start(MessageType.NOTIFICATION, 2 + length);
    out.put((byte) notification.code()).put((byte) notification.subcode());
    return finish(out.put(data, 0, length));
  }

  /**
   * Writes the UPDATE of one route, with MP_REACH_NLRI first (RFC 7606 §5.1).
   *
   * @param fourOctetAs whether both sides offered four-octet AS numbers
   */
  public static byte[] announce(
      Nlri nlri, IpAddress nextHop, PathAttributes attributes, boolean fourOctetAs) {
    PathAttributes sent = fourOctetAs ? attributes : TwoOctetAs.narrow(attributes);
    Family family = nlri.family();
    if (family == Family.IPV4_UNICAST && !nextHop.isIpv6()) {
      byte[] wire = sent.with(NEXT_HOP, nextHop.toByteArray()).wire;
      ByteBuffer out = start(MessageType.UPDATE, 4 + wire.length + nlri.wire.length);
      return finish(out.putInt(wire.length).put(wire).put(nlri.wire));
    }
    byte[] hop = (family == Family.IPV6_UNICAST ? nextHop.toIpv6() : nextHop).toByteArray();
    int rest = 2 + hop.length + nlri.wire.length;
    byte[] out = startMultiprotocol(MP_REACH_NLRI, family, rest, sent.wire.length);
    int at = out.length - sent.wire.length - rest;
    out[at] = (byte) hop.length;
    int reserved = Bytes.put(out, at + 1, hop);
    Bytes.put(out, Bytes.put(out, reserved + 1, nlri.wire), sent.wire);
    return out;
  }

  /**
   * Writes the UPDATE that withdraws one route. Several would fit, but of several SR Policies GoBGP
   * 3.10 removes only one and keeps the rest for ever.
   */
  public static byte[] withdraw(Nlri nlri) {
    return unreachable(nlri.family(), nlri.wire);
  }

  public static byte[] endOfRib(Family family) {
    return unreachable(family, new byte[0]);
  }

  private static byte[] unreachable(Family family, byte[] nlri) {
    if (family == Family.IPV4_UNICAST) {
      ByteBuffer out = start(MessageType.UPDATE, 4 + nlri.length);
      return finish(out.putChar((char) nlri.length).put(nlri).putChar((char) 0));
    }
    byte[] out = startMultiprotocol(MP_UNREACH_NLRI, family, nlri.length, 0);
    Bytes.put(out, out.length - nlri.length, nlri);
    return out;
  }

  /**
   * Writes an UPDATE as far as the SAFI, with room for the {@code rest} of that attribute and for
   * the {@code others}.
   */
  private static byte[] startMultiprotocol(
      AttributeType type, Family family, int rest, int others) {
    int value = 3 + rest;
    boolean extended = value > 0xFF;
    int attributes = (extended ? 4 : 3) + value + others;
    byte[] out = withHeader(MessageType.UPDATE, 4 + attributes);
    int at = Bytes.put16(out, Message.HEADER_LENGTH + 2, attributes);
    out[at++] = (byte) (type.flags | (extended ? Attribute.EXTENDED_LENGTH : 0));
    out[at++] = (byte) type.code;
    if (extended) {
      out[at++] = (byte) (value >> 8);
    }
    out[at++] = (byte) value;
    out[Bytes.put16(out, at, family.afi())] = (byte) family.safi();
    return out;
  }

  private static ByteBuffer start(int type, int bodyLength) {
    return ByteBuffer.wrap(withHeader(type, bodyLength)).position(Message.HEADER_LENGTH);
  }

  private static byte[] withHeader(int type, int bodyLength) {
    byte[] message = new byte[Message.HEADER_LENGTH + bodyLength];
    Arrays.fill(message, 0, MessageDecoder.MARKER_LENGTH, (byte) 0xFF);
    message[Bytes.put16(message, MessageDecoder.MARKER_LENGTH, message.length)] = (byte) type;
    return message;
  }

  private static byte[] finish(ByteBuffer out) {
    checkState(out.arrayOffset() == 0 && !out.hasRemaining(), "the message is not full");
    return out.array();
  }
}
