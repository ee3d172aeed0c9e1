package io.catsteer.bgp.message;

import static io.catsteer.bgp.message.Bytes.u16;
import static io.catsteer.bgp.message.Bytes.u8;
import static io.catsteer.bgp.message.Message.HEADER_LENGTH;

import io.catsteer.srpolicy.wire.CatsCodePoints;

/**
 * Reads messages in the light of what a session has agreed. It keeps no state, and throws nothing
 * but {@link MessageException}, whatever the input.
 *
 * @param fourOctetAs whether both sides offered four-octet AS numbers
 * @param extendedMessages whether we offered extended messages
 */
public record MessageDecoder(
    CatsCodePoints codePoints, Sender sender, boolean fourOctetAs, boolean extendedMessages) {
  static final int MARKER_LENGTH = 16;

  /** Whose messages these are, which decides whether LOCAL_PREF is filled in or discarded. */
  public enum Sender {
    INTERNAL,
    EXTERNAL,
    UNKNOWN
  }

  /** Returns a decoder for messages of no known session, which assumes every capability. */
  public static MessageDecoder offline(CatsCodePoints codePoints) {
    return new MessageDecoder(codePoints, Sender.UNKNOWN, true, true);
  }

  /** Checks the header at the start of the array, and returns the length of its message. */
  public int length(byte[] in) throws MessageException {
    for (int at = 0; at < Math.min(in.length, MARKER_LENGTH); at++) {
      if (in[at] != (byte) 0xFF) {
        throw new MessageException(at, "the marker is not all ones", ErrorCode.NOT_SYNCHRONIZED);
      }
    }
    if (in.length < HEADER_LENGTH) {
      throw new MessageException(in.length, "the header is cut short", ErrorCode.BAD_HEADER);
    }
    int length = u16(in, 16);
    int most = extendedMessages ? Message.MAX_EXTENDED_LENGTH : Message.MAX_LENGTH;
    boolean fits =
        switch (u8(in, 18)) {
          case MessageType.OPEN -> length >= 29 && length <= Message.MAX_LENGTH;
          case MessageType.UPDATE, MessageType.ROUTE_REFRESH -> length >= 23 && length <= most;
          case MessageType.NOTIFICATION -> length >= 21 && length <= most;
          case MessageType.KEEPALIVE -> length == HEADER_LENGTH;
          default ->
              throw new MessageException(
                  18,
                  "message type " + u8(in, 18) + " is unknown",
                  ErrorCode.BAD_MESSAGE_TYPE,
                  in[18]);
        };
    if (!fits) {
      throw badLength(in, "a message of type " + in[18] + " cannot have " + length + " octets");
    }
    return length;
  }

  /** Reads an array that holds exactly one message. The result does not refer to the array. */
  public Message decode(byte[] in) throws MessageException {
    int length = length(in);
    if (length != in.length) {
      throw badLength(in, "the header says " + length + " octets, but there are " + in.length);
    }
    return switch (u8(in, 18)) {
      case MessageType.OPEN -> OpenDecoder.decode(in);
      case MessageType.UPDATE -> new UpdateDecoder(this, in).decode();
      case MessageType.NOTIFICATION ->
          new Notification(u8(in, 19), u8(in, 20), Bytes.octets(in, 21, length));
      case MessageType.ROUTE_REFRESH ->
          new Message.RouteRefresh(new AfiSafi(u16(in, 19), u8(in, 22)), u8(in, 21));
      default -> new Message.Keepalive();
    };
  }

  private static MessageException badLength(byte[] in, String reason) {
    return new MessageException(16, reason, ErrorCode.BAD_MESSAGE_LENGTH, in[16], in[17]);
  }
}
