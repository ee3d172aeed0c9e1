package io.catsteer.pcep.message;

/** Octets that cannot be read. Out of {@link MessageCodec}, it means that the session must end. */
public final class PcepFormatException extends Exception {
  private final int offset;
  private final ErrorCode error;

  PcepFormatException(int offset, String reason, ErrorCode error) {
    super(reason, null, false, false);
    this.offset = offset;
    this.error = error;
  }

  /** Returns the place of the fault, from the start of the message. */
  public int offset() {
    return offset;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  ErrorCode error() {
    return error;
  }
}
