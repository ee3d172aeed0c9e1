package io.catsteer.simulator;

/** An experiment cannot be run as it was described. */
public final class ExperimentException extends RuntimeException {
  ExperimentException(String message) {
    super(message);
  }
}
