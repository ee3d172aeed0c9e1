package io.catsteer.app.view.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.daemon.BgpPart;
import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.input.Json;
import io.catsteer.control.ControlLoop;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Sums the daemon up, so that a client can tell what to fetch, and when to fetch it again. */
final class StatusView {
  private record Network(Topology topology, List<Node> headends) {}

  private final Daemon daemon;
  private final Instant startedAt = Instant.now();

  // These belong to the control thread.
  private @Nullable Network seen;
  private long revision;

  StatusView(Daemon daemon) {
    this.daemon = daemon;
  }

  CompletionStage<Reply> status() {
    return daemon.thread().read(loop -> Reply.json(toJson(loop)));
  }

  private ObjectNode toJson(ControlLoop loop) {
    Network network = new Network(loop.topology(), List.copyOf(loop.headends()));
    if (!network.equals(seen)) {
      revision++;
    }
    seen = network;
    BgpPart bgp = daemon.bgp();
    return Json.object()
        .put("started-at", startedAt.toString())
        .put("router-id", bgp == null ? null : bgp.speaker().config().routerId().toString())
        .put("nodes", network.topology().nodes().size())
        .put("headends", network.headends().size())
        .put("services", loop.serviceNames().size())
        .put("topology-revision", revision)
        .removeNulls();
  }
}
