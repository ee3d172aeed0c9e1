package io.catsteer.bgp.message;

/** A BGP message (RFC 4271 §4). */
public sealed interface Message
    permits Open, Update, Notification, Message.Keepalive, Message.EndOfRib, Message.RouteRefresh {
  /** The octets of the marker, length and type. */
  int HEADER_LENGTH = 19;

  /** The most octets in a message, unless both sides offer extended messages. */
  int MAX_LENGTH = 4096;

  /** The most octets in an extended message (RFC 8654). */
  int MAX_EXTENDED_LENGTH = 65535;

  /** A sign of life. */
  record Keepalive() implements Message {}

  /** The empty UPDATE that follows a family's initial routes (RFC 4724 §2). */
  record EndOfRib(AfiSafi family) implements Message {}

  /**
   * Asks for a family's routes again (RFC 2918).
   *
   * @param subtype 0 for a request; 1 and 2 are the markers of RFC 7313
   */
  record RouteRefresh(AfiSafi family, int subtype) implements Message {}
}
