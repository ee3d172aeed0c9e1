package io.catsteer.bgp;

import io.catsteer.bgp.message.Nlri;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What peers now say about one NLRI. A route of our own does not hide theirs here.
 *
 * @param received one route for each peer that announces it, the best first
 * @param sessionLost whether a route went with its session, as against being withdrawn
 */
public record RouteChange(Nlri nlri, List<HeldRoute> received, boolean sessionLost) {
  public RouteChange {
    received = List.copyOf(received);
  }

  /** Returns the best received route, or null if none is left. */
  public @Nullable HeldRoute best() {
    return received.isEmpty() ? null : received.get(0);
  }
}
