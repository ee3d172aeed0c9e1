package io.catsteer.app.daemon;

import io.catsteer.app.daemon.store.Store;
import io.catsteer.app.daemon.store.StoredReservations;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.input.config.TopologySettings;
import io.catsteer.bgp.BgpListener;
import io.catsteer.control.ControlThread;
import io.catsteer.control.DecisionListener;
import io.catsteer.control.bgp.BgpOrigination;
import io.catsteer.control.bgp.PolicyRoutes;
import io.catsteer.control.linkstate.LinkStateFeed;
import io.catsteer.forwarder.Forwarder;
import io.catsteer.pce.Pce;
import io.catsteer.pce.ReservationStore;
import io.catsteer.transport.Transport;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the parts that a configuration asks for, and stops them in the reverse order. */
public final class Daemon implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

  private final Deque<Runnable> stops;
  private final CompletableFuture<Void> forGood = new CompletableFuture<>();
  private final LazyVertx vertx = new LazyVertx();
  private final UnconfirmedPaths unconfirmed = new UnconfirmedPaths(this);
  private final @Nullable Store store;
  private final ControlThread thread;
  private final @Nullable BgpPart bgp;
  private final @Nullable Pce pce;
  private final @Nullable Forwarder forwarder;
  private final Controller controller;
  private final Admin admin;
  private @Nullable Api api;

  private Daemon(Configuration config, Api.Factory apis, Deque<Runnable> stops) {
    this.stops = stops;
    store = config.stateDir() == null ? null : Store.open(config.stateDir());
    if (store != null) {
      stops.push(store::close);
    }
    List<DecisionListener> outputs = new CopyOnWriteArrayList<>();
    thread = new ControlThread(DecisionListener.all(outputs));
    thread.loop().journal().onChange(AuditLog::moved);
    OutageLog.watch(thread);
    CompletableFuture<Controller> ready = new CompletableFuture<>();
    bgp =
        config.bgp() == null
            ? null
            : new BgpPart(config.bgp(), thread, feed(config.topology(), thread, ready));
    if (bgp != null) {
      BgpPart running = bgp;
      stops.push(
          () -> {
            if (forGood.isDone()) {
              running.speaker().close("stopping for good");
            }
            running.close();
          });
    }
    stops.push(thread::close);
    BgpOrigination origination =
        bgp == null
            ? null
            : new BgpOrigination(bgp.speaker(), new PolicyRoutes(config.controllerId()));
    if (origination != null) {
      outputs.add(origination);
    }
    pce =
        config.pcep() == null
            ? null
            : new Pce(
                config.pcep(),
                thread,
                store == null ? ReservationStore.NONE : new StoredReservations(store));
    if (pce != null) {
      outputs.add(pce);
      stops.push(pce::close);
      LOG.info("PCEP listens on {}", Transport.format(pce.address()));
    }

    stops.push(vertx::close);
    forwarder =
        bgp == null || config.forwarder() == null
            ? null
            : ForwarderPart.start(config.forwarder(), bgp, vertx, stops, forGood::isDone);
    controller = new Controller(thread, bgp, origination, pce, vertx);
    admin = new Admin(config, store, thread, controller, bgp);
    stops.push(admin::close);
    if (config.api() != null) {
      api = apis.listen(this, vertx.get());
      admin.onReload(api);
    }
    admin.start();
    ready.complete(controller);
    if (api != null) {
      api.open();
    }
  }

  /**
   * Returns once every port is open; the first paths may still be in the making.
   *
   * @throws FailureException if a port or the state folder cannot be had; no route has been sent
   */
  public static Daemon start(Configuration config, Api.Factory apis) {
    Deque<Runnable> stops = new ArrayDeque<>();
    try {
      return new Daemon(config, apis, stops);
    } catch (RuntimeException e) {
      stops.forEach(Runnable::run);
      throw e;
    }
  }

  /** A peer may send its topology before the configuration is in effect; then that waits. */
  private static BgpListener feed(
      TopologySettings settings, ControlThread thread, CompletableFuture<Controller> ready) {
    return settings.fixed() != null
        ? BgpListener.NONE
        : new LinkStateFeed(
            thread,
            settings.keep(),
            settings.affinityBits(),
            learnt -> ready.thenAcceptAsync(controller -> controller.learn(learnt), thread));
  }

  public ControlThread thread() {
    return thread;
  }

  public @Nullable BgpPart bgp() {
    return bgp;
  }

  public @Nullable Forwarder forwarder() {
    return forwarder;
  }

  public @Nullable Pce pce() {
    return pce;
  }

  /** Returns the state that belongs to {@link #thread}. */
  public Controller controller() {
    return controller;
  }

  public UnconfirmedPaths unconfirmed() {
    return unconfirmed;
  }

  public Admin admin() {
    return admin;
  }

  public ConnectionLimit apiConnections() {
    return vertx.connections();
  }

  public @Nullable Store store() {
    return store;
  }

  /** Returns where the API listens, which the configuration must have asked for. */
  public InetSocketAddress apiAddress() {
    return Objects.requireNonNull(api, "there is no api block").address();
  }

  /** Asks whoever runs the daemon to close it, and has its peers then drop its routes at once. */
  public void stopForGood(String who) {
    admin.audit().record(who, "stopped the daemon for good");
    forGood.complete(null);
  }

  /** Runs an action once {@link #stopForGood} has been called. */
  public void onStopRequest(Runnable action) {
    forGood.thenRun(action);
  }

  /** Reloads for a signal, which has nobody to answer to. */
  public void reloadAndLog() {
    try {
      admin.reload(false, "SIGHUP").join().forEach(note -> LOG.warn("note: {}", note));
    } catch (CompletionException e) {
      problems(e).forEach(problem -> LOG.error("not reloaded: {}", problem));
    }
  }

  static List<String> problems(CompletionException e) {
    return e.getCause() instanceof BadInputException bad
        ? bad.problems()
        : List.of(String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
  }

  @Override
  public synchronized void close() {
    while (!stops.isEmpty()) {
      stops.pop().run();
    }
  }
}
