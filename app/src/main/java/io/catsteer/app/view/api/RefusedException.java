package io.catsteer.app.view.api;

/** A request that is answered with an HTTP status of its own. */
final class RefusedException extends RuntimeException {
  final int status;

  RefusedException(int status, String message) {
    super(message);
    this.status = status;
  }
}
