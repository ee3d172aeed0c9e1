package io.catsteer.app.daemon;

/** The API was asked to change an entry that the configuration file defines. */
public final class ConflictException extends RuntimeException {
  ConflictException(String message) {
    super(message);
  }
}
