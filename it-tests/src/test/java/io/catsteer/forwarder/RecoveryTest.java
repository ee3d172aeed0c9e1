package io.catsteer.forwarder;

import static io.catsteer.forwarder.ForwardingHeadend.eventually;
import static io.catsteer.forwarder.ForwardingHeadend.path;
import static io.catsteer.forwarder.ForwardingHeadend.route;
import static io.catsteer.forwarder.SmallNetwork.ORDINARY;
import static io.catsteer.forwarder.SmallNetwork.PORT;
import static io.catsteer.forwarder.SmallNetwork.SERVICE4;
import static io.catsteer.forwarder.SmallNetwork.SERVICE6;
import static io.catsteer.forwarder.SmallNetwork.ask;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.catsteer.srpolicy.model.IpAddress;
import java.io.IOException;
import java.net.DatagramSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Restarts, damage to the kernel's tables, and lists that cannot be used. */
class RecoveryTest extends WithSmallNetwork {
  private static final String OTHER = "203.0.113.2";

  @Test
  void aRestartMovesNoFlowAndRemovesOnlyWhatThePeersNoLongerSend() {
    network.serve(OTHER);
    start("");
    headend.announce(route(SERVICE4, 100, "1 1 101", "2 1 102"), route(OTHER, 100, "1 1 101"));
    List<DatagramSocket> flows = network.flows(60, SERVICE4);
    List<Integer> first = ask(flows);

    start("max-pins = 1000");
    assertThat(ask(flows)).containsOnly(1, 2).isEqualTo(first);
    headend.announce(route(SERVICE4, 100, "3 1 103"));
    assertThat(ask(flows)).as("while the standby path has yet to come").isEqualTo(first);
    headend.announce(route(SERVICE4, 50, "2 1 102", "1 1 101"));
    assertThat(network.reach(OTHER)).isEqualTo(1);

    headend.forwarder.tableIsComplete();
    headend.announce();
    assertThat(ask(flows)).isEqualTo(first);
    assertThat(network.reach(SERVICE4)).isEqualTo(3);
    assertThat(network.reach(OTHER)).isEqualTo(ORDINARY);
    assertThat(kernel()).doesNotContain(OTHER);
  }

  @Test
  void withNoWordFromThePeersAFormerRunsPoliciesGoInTheEnd() {
    start("");
    headend.announce(route(SERVICE6, 100, "1 1 101"));
    start("restart-wait = 1s, prefixes = [\"203.0.113.0/24\"], first-table = 700");
    eventually(() -> assertThat(kernel()).doesNotContain("ca75", "5100"));
    assertThat(network.reach(SERVICE6)).isEqualTo(ORDINARY);
  }

  @ParameterizedTest
  @CsvSource({
    "nft flush table inet catsteer, true",
    "nft flush chain inet catsteer output, true",
    "nft flush chain inet catsteer color_100_203.0.113.1, true",
    "nft flush map inet catsteer destinations4, true",
    "nft flush set inet catsteer instances, true",
    "ip rule flush priority 900, true",
    "ip route flush table 51001, true",
    "nft flush ruleset, false"
  })
  void damageIsRepaired(String command, boolean pinsSurvive) {
    start("check-interval = 200ms");
    headend.announce(route(SERVICE4, 100, "1 1 101"), route(SERVICE4, 50, "1 1 101"));
    DatagramSocket flow = network.flow(network.client, SERVICE4);
    assertThat(ask(flow)).isEqualTo(1);
    headend.announce(route(SERVICE4, 100, "2 1 102"));
    List<String> whole = layout();
    network.headend.run(command.split(" ", -1));
    eventually(() -> assertThat(layout()).isEqualTo(whole));
    assertThat(ask(flow)).isEqualTo(pinsSurvive ? 1 : 2);
    assertThat(network.reach(SERVICE4)).isEqualTo(2);
  }

  @Test
  void onlyAnEmptiedChainCountsAsDamaged() {
    start("");
    headend.announce(route(SERVICE4, 100, "1 1 101"));
    RulesetReader reader = new RulesetReader(Programs.onPath());
    List<String> chains = List.of("prerouting", "output", "steer", "color_100_203.0.113.1");
    assertThat(network.headend.call(() -> reader.firstEmptied(chains))).isEmpty();
    network.headend.run("nft", "flush chain inet catsteer steer");
    assertThat(network.headend.call(() -> reader.firstEmptied(chains))).contains("steer");
  }

