package io.catsteer.app.view.api;

import static io.catsteer.app.view.api.Meters.counter;
import static io.catsteer.app.view.api.Meters.gauge;

import io.catsteer.app.daemon.ConnectionLimit;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.daemon.store.Store;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;

/** The metrics of the API and the store. */
final class DaemonMeters {
  private DaemonMeters() {}

  static void add(MeterRegistry to, Daemon daemon) {
    Tags none = Tags.empty();
    ConnectionLimit connections = daemon.apiConnections();
    gauge(to, "api.connections", "Open connections to the API", none, connections.open());
    counter(to, "api.connections.shed", "Those closed for want of room", none, connections.shed());
    Store store = daemon.store();
    if (store != null) {
      gauge(
          to,
          "store.writable",
          "Whether the last write succeeded",
          none,
          store.isWritable() ? 1 : 0);
      counter(to, "store.failed.writes", "Writes that failed", none, store.failedWrites());
    }
  }
}
