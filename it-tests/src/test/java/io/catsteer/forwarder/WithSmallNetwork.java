package io.catsteer.forwarder;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a network of its own, and a forwarder to start in it. */
abstract class WithSmallNetwork {
  SmallNetwork network;
  ForwardingHeadend headend;

  @BeforeEach
  void makeNetwork(@TempDir Path folder) throws IOException {
    network = new SmallNetwork(folder);
  }

  @AfterEach
  void removeNetwork() throws IOException {
    if (headend != null) {
      headend.close();
    }
    if (network != null) {
      network.close();
    }
  }

  /** Stops the forwarder that runs, if one does, and starts one with these keys. */
  void start(String keys) {
    if (headend != null) {
      headend.close();
      headend = null;
    }
    headend =
        new ForwardingHeadend(network.headend, network.path(), ForwardingHeadend.settings(keys));
  }
}
