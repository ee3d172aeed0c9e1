package io.catsteer.app.daemon;

import static io.catsteer.app.Running.eventually;
import static io.catsteer.testing.BgpHex.LINK_STATE;
import static io.catsteer.testing.BgpHex.NO_ADVERTISE;
import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.attribute;
import static io.catsteer.testing.BgpHex.endOfRib;
import static io.catsteer.testing.BgpHex.id;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.routeTarget;
import static io.catsteer.testing.BgpHex.unreach;
import static io.catsteer.testing.BgpHex.update;
import static io.catsteer.testing.BgpHex.withdrawPolicy;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.app.Running;
import io.catsteer.app.Sample;
import io.catsteer.testing.BgpHex;
import io.catsteer.testing.FeedHex;
import io.catsteer.testing.ScriptedPeer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An explicit policy may name a headend that only a feed knows. */
class NamedHeadendTest {
  private static final String CONFIG =
      Running.listening("198.51.100.100", "families = [ipv4-srpolicy, link-state]")
          + """
          topology.bgp-ls = true
          policies = [{
            name = p, headend = %s, color = 7, endpoint = "203.0.113.1", distinguisher = 1
            segment-lists = [{ segments = [16002] }]
          }]
          """;

  @TempDir Path folder;

  private static ScriptedPeer feed(Running daemon) {
    ScriptedPeer feed = ScriptedPeer.dial(1, daemon.daemon.bgp().speaker().listenAddress());
    feed.handshake(BgpHex.open(65000, 90, 9, multiprotocol(V4_POLICY) + multiprotocol(LINK_STATE)));
    return feed;
  }

  @Test
  void thePolicyGoesOutWhileTheFeedHasItsHeadend() {
    try (Running daemon = new Running(folder.resolve("c"), CONFIG.formatted("r1"));
        ScriptedPeer feed = feed(daemon)) {
      assertThat(daemon.cli("show", "policies", "--headend", "r1").out())
          .contains("not advertised: the topology has no router ID for r1\n");

      feed.send(new FeedHex().routers(1, 2).updates() + endOfRib(LINK_STATE));
      assertThat(feed.nextRoute()).contains(routeTarget(1)).doesNotContain(NO_ADVERTISE);

      FeedHex gone = new FeedHex().routers(1);
      feed.send(update(unreach(LINK_STATE, String.join("", gone.routes.keySet()))));
      assertThat(feed.nextRoute()).isEqualTo(withdrawPolicy(7));
    }
  }

  @Test
  void headendsThatAreKnownDoNotWaitForTheOthers() {
    String headends = "[\"198.51.100.5\", \"0000.0000.0002\", r3]";
    try (Running daemon = new Running(folder.resolve("c"), CONFIG.formatted(headends));
        ScriptedPeer feed = feed(daemon)) {
      assertThat(feed.nextRoute()).contains(routeTarget(5));

      feed.send(new FeedHex().routers(1, 2).updates() + endOfRib(LINK_STATE));
      assertThat(feed.nextRoute())
          .contains(attribute(0xC0, 16, "0102" + id(5) + "0000" + "0102" + id(2) + "0000"));
      eventually(
          () ->
              assertThat(daemon.get("/v1/policies/p").at("/items/0/warnings").toString())
                  .isEqualTo("[\"the topology has no router ID for r3\"]"));

      daemon.call("PUT", "/v1/policies/q", byName("\"r1\", \"distinguisher\": 2"));
      assertThat(feed.nextRoute()).contains(routeTarget(1));
      assertThat(daemon.call("PUT", "/v1/policies/r", byName("\"r1\"")).error())
          .contains("give a distinguisher too");
    }
  }

  private static String byName(String headend) {
    return Sample.POLICY_JSON.replace("\"198.51.100.1\"", headend);
  }
}
