package io.catsteer.bgp.message;

import org.jspecify.annotations.Nullable;

/** The codes and subcodes of a NOTIFICATION that have a name. Each prints as words. */
public enum ErrorCode {
  BAD_HEADER(1, 0, "message header error"),
  NOT_SYNCHRONIZED(1, 1, "connection not synchronized"),
  BAD_MESSAGE_LENGTH(1, 2, "bad message length"),
  BAD_MESSAGE_TYPE(1, 3, "bad message type"),
  MALFORMED_OPEN(2, 0, "OPEN error"),
  UNSUPPORTED_VERSION(2, 1, "unsupported version"),
  BAD_PEER_AS(2, 2, "bad peer AS"),
  BAD_IDENTIFIER(2, 3, "bad BGP identifier"),
  UNSUPPORTED_PARAMETER(2, 4, "unsupported optional parameter"),
  BAD_HOLD_TIME(2, 6, "unacceptable hold time"),
  UNSUPPORTED_CAPABILITY(2, 7, "unsupported capability"),
  ROLE_MISMATCH(2, 11, "role mismatch"),
  MALFORMED_UPDATE(3, 0, "UPDATE error"),
  MALFORMED_ATTRIBUTE_LIST(3, 1, "malformed attribute list"),
  UNKNOWN_WELL_KNOWN_ATTRIBUTE(3, 2, "unrecognized well-known attribute"),
  MISSING_ATTRIBUTE(3, 3, "missing well-known attribute"),
  BAD_ATTRIBUTE_FLAGS(3, 4, "attribute flags error"),
  BAD_ATTRIBUTE_LENGTH(3, 5, "attribute length error"),
  BAD_ORIGIN(3, 6, "invalid ORIGIN"),
  BAD_NEXT_HOP(3, 8, "invalid NEXT_HOP"),
  BAD_OPTIONAL_ATTRIBUTE(3, 9, "optional attribute error"),
  BAD_NETWORK_FIELD(3, 10, "invalid network field"),
  MALFORMED_AS_PATH(3, 11, "malformed AS_PATH"),
  HOLD_TIMER_EXPIRED(4, 0, "hold timer expired"),
  STATE_MACHINE_ERROR(5, 0, "state machine error"),
  UNEXPECTED_IN_OPEN_SENT(5, 1, "unexpected message in OpenSent"),
  UNEXPECTED_IN_OPEN_CONFIRM(5, 2, "unexpected message in OpenConfirm"),
  UNEXPECTED_IN_ESTABLISHED(5, 3, "unexpected message in Established"),
  CEASE(6, 0, "cease"),
  TOO_MANY_ROUTES(6, 1, "maximum number of prefixes reached"),
  SHUTDOWN(6, 2, "administrative shutdown"),
  PEER_DECONFIGURED(6, 3, "peer de-configured"),
  ADMINISTRATIVE_RESET(6, 4, "administrative reset"),
  CONNECTION_REJECTED(6, 5, "connection rejected"),
  CONFIGURATION_CHANGE(6, 6, "configuration change"),
  COLLISION(6, 7, "connection collision resolution"),
  OUT_OF_RESOURCES(6, 8, "out of resources"),
  HARD_RESET(6, 9, "hard reset"),
  BFD_DOWN(6, 10, "BFD down"),
  BAD_ROUTE_REFRESH(7, 0, "ROUTE-REFRESH error"),
  SEND_HOLD_TIMER_EXPIRED(8, 0, "send hold timer expired");

  final int code;
  final int subcode;
  private final String words;

  ErrorCode(int code, int subcode, String words) {
    this.code = code;
    this.subcode = subcode;
    this.words = words;
  }

  /** Returns the name of the pair, else that of the code alone, else null. */
  static @Nullable ErrorCode nearest(int code, int subcode) {
    ErrorCode nearest = null;
    for (ErrorCode named : values()) {
      if (named.code == code && (named.subcode == 0 || named.subcode == subcode)) {
        nearest = named;
      }
    }
    return nearest;
  }

  @Override
  public String toString() {
    return words;
  }
}
