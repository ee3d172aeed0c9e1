package io.catsteer.app.daemon;

import static io.catsteer.app.Running.eventually;
import static io.catsteer.testing.BgpHex.BASICS;
import static io.catsteer.testing.BgpHex.V4_UNICAST;
import static io.catsteer.testing.BgpHex.attribute;
import static io.catsteer.testing.BgpHex.id;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.bgp.RouteStatus;
import io.catsteer.testing.BgpHex;
import io.catsteer.testing.ScriptedPeer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An egress's route comes through two reflectors, and one of them restarts. */
class StaleMetadataTest {
  private static final String CONFIG =
      """
      bgp {
        as = 65000, router-id = "198.51.100.100", listen = "127.0.0.1:0", graceful-restart = on
        peers = [
          { address = "127.0.0.1", as = 65000, passive = true, families = [ipv4-unicast] }
          { address = "127.0.0.2", as = 65000, passive = true, families = [ipv4-unicast] }
        ]
      }
      """
          + Sample.NETWORK
          + Sample.SERVICE.replace("color", "select = best, color");

  /** Graceful restart for 600 s, with the routes preserved. */
  private static final String RESTART = "40060258" + V4_UNICAST + "80";

  private static final String PREFIX = "20cb007101";

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theCopyThatIsKeptDoesNotHideASitesFailure(boolean withdrawn, @TempDir Path folder) {
    try (Running daemon = new Running(folder.resolve("c"), CONFIG);
        ScriptedPeer live = reflector(daemon, 2)) {
      ScriptedPeer restarting = reflector(daemon, 1);
      eventually(() -> assertThat(routes(daemon)).hasSize(2));
      restarting.close();
      eventually(() -> assertThat(routes(daemon)).anyMatch(RouteStatus::stale));
      eventually(() -> assertThat(daemon.weights()).containsOnlyKeys("1"));

      live.send(withdrawn ? update(PREFIX, "", "") : route(0));

      eventually(() -> assertThat(daemon.weights()).containsOnlyKeys("2"));
    }
  }

  private static List<RouteStatus> routes(Running daemon) {
    return daemon.daemon.bgp().speaker().routes().filter(it -> !it.route().isOwn()).toList();
  }

  private static ScriptedPeer reflector(Running daemon, int host) {
    ScriptedPeer peer = ScriptedPeer.dial(host, daemon.daemon.bgp().speaker().listenAddress());
    peer.handshake(BgpHex.open(65000, 90, 10 + host, multiprotocol(V4_UNICAST) + RESTART));
    peer.send(route(100));
    return peer;
  }

  /** Returns the route of egress b, with the percentage of its site that is up. */
  private static String route(int percent) {
    String metadata = attribute(0x80, 42, "000205000007" + BgpHex.number(2, percent));
    return update(
        "", BASICS + attribute(0x40, 3, id(2)) + attribute(0x80, 9, id(2)) + metadata, PREFIX);
  }
}
