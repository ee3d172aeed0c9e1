package io.catsteer.app.input.config;

/** {@code log.format}. */
public enum LogFormat {
  TEXT,
  JSON
}
