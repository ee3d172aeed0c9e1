package io.catsteer.pcep;

/** A client's session cannot be had, or has ended. The message is one line for the operator. */
public final class PcepException extends RuntimeException {
  PcepException(String message) {
    super(message);
  }
}
