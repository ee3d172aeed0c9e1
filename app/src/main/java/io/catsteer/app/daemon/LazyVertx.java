package io.catsteer.app.daemon;

import com.google.common.base.Suppliers;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The Vert.x that the API and the scrapers share. A daemon with neither never loads it. */
final class LazyVertx implements Supplier<Vertx> {
  private static final int WORKERS = 4;

  private final Supplier<ConnectionLimit> connections = Suppliers.memoize(ConnectionLimit::new);
  private @Nullable Vertx vertx;

  @Override
  public synchronized Vertx get() {
    if (vertx == null) {
      FileSystemOptions noCache =
          new FileSystemOptions().setFileCachingEnabled(false).setClassPathResolvingEnabled(false);
      vertx =
          Vertx.builder()
              .withTransport(new LimitedTransport(connections))
              .with(
                  new VertxOptions()
                      .setEventLoopPoolSize(1)
                      .setWorkerPoolSize(WORKERS)
                      .setWarningExceptionTime(Long.MAX_VALUE)
                      .setFileSystemOptions(noCache))
              .build();
    }
    return vertx;
  }

  ConnectionLimit connections() {
    return connections.get();
  }

  synchronized void close() {
    if (vertx != null) {
      vertx.close().await();
    }
  }
}
