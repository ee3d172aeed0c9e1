package io.catsteer.app.input;

/** Something outside the input went wrong. The command line prints one line and exits with 1. */
public final class FailureException extends RuntimeException {
  public FailureException(String message) {
    super(message);
  }

  public FailureException(String message, Throwable cause) {
    super(message, cause);
  }
}
