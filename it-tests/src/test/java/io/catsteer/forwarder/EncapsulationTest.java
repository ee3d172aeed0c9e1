package io.catsteer.forwarder;

import static io.catsteer.forwarder.ForwardingHeadend.eventually;
import static io.catsteer.forwarder.ForwardingHeadend.route;
import static io.catsteer.forwarder.SmallNetwork.SERVICE4;
import static io.catsteer.forwarder.SmallNetwork.SERVICE6;
import static io.catsteer.forwarder.SmallNetwork.ask;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.it.lab.NeedsKernel;
import java.io.IOException;
import java.net.DatagramSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Packets that really carry SRv6 headers and labels. Each site is its own egress. */
@NeedsKernel
class EncapsulationTest {
  private SmallNetwork network;
  private ForwardingHeadend headend;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    network = new SmallNetwork(folder);
    headend =
        new ForwardingHeadend(
            network.headend, System.getenv("PATH"), ForwardingHeadend.settings(""));
  }

  @AfterEach
  void stop() throws IOException {
    headend.close();
    network.close();
  }

  @Test
  void srv6CarriesBothVersionsAndFollowsTheRouteToTheFirstSid() {
    for (int site = 1; site <= 3; site++) {
      network.site(site).sysctl("ipv6/conf/all/forwarding", 1);
      network.site(site).ip("link set headend mtu 1600\n");
      network.headend.ip("link set site" + site + " mtu 1600\n");
      network
          .site(site)
          .ip(
              """
          route add fc00:%1$d::e encap seg6local action End dev headend
          route add fc00:%1$d::6 encap seg6local action End.DT6 table 255 dev headend
          route add fc00:%1$d::4 encap seg6local action End.DX4 nh4 203.0.113.1 dev headend
          """
                  .formatted(site));
    }
    network.headend.ip(
        """
        route add unreachable fc00::/16
        route add fc00:1::/32 via fd00:1::2
        route add fc00:2::/32 via fd00:2::2
        """);
    for (String service : List.of(SERVICE4, SERVICE6)) {
      String end = service.equals(SERVICE4) ? "::4" : "::6";
      headend.announce(
          route(service, 200, "3 1 fc00:3" + end),
          route(service, 100, "1 1 fc00:1" + end, "2 1 fc00:1::e fc00:2" + end));
    }
    List<DatagramSocket> flows = flowsOfBothVersions();
    List<Integer> first = ask(flows);
    assertThat(first.subList(0, 20)).containsOnly(1, 2);
    assertThat(first.subList(20, 40)).containsOnly(1, 2);
    assertThat(flows.stream().map(flow -> ask(flow, 3000))).as("in fragments").isEqualTo(first);
    assertThat(List.of(own(SERVICE4), own(SERVICE6))).isSubsetOf(1, 2);

    network.headend.ip("route add fc00:3::/32 via fd00:3::2\n");
    eventually(
        () ->
            assertThat(List.of(network.reach(SERVICE4), network.reach(SERVICE6))).containsOnly(3));
    assertThat(ask(flows)).isEqualTo(first);
  }

  @Test
  void mplsSwapsPopsAndSpreadsTheFirstLabelAsTheLabelTableSays() {
    network.headend.sysctl("mpls/platform_labels", 30_000);
    for (int site = 1; site <= 3; site++) {
      network.site(site).sysctl("mpls/platform_labels", 30_000);
      network.site(site).sysctl("mpls/conf/headend/input", 1);
      network.site(site).sysctl("mpls/conf/lo/input", 1);
      network
          .site(site)
          .feed(
              "route add 1700%1$d dev lo\nroute add 24000 dev lo\n".formatted(site),
              "ip",
              "-M",
              "-batch",
              "-");
    }
    labels(
        "route add 16000 dev lo\nroute add 16001 as 17001 via inet 198.18.1.2 dev site1\nroute add 16002 via inet6 fd00:2::2 dev site2\n");
    for (String service : List.of(SERVICE4, SERVICE6)) {
      headend.announce(
          route(service, 100, "1 1 16000 16001 24000"), route(service, 50, "2 1 16002 24000"));
    }
    assertThat(ask(flowsOfBothVersions())).containsOnly(1);
    assertThat(List.of(own(SERVICE4), own(SERVICE6))).containsOnly(1);
    assertThat(network.headend.run("ip", "route", "show", "table", "all"))
        .contains("mpls  17001/24000");

    labels(
        "route replace 16001 nexthop as 17001 via inet 198.18.1.2 dev site1 nexthop as 17003 via inet 198.18.3.2 dev site3\n");
    network.headend.sysctl("ipv4/fib_multipath_hash_policy", 1);
    network.headend.sysctl("ipv6/fib_multipath_hash_policy", 1);
    for (String service : List.of(SERVICE4, SERVICE6)) {
      eventually(() -> assertThat(ask(network.flows(20, service))).containsOnly(1, 3));
    }

    labels("route delete 16001\n");
    eventually(() -> assertThat(ask(flowsOfBothVersions())).containsOnly(2));
  }

  private void labels(String commands) {
    network.headend.feed(commands, "ip", "-M", "-batch", "-");
  }

  private int own(String service) {
    return ask(network.flow(network.headend, service));
  }

  private List<DatagramSocket> flowsOfBothVersions() {
    return Stream.of(SERVICE4, SERVICE6)
        .flatMap(service -> network.flows(20, service).stream())
        .toList();
  }
}
