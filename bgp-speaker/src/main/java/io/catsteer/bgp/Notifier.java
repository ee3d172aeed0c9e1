package io.catsteer.bgp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gathers changes into batches for the listeners. Each call is a task of its own, so a listener
 * that throws, or calls the speaker, never finds the RIB half changed.
 */
final class Notifier {
  private static final Logger log = LoggerFactory.getLogger(Notifier.class);

  private final List<BgpListener> listeners = new ArrayList<>();
  private final Executor loop;
  private @Nullable List<RouteChange> openChanges;
  private @Nullable List<RouteChange> openStaleness;

  Notifier(BgpListener listener, Executor loop) {
    listeners.add(listener);
    this.loop = loop;
  }

  /** Adds a listener, once {@code replay} has told it alone what it has missed. */
  void add(BgpListener listener, Consumer<Notifier> replay) {
    closeBatches();
    replay.accept(new Notifier(listener, loop));
    listeners.add(listener);
  }

  void changed(RouteChange change) {
    if (openChanges == null) {
      openChanges = startBatch(BgpListener::routesChanged);
    }
    openChanges.add(change);
  }

  void stalenessChanged(RouteChange change) {
    if (openStaleness == null) {
      openStaleness = startBatch(BgpListener::stalenessChanged);
    }
    openStaleness.add(change);
  }

  void tell(Consumer<BgpListener> call) {
    closeBatches();
    for (BgpListener listener : listeners) {
      loop.execute(
          () -> {
            closeBatches();
            try {
              call.accept(listener);
            } catch (RuntimeException e) {
              log.error("a BGP listener failed", e);
            }
          });
    }
  }

  private List<RouteChange> startBatch(BiConsumer<BgpListener, List<RouteChange>> call) {
    List<RouteChange> batch = new ArrayList<>();
    tell(listener -> call.accept(listener, Collections.unmodifiableList(batch)));
    return batch;
  }

  private void closeBatches() {
    openChanges = null;
    openStaleness = null;
  }
}
