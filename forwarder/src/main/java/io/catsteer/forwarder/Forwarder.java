package io.catsteer.forwarder;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.catsteer.bgp.RouteChange;
import io.catsteer.bgp.headend.Headend;
import io.catsteer.bgp.headend.Policy;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Keeps the kernel in step with a headend, on a thread of its own. Any thread may call it.
 *
 * <p>What it has installed outlives it. A later run leaves that untouched until its peers have sent
 * their routes, and then takes over the pins, so that no flow moves.
 */
public final class Forwarder implements AutoCloseable {

  /** An IGP changes many routes at once. */
  private static final long SETTLE_NANOS = MILLISECONDS.toNanos(50);

  private final ForwarderSettings settings;
  private final Programs programs;
  private final Reconciler reconciler;
  private final RouteMonitor monitor;
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(
          1,
          new ThreadFactoryBuilder().setNameFormat("forwarder").setDaemon(true).build(),
          new ThreadPoolExecutor.DiscardPolicy());

  /** What other threads have brought. Any number of these cost one change of the kernel. */
  private final Queue<Runnable> inbox = new ConcurrentLinkedQueue<>();

  private final AtomicBoolean refreshIsDue = new AtomicBoolean();

  /** Routes that never stop changing must not take all of a processor. */
  private volatile long restUntil = System.nanoTime();

  Forwarder(ForwarderSettings settings, Headend headend, Programs programs) {
    this.settings = settings;
    this.programs = programs;
    reconciler = new Reconciler(settings, headend, programs);
    thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    monitor = new RouteMonitor(programs, this::underlayChanged);
    long interval = settings.checkInterval().toMillis();
    thread.scheduleWithFixedDelay(
        () -> guarded(reconciler::check), interval, interval, MILLISECONDS);
    thread.schedule(this::tableIsComplete, settings.restartWait().toMillis(), MILLISECONDS);
  }

  /**
   * Starts a forwarder that judges the headend's lists, and is to be told of its policies.
   *
   * @throws ForwarderException if a program, a privilege or a part of the kernel is missing
   */
  public static Forwarder start(ForwarderSettings settings, Headend headend) {
    return new Forwarder(settings, headend, Programs.onPath());
  }

  /** Removes all that any forwarder has left in this network namespace, whatever its settings. */
  public static void clear() {
    clear(Programs.onPath());
  }

  static void clear(Programs programs) {
    programs.nft("add table " + Ruleset.TABLE + "\ndelete table " + Ruleset.TABLE + "\n");
    new RouteTables(ForwarderSettings.DEFAULT, programs).repair();
  }

  /** Takes policies as {@link Headend} gives them to its listener. */
  public void policiesChanged(List<Policy> changed) {
    post(() -> changed.forEach(reconciler::put));
  }

  /** Takes received routes, of which it uses the unicast ones that it may steer. */
  public void routesChanged(List<RouteChange> changes) {
    List<RouteChange> allowed =
        changes.stream()
            .filter(
                change ->
                    change.nlri().family().isUnicast() && settings.allows(change.nlri().prefix()))
            .toList();
    if (!allowed.isEmpty()) {
      post(() -> allowed.forEach(reconciler::put));
    }
  }

  /** Says that the peers have sent their routes, so that what they did not send can go. */
  public void tableIsComplete() {
    post(reconciler::tableIsComplete);
  }

  public ForwarderSettings settings() {
    return settings;
  }

  public ForwarderState state() {
    return reconciler.state();
  }

  /** Returns why the last change failed, until one has succeeded. */
  public Optional<String> error() {
    return reconciler.error();
  }

  public ForwarderCounters counters() {
    return reconciler.counters();
  }

  /** Returns a shell script that installs the policies. */
  public CompletableFuture<String> script() {
    return CompletableFuture.supplyAsync(reconciler::script, thread);
  }

  /** Completes once all earlier calls have been acted on. */
  CompletableFuture<Void> caughtUp() {
    return CompletableFuture.runAsync(() -> {}, thread);
  }

  /** Stops, and leaves the kernel forwarding. */
  @Override
  public void close() {
    monitor.close();
    MoreExecutors.shutdownAndAwaitTermination(thread, Duration.ofSeconds(20));
  }

  /** Stops, and takes all of its own out of the kernel. */
  public void closeAndClear() {
    close();
    if (!settings.dryRun()) {
      clear(programs);
    }
  }

  private void underlayChanged() {
    if (!refreshIsDue.getAndSet(true)) {
      long rest = restUntil - System.nanoTime();
      thread.schedule(() -> guarded(this::refresh), Math.max(SETTLE_NANOS, rest), NANOSECONDS);
    }
  }

  private void refresh() {
    refreshIsDue.set(false);
    long start = System.nanoTime();
    reconciler.refresh();
    long end = System.nanoTime();
    restUntil = end + Math.min(end - start, SECONDS.toNanos(1));
  }

  private void post(Runnable news) {
    inbox.add(news);
    thread.execute(() -> guarded(this::drain));
  }

  private void drain() {
    if (!inbox.isEmpty()) {
      for (Runnable news; (news = inbox.poll()) != null; ) {
        news.run();
      }
      reconciler.install();
    }
  }

  /** Tries once more at once, and from then on at each change or check. */
  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      if (reconciler.failed(e)) {
        guarded(reconciler::refresh);
      }
    }
  }
}
