package io.catsteer.it.interop;

import static io.catsteer.it.interop.Catsteer.dialling;
import static io.catsteer.it.interop.Catsteer.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.bgp.message.Family;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** FRR's bgpd, which takes service routes but has no SR Policy family. */
@WithBothPeers
class FrrTest {
  @TempDir private Path folder;

  @Test
  void serviceRoutesArriveOverTcpMd5AndAreWithdrawn() throws IOException {
    String peer = "password = sesame, families = [ipv4-srpolicy, ipv4-unicast, ipv6-unicast]";
    String services =
        Figure1.SERVICES
            .replace(
                "name = mpls-4,",
                "name = mpls-4, announce { next-hop = \"198.51.100.2\", color-only = 1 },")
            .replace("name = srv6-6,", "name = srv6-6, announce { next-hop = \"2001:db8::2\" },");
    try (FrrBgpd frr = new FrrBgpd("sesame");
        Catsteer controller = new Catsteer(folder, dial(frr, peer) + services)) {
      awaitRoute(frr, "ipv4 unicast 203.0.113.1/32", "198.51.100.2", "Color:01:100");
      awaitRoute(frr, "ipv6 unicast 2001:db8:ca75::1/128", "2001:db8::2", "Color:10:200");
      assertThat(controller.peer().families())
          .containsExactlyInAnyOrder(Family.IPV4_UNICAST, Family.IPV6_UNICAST);

      controller.edit(".*name = mpls-4.*", "");
      eventually().until(() -> !frr.show("bgp ipv4 unicast 203.0.113.1/32").has("paths"));
      assertThat(controller.peer().sessions()).isEqualTo(1);
    }
  }

  @Test
  void withSrPolicyAloneTheErrorSaysThatNoFamilyIsShared() throws IOException {
    try (FrrBgpd frr = new FrrBgpd("");
        Catsteer controller = new Catsteer(folder, dial(frr, ""))) {
      eventually()
          .untilAsserted(
              () ->
                  assertThat(controller.peer().lastError())
                      .contains("the peer shares no address family with us"));
      assertThat(controller.peer().sessions()).isZero();
    }
  }

  private static String dial(FrrBgpd frr, String peerSettings) {
    return dialling(Figure1.CONTROLLER, FrrBgpd.PEER, frr.port(), peerSettings);
  }

  private static void awaitRoute(FrrBgpd frr, String route, String nextHop, String color)
      throws IOException {
    eventually().until(() -> frr.show("bgp " + route).has("paths"));
    JsonNode path = frr.show("bgp " + route).at("/paths/0");
    assertThat(path.at("/nexthops/0/ip").asText()).isEqualTo(nextHop);
    // FRR 8.4 knows the Color community only by its type.
    assertThat(path.at("/extendedCommunity/string").asText())
        .isEqualTo(PeerRelease.current() == PeerRelease.BOOKWORM ? "UNK:3, 0" : color);
  }
}
