package io.catsteer.bgp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gathers changes into batches for the listener. Each call is a task of its own, so a listener that
 * throws, or calls the speaker, never finds the RIB half changed.
 */
final class Notifier {
  private static final Logger log = LoggerFactory.getLogger(Notifier.class);

  private final BgpListener listener;
  private final Executor loop;
  private @Nullable List<RouteChange> openBatch;

  Notifier(BgpListener listener, Executor loop) {
    this.listener = listener;
    this.loop = loop;
  }

  void changed(RouteChange change) {
    List<RouteChange> batch = openBatch != null ? openBatch : startBatch();
    batch.add(change);
  }

  void tell(Consumer<BgpListener> call) {
    openBatch = null;
    loop.execute(
        () -> {
          try {
            call.accept(listener);
          } catch (RuntimeException e) {
            log.error("a BGP listener failed", e);
          }
        });
  }

  private List<RouteChange> startBatch() {
    List<RouteChange> batch = new ArrayList<>();
    tell(
        target -> {
          openBatch = null;
          target.routesChanged(Collections.unmodifiableList(batch));
        });
    openBatch = batch;
    return batch;
  }
}
