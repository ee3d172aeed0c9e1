package io.catsteer.transport;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.slf4j.Logger;

/**
 * Warnings that a peer can cause at will: ten a minute pass, and the rest are counted. For one
 * thread.
 */
public final class ThrottledLog {
  private static final int LIMIT = 10;
  private static final long WINDOW = TimeUnit.MINUTES.toNanos(1);

  private final Logger log;
  private final LongSupplier nanoTime;
  private long windowStart;
  private long seen;

  public ThrottledLog(Logger log) {
    this(log, System::nanoTime);
  }

  ThrottledLog(Logger log, LongSupplier nanoTime) {
    this.log = log;
    this.nanoTime = nanoTime;
  }

  /** Logs in SLF4J's format, or counts the line as left out. */
  public void warn(String format, Object... arguments) {
    long now = nanoTime.getAsLong();
    if (seen == 0 || now - windowStart >= WINDOW) {
      if (seen > LIMIT) {
        log.warn("{} warnings like the next were left out", seen - LIMIT);
      }
      windowStart = now;
      seen = 0;
    }
    if (++seen <= LIMIT) {
      log.warn(seen == LIMIT ? format + " (no more of these for a minute)" : format, arguments);
    }
  }
}
