package io.catsteer.it.bench;

import io.catsteer.testing.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.StringJoiner;

/** A controller for which every node of a large network is a headend of one service. */
final class LargeNetwork {
  private static final int COLUMNS = 80;
  static final int NODES = 50 * COLUMNS;

  private final Path work;
  private final int port = Ports.free();

  LargeNetwork(Path work) {
    this.work = work;
  }

  Timing launch() throws IOException {
    Path config = writeConfig();
    try (Subject controller = Subject.catsteer(work, config);
        CountingPeer peer = new CountingPeer(2, port, 90)) {
      double seconds = (peer.awaitRoutes(NODES) - controller.launchedAt) / 1e9;
      return new Timing(seconds, seconds, controller.peakMegabytes());
    }
  }

  /** A grid with all the links of its rows, and two in five of those between them. */
  private Path writeConfig() throws IOException {
    Random random = new Random(3);
    StringJoiner nodes = new StringJoiner(",\n");
    StringJoiner links = new StringJoiner(",\n");
    String link = "{\"source\": %d, \"target\": %d, \"dist\": %d}";
    for (int node = 0; node < NODES; node++) {
      nodes.add("{\"id\": " + node + "}");
      if (node % COLUMNS > 0) {
        links.add(link.formatted(node - 1, node, random.nextInt(20, 400)));
      }
      if (node >= COLUMNS && random.nextInt(5) < 2) {
        links.add(link.formatted(node - COLUMNS, node, random.nextInt(20, 400)));
      }
    }
    Files.writeString(
        work.resolve("grid.json"), "{\"nodes\": [%s], \"edges\": [%s]}".formatted(nodes, links));
    String text =
        """
        bgp {
          as = 65000, router-id = "198.51.100.100", listen = "127.0.0.1:%d"
          peers = [{ address = "127.0.0.2", as = 65000, passive = true }]
        }
        topology { file = grid.json, assign-sids = true }
        headends = all
        """
            .formatted(port);
    return Files.writeString(
        work.resolve("controller.conf"),
        text + Origination.services(Origination.numbers(NODES), 1, random));
  }
}
