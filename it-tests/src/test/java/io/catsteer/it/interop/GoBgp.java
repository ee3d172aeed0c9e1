package io.catsteer.it.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.catsteer.testing.Ports;
import java.time.Duration;

/** A running {@code gobgpd}. */
public final class GoBgp implements AutoCloseable {
  private final PeerContainer container;
  private final String apiPort = String.valueOf(Ports.free());

  /** Starts it on a configuration in TOML, and waits until it has the neighbors. */
  public GoBgp(String config) {
    container =
        new PeerContainer(
                "gobgpd",
                "-f",
                "/gobgpd.toml",
                "--pprof-disable",
                "--api-hosts=127.0.0.1:" + apiPort)
            .withFile("/gobgpd.toml", config);
    start();
  }

  /** Starts a route reflector in AS 65000 that listens on a port of 127.0.0.1. */
  public static GoBgp reflector(int port, String... clients) {
    return new GoBgp(
        """
        [global.config]
        as = 65000
        router-id = "198.51.100.50"
        port = %d
        local-address-list = ["127.0.0.1"]
        """
                .formatted(port)
            + String.join("", clients));
  }

  /** Returns the configuration of a client that dials from this address; "" is no password. */
  public static String client(String address, String password, String... families) {
    StringBuilder toml =
        new StringBuilder(
            """
            [[neighbors]]
            config = { neighbor-address = "%s", peer-as = 65000, auth-password = "%s" }
            transport = { config = { passive-mode = true } }
            route-reflector = { config = { route-reflector-client = true } }
            """
                .formatted(address, password));
    for (String family : families) {
      toml.append(
          "[[neighbors.afi-safis]]\nconfig = { afi-safi-name = \"%s\" }\n".formatted(family));
    }
    return toml.toString();
  }

  public void start() {
    container.start();
    await()
        .atMost(Duration.ofMinutes(1))
        .ignoreExceptions()
        .untilAsserted(() -> assertThat(gobgp("neighbor")).containsPattern("Active|Establ"));
  }

  /** Kills it with no goodbye to its peers. {@link #start} brings it back, empty. */
  public void kill() {
    container.stop();
  }

  /** Runs the {@code gobgp} client, with arguments parted by spaces. */
  public String gobgp(String arguments) {
    return container.run(("gobgp --port " + apiPort + " " + arguments).split(" ", -1));
  }

  @Override
  public void close() {
    kill();
  }
}
