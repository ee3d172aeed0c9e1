package io.catsteer.forwarder;

import static io.catsteer.forwarder.ForwardingHeadend.eventually;
import static io.catsteer.forwarder.ForwardingHeadend.route;
import static io.catsteer.forwarder.SmallNetwork.ORDINARY;
import static io.catsteer.forwarder.SmallNetwork.PORT;
import static io.catsteer.forwarder.SmallNetwork.SERVICE4;
import static io.catsteer.forwarder.SmallNetwork.SERVICE6;
import static io.catsteer.forwarder.SmallNetwork.ask;
import static java.util.Collections.frequency;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.PolicyRoute;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which instance real packets reach, as weights and paths change. */
class PinningTest extends WithSmallNetwork {
  @ParameterizedTest
  @ValueSource(strings = {SERVICE4, SERVICE6})
  void newFlowsFollowTheWeightsAndOldOnesStayUntilTheirInstanceFails(String service) {
    start("");
    assertThat(network.reach(service)).isEqualTo(ORDINARY);
    headend.announce(route(service, 100, "1 3 101", "2 1 102"));
    List<DatagramSocket> flows = network.flows(400, service);
    List<Integer> first = ask(flows);
    assertThat(first).containsOnly(1, 2);
    assertThat(frequency(first, 1)).isBetween(255, 345);
    long ones = frequency(first, 1);
    long octets = service.equals(SERVICE4) ? 29 : 49;
    assertThat(headend.traffic().get(0))
        .extracting("csciId", "share", "flows", "packets", "octets")
        .containsExactly("1", 0.75, ones, ones, ones * octets);

    headend.announce(route(service, 100, "3 98 103", "2 1 102", "1 1 101"));
    assertThat(ask(flows)).isEqualTo(first);

    PolicyRoute lingering = route(service, 50, "1 1 101");
    headend.announce(lingering);
    headend.announce(route(service, 100, "3 1 103", "2 1 102"));
    assertThat(ask(flows)).isEqualTo(first);
    assertThat(ask(network.flows(100, service))).containsOnly(2, 3);

    headend.withdraw(lingering);
    List<Integer> freed = ask(flows);
    for (int i = 0; i < flows.size(); i++) {
      assertThat(freed.get(i)).isIn(first.get(i) == 2 ? List.of(2) : List.of(2, 3));
    }

    headend.announce(route(service, 100, "1 100 101", "3 1 103", "2 1 102"));
    assertThat(ask(flows)).as("an instance that comes back gets no flow back").isEqualTo(freed);

    headend.withdraw(route(service, 100, "1 1 101"));
    assertThat(ask(flows)).containsOnly(ORDINARY);
  }

  @Test
  void aFlowFollowsItsInstanceOverNewListsAndNoPacketMeetsHalfAChange() {
    start("");
    headend.announce(route(SERVICE4, 100, "1 1 101"));
    DatagramSocket flow = network.flow(network.client, SERVICE4);
    assertThat(ask(flow)).isEqualTo(1);
    CompletableFuture<Void> changes =
        CompletableFuture.runAsync(
            () -> {
              for (int i = 1; i <= 40; i++) {
                headend.announce(
                    i % 2 == 0
                        ? route(SERVICE4, 100, "1 1 101", "2 999 103")
                        : route(SERVICE4, 100, "2 999 103", "1 1 102"));
              }
            });
    Set<Integer> reached = new HashSet<>();
    for (int sent = 0; sent < 2_000_000 && !changes.isDone(); sent++) {
      reached.add(ask(flow));
    }
    changes.join();
    assertThat(reached).containsExactly(1, 2);
  }

  @Test
  void theListsOfOneInstanceShareItsFlows() {
    start("");
    headend.announce(route(SERVICE6, 100, "1 1 101", "1 3 102"));
    List<DatagramSocket> flows = network.flows(400, SERVICE6);
    List<Integer> first = ask(flows);
    assertThat(frequency(first, 2)).isBetween(255, 345);
    assertThat(ask(flows)).containsOnly(1, 2).isEqualTo(first);
    assertThat(headend.traffic()).singleElement().extracting("flows").isEqualTo(400L);
  }

  @Test
  void repliesMayBypassTheHeadend() {
    network
        .site(1)
        .ip(
            """
        link add back type veth peer name back netns %s
        link set back up
        route add 198.18.9.2 dev back
        """
                .formatted(network.client.name()));
    network.client.ip("link set back up\n");
    network.headend.feed(
        """
        table inet one_way {
          chain forward { type filter hook forward priority 0; iifname site1 drop; }
        }
        """,
        "nft",
        "-f",
        "-");
    start("");
    headend.announce(route(SERVICE4, 100, "1 1 101"), route(SERVICE4, 50, "1 1 101"));
    List<DatagramSocket> flows = network.flows(10, SERVICE4);
    assertThat(ask(flows)).containsOnly(1);
    headend.announce(route(SERVICE4, 100, "2 1 102"));
    assertThat(ask(flows)).containsOnly(1);
  }

