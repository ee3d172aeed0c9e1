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
    ByteBuffer out =
        startMultiprotocol(
            MP_REACH_NLRI, family, 2 + hop.length + nlri.wire.length, sent.wire.length);
    out.put((byte) hop.length).put(hop).put((byte) 0).put(nlri.wire);
    return finish(out.put(sent.wire));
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
    return finish(startMultiprotocol(MP_UNREACH_NLRI, family, nlri.length, 0).put(nlri));
  }

  /**
   * Writes an UPDATE as far as the SAFI, with room for the {@code rest} of that attribute and for
   * the {@code others}.
   */
  private static ByteBuffer startMultiprotocol(
      AttributeType type, Family family, int rest, int others) {
    int value = 3 + rest;
    boolean extended = value > 0xFF;
    int attributes = (extended ? 4 : 3) + value + others;
    ByteBuffer out = start(MessageType.UPDATE, 4 + attributes).putInt(attributes);
    out.put((byte) (type.flags | (extended ? Attribute.EXTENDED_LENGTH : 0))).put((byte) type.code);
    if (extended) {
      out.put((byte) (value >> 8));
    }
    return out.put((byte) value).putChar((char) family.afi()).put((byte) family.safi());
  }

  private static ByteBuffer start(int type, int bodyLength) {
    byte[] message = new byte[Message.HEADER_LENGTH + bodyLength];
    Arrays.fill(message, 0, MessageDecoder.MARKER_LENGTH, (byte) 0xFF);
    ByteBuffer out = ByteBuffer.wrap(message).position(MessageDecoder.MARKER_LENGTH);
    return out.putChar((char) message.length).put((byte) type);
  }

  private static byte[] finish(ByteBuffer out) {
    checkState(out.arrayOffset() == 0 && !out.hasRemaining(), "the message is not full");
    return out.array();
  }
}
