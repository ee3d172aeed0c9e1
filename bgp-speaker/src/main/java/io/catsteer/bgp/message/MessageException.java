package io.catsteer.bgp.message;

/** An error that ends the session. Milder ones come in {@link Update#errors}. */
public final class MessageException extends Exception {
  private final MessageError error;
  private final Notification notification;

  MessageException(int offset, String reason, ErrorCode code, byte... data) {
    super(reason + " (at octet " + offset + ")");
    this.error = new MessageError(MessageError.Scope.RESET, offset, reason);
    this.notification = Notification.of(code, data);
  }

  public MessageError error() {
    return error;
  }

  /** Returns what to tell the peer. */
  public Notification notification() {
    return notification;
  }
}
