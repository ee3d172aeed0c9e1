package io.catsteer.app.daemon;

import static io.catsteer.app.Running.eventually;
import static io.catsteer.testing.BgpHex.LINK_STATE;
import static io.catsteer.testing.BgpHex.endOfRib;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.unreach;
import static io.catsteer.testing.BgpHex.update;
import static io.catsteer.testing.FeedHex.te;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Running;
import io.catsteer.bgp.RouteStatus;
import io.catsteer.control.ControlLoop;
import io.catsteer.testing.BgpHex;
import io.catsteer.testing.FeedHex;
import io.catsteer.testing.ScriptedPeer;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What graceful restart keeps of one feed must not hide what another, live one says. */
class RestartingFeedTest {
  private static final String CONFIG =
      """
      bgp {
        as = 65000, router-id = "198.51.100.100", listen = "127.0.0.1:0", graceful-restart = on
        peers = [
          { address = "127.0.0.1", as = 65000, passive = true, families = [link-state] }
          { address = "127.0.0.2", as = 65000, passive = true, families = [link-state] }
        ]
      }
      topology.bgp-ls = true
      """;

  /** Graceful restart for 600 s, with the link-state routes preserved. */
  private static final String RESTART = "40060258" + LINK_STATE + "80";

  private final Running daemon;

  RestartingFeedTest(@TempDir Path folder) {
    daemon = new Running(folder.resolve("c"), CONFIG);
  }

  @AfterEach
  void stop() {
    daemon.close();
  }

  @Test
  void aLiveFeedChangesAndWithdrawsTheSameRoutes() {
    try (ScriptedPeer live = feed(2, new FeedHex())) {
      lose(feed(1, new FeedHex()), 16);

      live.send(new FeedHex().cable(1, 2, te(20, 1)).updates());
      awaitLinks("r1 r2 20", "r2 r1 20");

      live.send(withdrawal(new FeedHex()));
      awaitLinks();
    }
  }

  @Test
  void aLiveFeedWithdrawsItsOwnRoutesOfTheSameLink() {
    try (ScriptedPeer live = feed(2, new FeedHex().as(65002))) {
      lose(feed(1, new FeedHex().as(65001)), 16);

      live.send(withdrawal(new FeedHex().as(65002)));
      awaitLinks();
    }
  }

  @Test
  void anOnlyFeedStaysInUseAndIsFollowedOnceItIsBack() {
    lose(feed(1, new FeedHex()), 8);
    awaitLinks("r1 r2 10", "r2 r1 10");

    try (ScriptedPeer back = feed(1, new FeedHex())) {
      back.send(new FeedHex().cable(1, 2, te(20, 1)).updates());
      awaitLinks("r1 r2 20", "r2 r1 20");
    }
  }

  private ScriptedPeer feed(int host, FeedHex table) {
    ScriptedPeer peer = ScriptedPeer.dial(host, daemon.daemon.bgp().speaker().listenAddress());
    peer.handshake(BgpHex.open(65000, 90, host, multiprotocol(LINK_STATE) + RESTART));
    peer.send(table.routers(1, 2, 3).cable(1, 2, te(10, 1)).updates() + endOfRib(LINK_STATE));
    return peer;
  }

  /** Ends a session without a NOTIFICATION, once the daemon holds so many routes. */
  private void lose(ScriptedPeer peer, int routes) {
    eventually(() -> assertThat(daemon.daemon.bgp().speaker().routes()).hasSize(routes));
    awaitLinks("r1 r2 10", "r2 r1 10");
    peer.close();
    eventually(
        () -> assertThat(daemon.daemon.bgp().speaker().routes()).anyMatch(RouteStatus::stale));
  }

  private static String withdrawal(FeedHex empty) {
    return update(unreach(LINK_STATE, String.join("", empty.cable(1, 2, "").routes.keySet())));
  }

  private void awaitLinks(String... expected) {
    eventually(
        () ->
            assertThat(daemon.daemon.thread().read(ControlLoop::topology).join().links())
                .map(link -> link.from() + " " + link.to() + " " + link.igpMetric())
                .containsExactlyInAnyOrder(expected));
  }
}
