package io.catsteer.app.daemon;

import io.catsteer.app.daemon.store.Store;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.config.Catalog;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.ControlThread;
import io.catsteer.control.ServiceMemory;
import io.catsteer.control.UnknownNameException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Changes the running configuration. Each change is checked, then made durable, then put into
 * effect, one at a time and on a thread that may wait for the disk.
 */
public final class Admin {
  private static final Logger LOG = LoggerFactory.getLogger(Admin.class);

  private static final int PROBE_SECONDS = 30;

  private final ScheduledThreadPoolExecutor executor =
      new ScheduledThreadPoolExecutor(1, task -> new Thread(task, "admin"));
  private final ControlThread thread;
  private final Controller controller;
  private final @Nullable BgpPart bgp;
  private final List<Reloadable> reloadables = new CopyOnWriteArrayList<>();
  private final @Nullable Store store;
  private final AddedEntries added;
  private final @Nullable MemoryKeeper keeper;
  private volatile Configuration config;

  /** The stored entries that are not in effect, as {@link EntryKind#describe} names them. */
  private Set<String> misfits = new HashSet<>();

  Admin(
      Configuration config,
      @Nullable Store store,
      ControlThread thread,
      Controller controller,
      @Nullable BgpPart bgp) {
    this.config = config;
    this.thread = thread;
    this.controller = controller;
    this.bgp = bgp;
    this.store = store;
    added = new AddedEntries(store);
    keeper = store == null ? null : new MemoryKeeper(store, thread, executor);
    executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  /**
   * A stored entry that no longer fits is kept but not used: to refuse would lock its DELETE out.
   */
  void start() {
    Map<String, List<String>> unfit = added.addTo(config);
    unfit.forEach(
        (entry, why) ->
            LOG.warn("the stored {} is kept but not used: {}", entry, String.join("; ", why)));
    misfits = new HashSet<>(unfit.keySet());
    CompletableFuture<?> started =
        apply(config, memories())
            .exceptionally(
                e -> {
                  LOG.error("internal error in applying the configuration; please report it", e);
                  return null;
                });
    executor.execute(started::join);
    if (keeper != null) {
      keeper.start();
    }
    if (store != null) {
      executor.scheduleWithFixedDelay(store::probe, 0, PROBE_SECONDS, TimeUnit.SECONDS);
    }
  }

  void onReload(Reloadable part) {
    reloadables.add(part);
  }

  public Configuration config() {
    return config;
  }

  /** Returns whether changes survive a restart. */
  public boolean isDurable() {
    return keeper != null;
  }

  /** Adds or replaces an entry, and completes with whether it is new. */
  public <T> CompletableFuture<Boolean> put(EntryKind<T> kind, String name, String json) {
    return CompletableFuture.supplyAsync(
        () -> {
          Catalog<T> catalog = kind.catalog.apply(config);
          refuseIfInFile(kind, name);
          Catalog.Draft<T> draft = catalog.check(name, json);
          boolean isNew = !added.has(kind, name);
          added.put(kind, name, json);
          T value = catalog.add(draft);
          misfits.remove(kind.describe(name));
          change(loop -> kind.put.accept(controller, value)).join();
          LOG.info("{} {} {} through the API", kind.name, name, isNew ? "added" : "replaced");
          return isNew;
        },
        executor);
  }

  public CompletableFuture<Void> delete(EntryKind<?> kind, String name) {
    return CompletableFuture.runAsync(
        () -> {
          if (!added.has(kind, name)) {
            refuseIfInFile(kind, name);
            throw new UnknownNameException("unknown " + kind.name + " '" + name + "'");
          }
          boolean overridden = kind.catalog.apply(config).isInFile(name);
          added.remove(kind, name, overridden);
          misfits.remove(kind.describe(name));
          // A stored entry that the file overrides was never in effect.
          if (!overridden) {
            kind.catalog.apply(config).remove(name);
            change(loop -> kind.remove.accept(controller, name)).join();
          }
          LOG.info("{} {} deleted through the API", kind.name, name);
        },
        executor);
  }

  public CompletableFuture<Void> drain(String service, String instance, boolean drain) {
    return CompletableFuture.runAsync(
        () -> {
          change(loop -> loop.requireInstance(service, instance)).join();
          if (keeper != null) {
            keeper.saveDrain(service, instance, drain);
          }
          change(loop -> loop.drain(service, instance, drain)).join();
          LOG.info("{}/{} is {}", service, instance, drain ? "draining" : "no longer drained");
        },
        executor);
  }

  /** Applies the file as it now stands, or nothing of it, and completes with its notes. */
  public CompletableFuture<List<String>> reload() {
    return CompletableFuture.supplyAsync(
        () -> {
          Configuration next = Configuration.load(config.file());
          List<String> problems = new ArrayList<>(RestartOnly.changes(config, next));
          Map<String, List<String>> unfit = added.addTo(next);
          unfit.forEach(
              (entry, why) -> {
                if (!misfits.contains(entry)) {
                  why.forEach(
                      problem ->
                          problems.add(
                              "the "
                                  + entry
                                  + ", added through the API, would not fit: "
                                  + problem));
                }
              });
          if (!problems.isEmpty()) {
            throw new BadInputException(problems);
          }
          Map<String, ServiceMemory> memories = memories();
          List<Runnable> prepared =
              reloadables.stream().map(part -> part.prepareReload(next)).toList();
          // The last step that can fail, and one that then changes nothing.
          if (bgp != null && next.bgp() != null) {
            bgp.speaker().reconfigure(next.bgp().speaker());
          }
          prepared.forEach(Runnable::run);
          apply(next, memories).join();
          config = next;
          misfits = new HashSet<>(unfit.keySet());
          LOG.info("reloaded {}", next.file());
          return next.notes();
        },
        executor);
  }

  private Map<String, ServiceMemory> memories() {
    return keeper == null ? Map.of() : keeper.load();
  }

  private CompletableFuture<?> apply(Configuration next, Map<String, ServiceMemory> memories) {
    return change(loop -> controller.apply(next, memories));
  }

  private CompletableFuture<?> change(Consumer<ControlLoop> task) {
    return thread.change(
        loop -> {
          task.accept(loop);
          return true;
        });
  }

  private void refuseIfInFile(EntryKind<?> kind, String name) {
    if (kind.catalog.apply(config).isInFile(name)) {
      throw new ConflictException(
          "name: the configuration file defines the %s '%s'; edit it there and reload"
              .formatted(kind.name, name));
    }
  }

  /** Lets the change under way finish, and saves the reports one last time. */
  void close() {
    if (keeper != null) {
      CompletableFuture.runAsync(keeper::save, executor).join();
    }
    executor.shutdown();
  }
}
