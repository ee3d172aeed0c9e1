package io.catsteer.app.daemon;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.collect.Lists;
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
import java.util.concurrent.ScheduledExecutorService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Saves the services' reports, weights and drains. It belongs to the admin thread. */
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
  private boolean failing;

  MemoryKeeper(Store store, ControlThread thread, ScheduledExecutorService executor) {
    this.store = store;
    this.thread = thread;
    this.executor = executor;
  }

  Map<String, ServiceMemory> load() {
    return store.memories(thread.loop().now());
  }

  void start() {
    executor.schedule(this::saveNowAndThen, LEAST_PAUSE_MS, MILLISECONDS);
  }

  void saveDrain(String service, String instance, boolean drain) {
    ServiceMemory memory = thread.read(loop -> loop.memory(service)).join();
    Set<String> drained = new HashSet<>(memory.drained());
    drained.remove(instance);
    if (drain) {
      drained.add(instance);
    }
    store.putMemories(Map.of(service, memory.withDrained(drained)));
  }

  void save() {
    unsaved.addAll(thread.read(ControlLoop::takeTouched).join());
    Map<String, ServiceMemory> memories = new HashMap<>();
    for (List<String> some : Lists.partition(List.copyOf(unsaved), SERVICES_AT_ONCE)) {
      memories.putAll(thread.read(loop -> memories(loop, some)).join());
    }
    try {
      store.putMemories(memories);
      unsaved.clear();
      failing = false;
    } catch (FailureException e) {
      if (!failing) {
        LOG.warn("the reports were not saved; trying again: {}", e.getMessage());
      }
      failing = true;
    }
  }

  private static Map<String, ServiceMemory> memories(ControlLoop loop, List<String> names) {
    Map<String, ServiceMemory> memories = new HashMap<>();
    names.stream()
        .filter(loop.serviceNames()::contains)
        .forEach(name -> memories.put(name, loop.memory(name)));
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
