package io.catsteer.control.bgp;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Runs the tasks of one thread in order, never two at once. Full batches run on a second thread,
 * while the first goes on; a few tasks cost no switch of threads.
 */
final class Pipeline {
  /** Small enough that peers read the first routes while the rest are being computed. */
  private static final int BATCH = 256;

  private static final int MOST_BATCHES_BEHIND = 8;

  private final Executor worker;
  private final Runnable afterBatch;
  private final Queue<CompletableFuture<?>> running = new ArrayDeque<>();
  private List<Runnable> gathered = new ArrayList<>();

  /** The second thread ends when it has been idle for a second. */
  Pipeline(String name, Runnable afterBatch) {
    this.afterBatch = afterBatch;
    worker =
        new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            new ThreadFactoryBuilder().setNameFormat(name).setDaemon(true).build());
  }

  void add(Runnable task) {
    gathered.add(task);
    if (gathered.size() == BATCH) {
      running.add(CompletableFuture.runAsync(takeBatch(), worker));
      awaitAllBut(MOST_BATCHES_BEHIND);
    }
  }

  /** Returns once every task has run. A batch that failed throws here, or in {@link #add}. */
  void finish() {
    awaitAllBut(0);
    takeBatch().run();
  }

  private void awaitAllBut(int batches) {
    while (running.size() > batches) {
      running.remove().join();
    }
  }

  private Runnable takeBatch() {
    List<Runnable> batch = gathered;
    gathered = new ArrayList<>();
    return () -> {
      batch.forEach(Runnable::run);
      afterBatch.run();
    };
  }
}
