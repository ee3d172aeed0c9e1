package io.catsteer.bgp.message;

/** The type octet of the header. */
final class MessageType {
  static final int OPEN = 1;
  static final int UPDATE = 2;
  static final int NOTIFICATION = 3;
  static final int KEEPALIVE = 4;
  static final int ROUTE_REFRESH = 5;

  private MessageType() {}
}
