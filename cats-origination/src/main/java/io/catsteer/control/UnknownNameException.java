package io.catsteer.control;

/** A service, instance or headend that was asked for does not exist. */
public final class UnknownNameException extends RuntimeException {
  public UnknownNameException(String message) {
    super(message);
  }
}
