package io.catsteer.app.daemon;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import io.catsteer.app.daemon.store.Store;
import io.catsteer.app.input.FailureException;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.ControlThread;
import io.catsteer.control.ServiceMemory;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Saves the reports, weights and drains of services and agents. It belongs to the admin thread. */
final class MemoryKeeper {
  private static final Logger LOG = LoggerFactory.getLogger(MemoryKeeper.class);
  private static final long LEAST_PAUSE_MS = 1000;

  /** Saving takes at most this part of the time, however many services there are. */
  private static final int PAUSE_FACTOR = 20;

  /** So few that a failure never waits long behind them on the control thread. */
  private static final int SERVICES_AT_ONCE = 16;

  private final Store store;
  private final ControlThread thread;
  private final ScheduledExecutorService executor;
  private final Set<String> unsaved = new HashSet<>();
  private final ReportSources sources;

  /** Those with news that cannot wait for the next round. The control thread adds to it. */
  private final Set<String> urgent = ConcurrentHashMap.newKeySet();

  private boolean failing;

  MemoryKeeper(
      Store store, ControlThread thread, ScheduledExecutorService executor, ReportSources sources) {
    this.sources = sources;
    this.store = store;
    this.thread = thread;
    this.executor = executor;
  }

  Map<String, ServiceMemory> load() {
    long ahead = wallClockAhead();
    return Map.copyOf(
        Maps.transformValues(
            store.memories(thread.loop().now() + ahead), memory -> memory.shifted(-ahead)));
  }

  /** The loop's clock ignores a step of the wall clock, by which the next start will go. */
  private long wallClockAhead() {
    return System.currentTimeMillis() - thread.loop().now();
  }

  private void put(Map<String, ServiceMemory> memories) {
    long ahead = wallClockAhead();
    store.putMemories(Maps.transformValues(memories, memory -> memory.shifted(ahead)));
  }

  void start() {
    thread.execute(() -> sources.onHealthChange(this::saveSoon));
    executor.schedule(this::saveNowAndThen, LEAST_PAUSE_MS, MILLISECONDS);
  }

  void saveDrain(String service, String instance, boolean drain) {
    ServiceMemory memory = thread.read(loop -> loop.memory(service)).join();
    Set<String> drained = new HashSet<>(memory.drained());
    drained.remove(instance);
    if (drain) {
      drained.add(instance);
    }
    put(Map.of(service, memory.withDrained(drained)));
  }

  /** Runs on the control thread, and completes once the news is saved or cannot be. */
  private CompletableFuture<?> saveSoon(String name) {
    urgent.add(name);
    try {
      return CompletableFuture.runAsync(this::saveUrgent, executor);
    } catch (RejectedExecutionException stopping) {
      return CompletableFuture.completedFuture(null);
    }
  }

  private void saveUrgent() {
    List<String> names = List.copyOf(urgent);
    names.forEach(urgent::remove);
    unsaved.addAll(names);
    // A store that is locked makes each try wait, so then the next round will do.
    if (!failing) {
      save(names);
    }
  }

  void save() {
    unsaved.addAll(thread.read(ControlLoop::takeTouched).join());
    unsaved.addAll(thread.read(loop -> sources.agents().takeTouched()).join());
    save(List.copyOf(unsaved));
  }

  private void save(List<String> names) {
    Map<String, ServiceMemory> memories = new HashMap<>();
    for (List<String> some : Lists.partition(names, SERVICES_AT_ONCE)) {
      memories.putAll(thread.read(loop -> memories(loop, some)).join());
    }
    try {
      put(memories);
      names.forEach(unsaved::remove);
      failing = false;
    } catch (FailureException e) {
      if (!failing) {
        LOG.warn("the reports were not saved; trying again: {}", e.getMessage());
      }
      failing = true;
    }
  }

  private Map<String, ServiceMemory> memories(ControlLoop loop, List<String> names) {
    Map<String, ServiceMemory> memories = new HashMap<>();
    for (String name : names) {
      ServiceMemory memory =
          loop.serviceNames().contains(name) ? loop.memory(name) : sources.agents().memory(name);
      if (memory != null) {
        memories.put(name, memory);
      }
    }
    return memories;
  }

  private void saveNowAndThen() {
    long start = System.nanoTime();
    save();
    long tookMs = (System.nanoTime() - start) / 1_000_000;
    if (!executor.isShutdown()) {
      long pause = Math.min(Math.max(LEAST_PAUSE_MS, PAUSE_FACTOR * tookMs), 15 * LEAST_PAUSE_MS);
      executor.schedule(this::saveNowAndThen, pause, MILLISECONDS);
    }
  }
}
