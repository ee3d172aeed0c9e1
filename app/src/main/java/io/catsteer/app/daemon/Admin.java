package io.catsteer.app.daemon;

import io.catsteer.app.daemon.dryrun.DryRuns;
import io.catsteer.app.daemon.dryrun.Impact;
import io.catsteer.app.daemon.dryrun.Intent;
import io.catsteer.app.daemon.dryrun.Outage;
import io.catsteer.app.daemon.store.Store;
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
  private final AuditLog audit = new AuditLog();
  private final DryRuns dryRuns;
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
    dryRuns = new DryRuns(thread);
    added = new AddedEntries(store);
    keeper = store == null ? null : new MemoryKeeper(store, thread, executor, controller.reports());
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

  /** What came of {@link #put}. */
  public record Put(boolean isNew, List<String> notes) {}

  /** Adds or replaces an entry, and completes with the notes that the configuration has gained. */
  public <T> CompletableFuture<Put> put(EntryKind<T> kind, String name, String json, String who) {
    return CompletableFuture.supplyAsync(
        () -> {
          Catalog.Draft<T> draft = check(kind, name, json);
          boolean isNew = !added.has(kind, name);
          Set<String> known = Set.copyOf(config.notes());
          added.put(kind, name, json);
          T value = kind.catalog.apply(config).add(draft);
          misfits.remove(kind.describe(name));
          change(loop -> kind.put.accept(controller, value)).join();
          audit.record(who, (isNew ? "added " : "replaced ") + kind.describe(name));
          return new Put(
              isNew, config.notes().stream().filter(note -> !known.contains(note)).toList());
        },
        executor);
  }

  public CompletableFuture<Void> delete(EntryKind<?> kind, String name, String who) {
    return CompletableFuture.runAsync(
        () -> {
          requireAdded(kind, name);
          boolean overridden = kind.catalog.apply(config).isInFile(name);
          added.remove(kind, name, overridden);
          misfits.remove(kind.describe(name));
          // A stored entry that the file overrides was never in effect.
          if (!overridden) {
            kind.catalog.apply(config).remove(name);
            change(loop -> kind.remove.accept(controller, name)).join();
          }
          audit.record(who, "deleted " + kind.describe(name));
        },
        executor);
  }

  public CompletableFuture<Void> drain(String service, String instance, boolean drain, String who) {
    return CompletableFuture.runAsync(
        () -> {
          change(loop -> loop.requireInstance(service, instance)).join();
          if (keeper != null) {
            keeper.saveDrain(service, instance, drain);
          }
          change(loop -> loop.drain(service, instance, drain)).join();
          audit.record(
              who, (drain ? "drained " : "undid the drain of ") + service + "/" + instance);
        },
        executor);
  }

  /**
   * Applies the file as it now stands, or nothing of it, and completes with its notes.
   *
   * @param force whether it may withdraw more than {@code reload.max-withdraw}
   */
  public CompletableFuture<List<String>> reload(boolean force, String who) {
    return CompletableFuture.supplyAsync(
        () -> {
          Reload reload = checkReload();
          if (!force && config.maxWithdraw() != null) {
            reload
                .whyRefused(rehearse(reload).join(), bgp)
                .ifPresent(
                    why -> {
                      throw new ConflictException(why);
                    });
          }
          Configuration next = reload.next();
          // The last step that can fail, and one that then changes nothing.
          if (bgp != null && next.bgp() != null) {
            bgp.reconfigure(next.bgp());
          }
          reload.prepared().forEach(Runnable::run);
          apply(next, reload.stored()).join();
          config = next;
          misfits = new HashSet<>(reload.misfits());
          audit.record(who, "reloaded " + next.file() + (force ? " by force" : ""));
          return next.notes();
        },
        executor);
  }

  /** Like {@link #reload}, as a dry run. Its notes say if the limit would refuse it. */
  public CompletableFuture<Impact> tryReload() {
    return CompletableFuture.supplyAsync(this::checkReload, executor)
        .thenComposeAsync(
            reload ->
                rehearse(reload)
                    .thenApply(
                        impact -> {
                          List<String> notes = new ArrayList<>(reload.next().notes());
                          reload.whyRefused(impact, bgp).ifPresent(notes::add);
                          return impact.withNotes(notes);
                        }),
            executor);
  }

  public <T> CompletableFuture<Impact> tryPut(EntryKind<T> kind, String name, String json) {
    return tryEdit(next -> kind.entries.apply(next).put(name, check(kind, name, json).value()));
  }

  public CompletableFuture<Impact> tryDelete(EntryKind<?> kind, String name) {
    return tryEdit(
        next -> {
          requireAdded(kind, name);
          if (!kind.catalog.apply(config).isInFile(name)) {
            kind.entries.apply(next).remove(name);
          }
        });
  }

  public CompletableFuture<Impact> tryDrain(String service, String instance, boolean drain) {
    return intent().thenCompose(running -> dryRuns.drain(running, service, instance, drain));
  }

  public CompletableFuture<Impact> whatIf(Outage outage) {
    return intent().thenCompose(running -> dryRuns.whatIf(running, outage));
  }

  /** Returns the entries of a kind that came through the API, as they came, by name. */
  public CompletableFuture<Map<String, String>> added(EntryKind<?> kind) {
    return CompletableFuture.supplyAsync(() -> added.all(kind), executor);
  }

  public AuditLog audit() {
    return audit;
  }

  private CompletableFuture<Intent> intent() {
    return CompletableFuture.supplyAsync(() -> Intent.of(config), executor);
  }

  private CompletableFuture<Impact> tryEdit(Consumer<Intent> edit) {
    return CompletableFuture.supplyAsync(
            () -> {
              Intent next = Intent.of(config);
              edit.accept(next);
              return dryRuns.change(Intent.of(config), next, null, Map.of());
            },
            executor)
        .thenCompose(impact -> impact);
  }

  private Reload checkReload() {
    return Reload.check(config, added, misfits, reloadables, memories());
  }

  private CompletableFuture<Impact> rehearse(Reload reload) {
    return dryRuns.change(
        Intent.of(config),
        Intent.of(reload.next()),
        controller.topologyUnder(reload.next()),
        reload.stored());
  }

  private <T> Catalog.Draft<T> check(EntryKind<T> kind, String name, String json) {
    refuseIfInFile(kind, name);
    return kind.catalog.apply(config).check(name, json);
  }

  private void requireAdded(EntryKind<?> kind, String name) {
    if (!added.has(kind, name)) {
      refuseIfInFile(kind, name);
      throw new UnknownNameException("unknown " + kind.name + " '" + name + "'");
    }
  }

  private Map<String, ServiceMemory> memories() {
    return keeper == null ? Map.of() : keeper.load();
  }

  private CompletableFuture<?> apply(Configuration next, Map<String, ServiceMemory> memories) {
    Logging.setFormat(next.logFormat());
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
    dryRuns.close();
  }
}
