package io.catsteer.it.fuzz;

import com.code_intelligence.jazzer.api.BugDetectors;
import java.net.InetSocketAddress;

/** Jazzer reports every connection that it was not told to expect. */
final class OwnPort {
  private OwnPort() {}

  /** Expects those to the target's own listener on loopback, and no others. */
  static void expect(InetSocketAddress listener) {
    if (Boolean.getBoolean("catsteer.fuzzing")) {
      BugDetectors.allowNetworkConnections(
          (host, port) ->
              port == listener.getPort() && (host.equals("localhost") || host.equals("127.0.0.1")));
    }
  }
}
