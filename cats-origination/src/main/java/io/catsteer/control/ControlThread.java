package io.catsteer.control;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one thread that owns a {@link ControlLoop}. Tasks run in order, and the loop runs once after
 * all that were waiting, so a burst of inputs costs one decision.
 */
public final class ControlThread implements Executor, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ControlThread.class);

  /** Hold-downs tend to end together. A failure must not wait behind all of them. */
  private static final int DAMPED_SERVICES_AT_ONCE = 16;

  private final ScheduledThreadPoolExecutor executor =
      new ScheduledThreadPoolExecutor(
          1, task -> new Thread(task, "control"), new ThreadPoolExecutor.DiscardPolicy());
  private final ControlLoop loop;
  private volatile LongConsumer onRun = nanos -> {};
  private boolean runQueued;
  private long timerAt = Long.MAX_VALUE;
  private @Nullable Future<?> timer;

  /** Starts a loop on the real time. That never steps back, whatever the wall clock does. */
  public ControlThread(DecisionListener listener) {
    long offset = System.currentTimeMillis() - System.nanoTime() / 1_000_000;
    loop = new ControlLoop(() -> offset + System.nanoTime() / 1_000_000, listener);
    executor.setRemoveOnCancelPolicy(true);
  }

  /** Returns the loop, for use in tasks of this thread only. */
  public ControlLoop loop() {
    return loop;
  }

  /** Tells a monitor how many nanoseconds each run took that changed a path. */
  public void onRun(LongConsumer monitor) {
    onRun = monitor;
  }

  /** Runs a task that gives the loop inputs. */
  @Override
  public void execute(Runnable task) {
    executor.execute(() -> input(task));
  }

  /** Runs such a task at a time of the loop's clock. */
  public Future<?> executeAt(long time, Runnable task) {
    return executor.schedule(() -> input(task), Math.max(time, 0) - loop.now(), MILLISECONDS);
  }

  /** Runs a task, and completes with its result once the loop has acted on it. */
  public <T> CompletableFuture<T> change(Function<ControlLoop, T> task) {
    return CompletableFuture.supplyAsync(() -> task.apply(loop), this)
        .thenApplyAsync(result -> result, this::afterNextRun);
  }

  /** Runs a task that gives the loop nothing, once the loop has acted on every input before. */
  public void afterNextRun(Runnable task) {
    executor.execute(() -> afterRun(task));
  }

  /** Reads from the loop once it has acted on every input before. */
  public <T> CompletableFuture<T> read(Function<ControlLoop, T> reader) {
    return CompletableFuture.supplyAsync(() -> reader.apply(loop), this::afterNextRun);
  }

  private void input(Runnable task) {
    guarded(task);
    if (!runQueued) {
      runQueued = true;
      afterNextRun(() -> {});
    }
  }

  private void afterRun(Runnable task) {
    if (runQueued) {
      runQueued = false;
      guarded(this::run);
      // Also after a fault, so that one service cannot stop the clock for the others.
      wakeAt(loop.nextRun());
    }
    task.run();
  }

  private void run() {
    long start = System.nanoTime();
    long changesBefore = loop.journal().changedPaths();
    loop.run(DAMPED_SERVICES_AT_ONCE);
    if (loop.journal().changedPaths() != changesBefore) {
      onRun.accept(System.nanoTime() - start);
    }
  }

  private void wakeAt(long next) {
    if (next < timerAt) {
      if (timer != null) {
        timer.cancel(false);
      }
      timerAt = next;
      timer = executeAt(next, () -> timerAt = Long.MAX_VALUE);
    }
  }

  private static void guarded(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException e) {
      LOG.error("internal error in the control loop, which goes on; please report it", e);
    }
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
