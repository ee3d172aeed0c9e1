package io.catsteer.pcep;

/** Hears of each step of a session, on the event loop. */
interface Observer {
  Observer NONE = new Observer() {};

  default void up() {}

  default void error(String description) {}

  default void ended(String reason) {}
}
