package io.catsteer.app.daemon;

import io.vertx.core.Vertx;
import java.net.InetSocketAddress;

/** The daemon's HTTP API. The views implement it, so that they know the daemon and not it them. */
public interface Api extends Reloadable {
  /** Takes the port, or fails before the daemon has sent a route. */
  interface Factory {
    Api listen(Daemon daemon, Vertx vertx);
  }

  /** Starts to answer, once the configuration is in effect. */
  void open();

  InetSocketAddress address();
}
