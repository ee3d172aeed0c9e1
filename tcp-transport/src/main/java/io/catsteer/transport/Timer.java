package io.catsteer.transport;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A protocol timer, for use on its event loop alone. Putting it off only moves a deadline, so a
 * hold timer can be restarted for every message.
 */
public final class Timer {
  private final ScheduledExecutorService loop;
  private final Runnable onExpiry;
  private @Nullable Future<?> wakeUp;
  private long deadline;

  public Timer(ScheduledExecutorService loop, Runnable onExpiry) {
    this.loop = loop;
    this.onExpiry = onExpiry;
  }

  /** Starts the timer, or starts it again. As in BGP and PCEP, a time of zero means never. */
  public void start(Duration time) {
    long nanos = time.toNanos();
    long previous = deadline;
    deadline = System.nanoTime() + nanos;
    if (nanos == 0 || deadline - previous < 0) {
      stop();
    }
    if (nanos != 0 && wakeUp == null) {
      wakeUp = loop.schedule(this::wake, nanos, NANOSECONDS);
    }
  }

  /** Starts with 75% to 100% of the time, so that peers do not fall into step (RFC 4271 §10). */
  public void startWithJitter(Duration time) {
    double factor = ThreadLocalRandom.current().nextDouble(0.75, 1);
    start(Duration.ofNanos((long) (time.toNanos() * factor)));
  }

  public void stop() {
    if (wakeUp != null) {
      wakeUp.cancel(false);
      wakeUp = null;
    }
  }

  public boolean isRunning() {
    return wakeUp != null;
  }

  private void wake() {
    long left = deadline - System.nanoTime();
    if (left > 0) {
      wakeUp = loop.schedule(this::wake, left, NANOSECONDS);
    } else {
      wakeUp = null;
      onExpiry.run();
    }
  }
}