  @Test
  void othersTablesRulesAndMarkBitsAreLeftAloneAndClearingLeavesNothing() {
    network.headend.ip(
        "route add 203.0.113.0/24 via 198.18.3.2 table 77\nrule add priority 900 fwmark 0x8/0x8 table 77\n");
    network.headend.feed(
        """
        table inet theirs {
          chain before { type filter hook prerouting priority mangle; meta mark set 0x12345601; }
          chain after { type filter hook forward priority 0; udp dport %d meta mark & 0xffffff0f != 0x12345601 drop; }
        }
        """
            .formatted(PORT),
        "nft",
        "-f",
        "-");
    String before = kernel();
    start("mark-mask = 0xf0");
    headend.announce(route(SERVICE4, 100, "1 1 101"), route(SERVICE6, 100, "2 1 102"));
    assertThat(List.of(network.reach(SERVICE4), network.reach(SERVICE6))).containsExactly(1, 2);
    network.headend.call(Executors.callable(headend.forwarder::closeAndClear));
    assertThat(kernel()).isEqualTo(before);
  }

  @Test
  void aTableThatAnotherUsesIsRefused() {
    network.headend.ip("rule add from 198.18.9.0/24 table 51003\n");
    assertThatThrownBy(() -> start(""))
        .hasMessage("another program uses routing table 51003: set forwarder.first-table");
  }

  @Test
  void aBackupTakesOverFromALabelThatLeadsNowhereAndTheLabelIsFollowed() throws IOException {
    start("");
    headend.announce(route(SERVICE4, 100, "1 1 109"), route(SERVICE4, 50, "2 1 102"));
    assertThat(headend.verdicts(SERVICE4).get(0))
        .startsWith(
            "INVALID segment list 1 cannot be resolved: the kernel's label table leads nowhere for 109");
    assertThat(network.reach(SERVICE4)).isEqualTo(2);
    for (int site : List.of(1, 3)) {
      network.labels(Map.of(109, site, 102, 2));
      network.headend.ip("route add 198.18.10" + site + ".0/24 dev client\n");
      eventually(() -> assertThat(network.reach(SERVICE4)).isEqualTo(site));
    }
  }

  @Test
  void aCutLinkIsLeftAndWithNoOtherWayItsFlowsWaitForIt() {
    start("");
    headend.announce(route(SERVICE4, 100, "1 1 101"), route(SERVICE4, 50, "1 1 101"));
    DatagramSocket flow = network.flow(network.client, SERVICE4);
    assertThat(ask(flow)).isEqualTo(1);
    headend.announce(route(SERVICE4, 100, "2 1 101"));
    network.headend.sysctl("ipv6/conf/site1/keep_addr_on_down", 1);
    network.headend.ip("link set site1 down\n");
    eventually(() -> assertThat(headend.traffic()).isEmpty());
    network.headend.ip("link set site1 up\n");
    eventually(
        () ->
            assertThat(headend.traffic())
                .extracting("csciId", "flows")
                .containsExactly(tuple("2", 0L), tuple("1", 1L)));
    assertThat(ask(flow)).isEqualTo(1);
  }

  @Test
  void anSrv6ListNeedsARouteOutsideThePrefixes() {
    network.headend.ip("route add unreachable fc00:9::/32\n");
    start("");
    headend.announce(
        route(SERVICE6, 100, "1 1 fc00:9::1"), route(SERVICE6, 50, "1 1 2001:db8:ca75::5"));
    assertThat(headend.verdicts(SERVICE6))
        .satisfiesExactly(
            verdict -> assertThat(verdict).endsWith("the kernel has no route to fc00:9::1"),
            verdict -> assertThat(verdict).contains("2001:db8:ca75::5 lies in forwarder.prefixes"));
    assertThat(network.reach(SERVICE6)).isEqualTo(ORDINARY);
  }

  @Test
  void aDryRunChangesNothingAndItsScriptSteers() {
    String before = kernel();
    start("dry-run = on");
    String name = "web\"; flush ruleset\nEND\n";
    headend.announce(
        route(100, IpAddress.parse(SERVICE4), path("2 1 102").policyName(name).build()),
        route(SERVICE6, 100, "3 1 103"));
    assertThat(kernel()).isEqualTo(before);
    String script = headend.forwarder.script().join();
    assertThat(script).doesNotContain("web");
    network.headend.feed(script, "sh", "-e");
    assertThat(List.of(network.reach(SERVICE4), network.reach(SERVICE6))).containsExactly(2, 3);
  }

  private String kernel() {
    return network.headend.feed(
        "nft -s list ruleset; ip rule; ip -6 rule; ip route show table all | grep -v fe80",
        "sh",
        "-e");
  }

  /** Returns what the kernel holds, but for pins and the order of elements. */
  private List<String> layout() {
    return Stream.of(kernel().replaceAll("(?s)set pins \\{.*?\\n\\t}", "").split("[\\s,]+", -1))
        .sorted()
        .toList();
  }
}