  @Test
  void aClientStaysTogether() {
    start("pin = client");
    headend.announce(route(SERVICE4, 100, "1 1 101", "2 1 102"));
    int site = network.reach(SERVICE4);
    headend.announce(route(SERVICE4, 100, "1 1 101", "2 1 102", "3 1000000 103"));
    assertThat(ask(network.flows(50, SERVICE4))).containsOnly(site);
    assertThat(ask(network.flow(network.headend, SERVICE4))).as("another client").isEqualTo(3);
  }

  @Test
  void withNoPinsFlowsMoveWithTheWeights() {
    start("pin = off");
    headend.announce(route(SERVICE4, 100, "1 1 101", "2 1 102"));
    List<DatagramSocket> flows = network.flows(60, SERVICE4);
    assertThat(ask(flows)).containsOnly(1, 2).isEqualTo(ask(flows));
    headend.announce(route(SERVICE4, 100, "1 1 101", "2 4294967295 102"));
    assertThat(ask(flows)).containsOnly(2);
  }

  @Test
  void whenThePinsAreUsedUpFlowsAreHashed() {
    start("max-pins = 20");
    headend.announce(route(SERVICE4, 100, "1 1 101", "2 1 102"));
    List<DatagramSocket> flows = network.flows(100, SERVICE4);
    assertThat(ask(flows)).containsOnly(1, 2).isEqualTo(ask(flows));
    assertThat(network.headend.call(headend.forwarder.counters()::pinsInUse)).isEqualTo(20);
    assertThat(network.headend.call(headend.forwarder.counters()::unpinnedPackets)).isEqualTo(160);
  }

  @Test
  void anIdleFlowLosesItsPin() {
    start("idle-timeout = 1s");
    headend.announce(route(SERVICE4, 100, "1 1 101"), route(SERVICE4, 50, "1 1 101"));
    DatagramSocket flow = network.flow(network.client, SERVICE4);
    assertThat(ask(flow)).isEqualTo(1);
    headend.announce(route(SERVICE4, 100, "2 1 102"));
    eventually(() -> assertThat(headend.traffic()).allMatch(instance -> instance.flows() == 0));
    assertThat(ask(flow)).isEqualTo(2);
  }

  @Test
  void aConnectionStaysThroughADrainAndTheNextOnItsPortsDoesNot() throws IOException {
    start("");
    InetSocketAddress service = new InetSocketAddress(SERVICE4, PORT);
    headend.announce(route(SERVICE4, 100, "1 1 101"), route(SERVICE4, 50, "1 1 101"));
    for (int site = 1; site <= 2; site++) {
      try (ServerSocket server =
              network.site(site).call(() -> new ServerSocket(PORT, 1, service.getAddress()));
          Socket client =
              network.client.call(() -> new Socket(service.getAddress(), PORT, null, 5555));
          Socket accepted = accept(server)) {
        headend.announce(route(SERVICE4, 100, "2 1 102"));
        accepted.setSoTimeout(10_000);
        client.getOutputStream().write(site);
        assertThat(accepted.getInputStream().read()).isEqualTo(site);
        accepted.setSoLinger(true, 0);
        client.setSoLinger(true, 0);
      }
    }
  }

  private static Socket accept(ServerSocket server) throws IOException {
    server.setSoTimeout(10_000);
    return server.accept();
  }

  @ParameterizedTest
  @CsvSource({SERVICE4 + ", flow", SERVICE6 + ", flow", SERVICE4 + ", off", SERVICE6 + ", client"})
  void fragmentsAndIcmpErrorsReachTheFlowsInstance(String service, String pin) throws IOException {
    start("pin = " + pin);
    headend.announce(route(service, 100, "1 1 101", "2 1 102", "3 1 103"));
    List<DatagramSocket> flows = network.flows(30, service);
    List<Integer> first = ask(flows);
    if (!pin.equals("off")) {
      headend.announce(route(service, 100, "3 1 103", "1 1 101", "2 1 102"));
    }
    assertThat(flows.stream().map(flow -> ask(flow, 4000))).isEqualTo(first);

    // The headend refuses each reply, as any router on the way back might.
    network.headend.feed(
        """
        table inet refuse {
          chain forward { type filter hook forward priority 0; udp sport %d reject; }
        }
        """
            .formatted(PORT),
        "nft",
        "-f",
        "-");
    for (int site = 1; site <= 3; site++) {
      network
          .site(site)
          .feed(
              """
          table inet seen {
            counter errors { }
            chain input {
              type filter hook input priority 0;
              icmp type destination-unreachable counter name errors
              icmpv6 type destination-unreachable counter name errors
            }
          }
          """,
              "nft",
              "-f",
              "-");
    }
    network.headend.sysctl("ipv4/icmp_ratemask", 0);
    network.headend.sysctl("ipv6/icmp/ratelimit", 0);
    for (int i = 0; i < flows.size(); i++) {
      DatagramSocket flow = flows.get(i);
      int site = first.get(i);
      String count = "packets " + frequency(first.subList(0, i + 1), site) + " ";
      flow.send(new DatagramPacket(new byte[1], 1));
      eventually(
          () -> assertThat(network.site(site).run("nft", "list", "counters")).contains(count));
    }
  }
}
