package io.catsteer.pcep.message;

import java.util.stream.Stream;

/** The kinds of message (RFC 5440 §6.1, RFC 8231 §6, RFC 8281 §5.1, RFC 8253 §3.3). */
public enum MessageType {
  OPEN(1, "Open"),
  KEEPALIVE(2, "Keepalive"),
  REQUEST(3, "PCReq"),
  REPLY(4, "PCRep"),
  NOTIFICATION(5, "PCNtf"),
  ERROR(6, "PCErr"),
  CLOSE(7, "Close"),
  REPORT(10, "PCRpt"),
  UPDATE(11, "PCUpd"),
  INITIATE(12, "PCInitiate"),
  UNKNOWN(0, "unknown"),
  START_TLS(13, "StartTLS");

  final int code;
  private final String label;

  MessageType(int code, String label) {
    this.code = code;
    this.label = label;
  }

  static MessageType of(int code) {
    return Stream.of(values()).filter(type -> type.code == code).findFirst().orElse(UNKNOWN);
  }

  /** Returns the name that the RFCs use. */
  @Override
  public String toString() {
    return label;
  }
}
