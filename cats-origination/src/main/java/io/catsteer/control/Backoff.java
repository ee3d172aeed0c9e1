package io.catsteer.control;

import java.time.Duration;

/**
 * Delays the return of an instance that keeps failing. A failure counts at once, and so does the
 * first return; each failure soon after a return doubles the wait.
 *
 * @param out whether the instance is dead, or its return is being delayed
 * @param until when the wait ends; once it is back, when it came back
 */
public record Backoff(boolean out, long waitMs, long until) {
  public static final Backoff NONE = new Backoff(false, 0, Long.MIN_VALUE);

  private static final int FIRST_WAITS_PER_HOLD_DOWN = 5;

  /** The longest wait, and also how long an instance must stay up to be forgiven. */
  private static final int MOST_HOLD_DOWNS = 12;

  Backoff after(boolean down, Duration holdDown, long now) {
    if (down && !out) {
      long longest = MOST_HOLD_DOWNS * holdDown.toMillis();
      long first = holdDown.toMillis() / FIRST_WAITS_PER_HOLD_DOWN;
      long wait = now >= until + longest ? 0 : Math.min(longest, Math.max(first, 2 * waitMs));
      return new Backoff(true, wait, now + wait);
    }
    return !down && out && now >= until ? new Backoff(false, waitMs, now) : this;
  }
}
