package io.catsteer.forwarder;

/** The kernel cannot be read or changed. The message is one line for an operator. */
public final class ForwarderException extends RuntimeException {
  ForwarderException(String message) {
    super(message);
  }
}
