package io.catsteer.app.daemon;

import static io.catsteer.testing.BgpHex.LINK_STATE;
import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.endOfRib;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.testing.BgpHex;
import io.catsteer.testing.ScriptedPeer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A restarting router sends no topology until it has our End-of-RIB (RFC 4724 §4.1). */
class EndOfRibTest {
  private static final String CONFIG =
      Running.listening("198.51.100.100", "families = [ipv4-srpolicy, link-state]")
          + "topology.bgp-ls = true\nheadends = all\n"
          + Sample.SERVICE;

  /** Graceful restart, with the Restart State bit and a time of 120 s. */
  private static final String RESTARTING = "40028078";

  @TempDir Path folder;

  private static ScriptedPeer restartedRouter(Running daemon) {
    ScriptedPeer router = ScriptedPeer.dial(1, daemon.daemon.bgp().speaker().listenAddress());
    router.handshake(
        BgpHex.open(
            65000, 90, 1, multiprotocol(V4_POLICY) + multiprotocol(LINK_STATE) + RESTARTING));
    return router;
  }

  @Test
  void goesOutWithoutATopology() {
    for (String restart : List.of("", "bgp.graceful-restart.restart-time = 1s")) {
      try (Running daemon = new Running(folder.resolve("c"), CONFIG + restart);
          ScriptedPeer router = restartedRouter(daemon)) {
        assertThat(List.of(router.next(), router.next()))
            .containsExactlyInAnyOrder(endOfRib(V4_POLICY), endOfRib(LINK_STATE));
      }
    }
  }

  @Test
  void waitsForTheTopologyWherePeersMayHoldOurPaths() {
    try (Running daemon = new Running(folder.resolve("c"), CONFIG + "bgp.graceful-restart = true");
        ScriptedPeer router = restartedRouter(daemon)) {
      assertThat(router.next()).isEqualTo(endOfRib(LINK_STATE));
      daemon.call("PUT", "/v1/policies/p", Sample.POLICY_JSON.replace("100.2", "100.3"));
      assertThat(router.next()).as("the policy's UPDATE comes next").contains("c6336403");
    }
  }
}
