package io.catsteer.forwarder;

import static io.catsteer.forwarder.ForwardingHeadend.eventually;
import static io.catsteer.forwarder.ForwardingHeadend.path;
import static io.catsteer.forwarder.ForwardingHeadend.route;
import static io.catsteer.forwarder.SmallNetwork.ORDINARY;
import static io.catsteer.forwarder.SmallNetwork.SERVICE4;
import static io.catsteer.forwarder.SmallNetwork.SERVICE6;
import static io.catsteer.forwarder.SmallNetwork.ask;
import static java.util.Collections.frequency;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catsteer.bgp.PolicyRoute;
import io.catsteer.bgp.Route;
import io.catsteer.bgp.UnicastRoute;
import io.catsteer.bgp.message.ColorCommunity;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.SegmentList;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which packets go into which policy. */
class DestinationsTest extends WithSmallNetwork {
  private static final IpAddress NEXT_HOP = IpAddress.parse("198.51.100.9");

  @Test
  void aCsIdIsSteeredAndNothingOutsideThePrefixes() {
    network.serve("198.51.100.9");
    start("");
    CatsService service =
        CatsService.of(
            CatsId.parse(SERVICE4, DataPlane.MPLS), List.of(CatsId.of(1, DataPlane.MPLS)));
    headend.announce(
        route(100, NEXT_HOP, path("1 1 101").cats(service).build()),
        colored("198.51.100.0/24", 100, 0),
        colored("203.0.0.0/16", 100, 0));
    assertThat(network.reach(SERVICE4)).isEqualTo(1);
    assertThat(network.reach("198.51.100.9")).isEqualTo(ORDINARY);
    assertThat(headend.traffic().get(0).destinations()).containsExactly(Prefix.parse(SERVICE4));
  }

  /** RFC 9256 §8.8.1, with each policy that ranks higher taken away in turn. */
  @ParameterizedTest
  @CsvSource({"0, 1 4 4 4 4", "1, 1 2 3 4 4", "2, 1 2 3 1 2", "3, 1 4 4 4 4"})
  void aColoredRouteTakesTheBestPolicyThatItsTypeAllows(int colorOnly, String sites) {
    start("");
    List<String> endpoints =
        List.of("198.51.100.9", "0.0.0.0", "::", "198.51.100.10", "2001:db8::9");
    List<PolicyRoute> policies =
        IntStream.range(0, endpoints.size())
            .mapToObj(
                i ->
                    route(
                        100,
                        IpAddress.parse(endpoints.get(i)),
                        path("1 1 " + (101 + i % 3)).build()))
            .toList();
    headend.announce(
        colored("203.0.113.0/25", 100, colorOnly),
        colored("2001:db8:ca75::/64", 100, colorOnly),
        route(101, NEXT_HOP, path("1 1 103").build()));
    headend.announce(policies.toArray(Route[]::new));
    for (int i = 0; i < policies.size(); i++) {
      int site = Integer.parseInt(sites.split(" ", -1)[i]);
      assertThat(List.of(network.reach(SERVICE4), network.reach(SERVICE6)))
          .as("step %s", i)
          .containsOnly(site);
      headend.withdraw(policies.get(i));
    }
  }

  @Test
  void theLongestPrefixDecidesEvenIfItHasNoColor() {
    network.serve("203.0.113.70");
    network.serve("203.0.113.200");
    start("");
    UnicastRoute plain = new UnicastRoute(Prefix.parse("203.0.113.0/26"), NEXT_HOP, null, null);
    UnicastRoute half = colored("203.0.113.0/25", 2, 0);
    headend.announce(
        route(3, NEXT_HOP, path("1 1 101").build()),
        route(2, NEXT_HOP, path("1 1 102").build()),
        colored("203.0.113.0/24", 3, 0),
        half,
        plain);
    assertThat(Stream.of("203.0.113.200", "203.0.113.70", SERVICE4).map(network::reach))
        .containsExactly(1, 2, ORDINARY);
    headend.withdraw(plain);
    assertThat(network.reach(SERVICE4)).isEqualTo(2);
    headend.announce(colored("203.0.113.0/25", 3, 0));
    assertThat(network.reach(SERVICE4)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {SERVICE4, SERVICE6})
  void theHostsOwnPacketsAreSteeredWithOrWithoutAnOrdinaryRoute(String service) {
    start("");
    headend.announce(route(service, 100, "1 1 101", "2 1 102"));
    for (String routes : List.of("", "route delete default\nroute delete ::/0\n")) {
      network.headend.ip(routes);
      assertThat(
              ask(Stream.generate(() -> network.flow(network.headend, service)).limit(40).toList()))
          .containsOnly(1, 2);
    }
  }

  @Test
  void anInvalidPolicyDropsOnlyIfItsPathSaysSo() throws IOException {
    start("");
    IpAddress service = IpAddress.parse(SERVICE4);
    headend.announce(route(100, service, path("1 1 109").build()));
    DatagramSocket flow = network.flow(network.client, SERVICE4);
    assertThat(ask(flow)).isEqualTo(ORDINARY);
    headend.announce(
        route(100, service, path("1 1 109").bindingSid(new BindingSid(null, false, true)).build()));
    flow.send(new DatagramPacket(new byte[1], 1));
    eventually(
        () ->
            assertThat(network.headend.run("nft", "list", "ruleset"))
                .contains("counter packets 1 bytes 29 drop"));
  }

  @Test
  void listsWithNoCsciIdShareFlowsWithoutPins() {
    start("");
    CandidatePath plain =
        CandidatePath.builder()
            .addSegmentList(SegmentList.of(1, List.of(MplsLabel.of(101))))
            .addSegmentList(SegmentList.of(3, List.of(MplsLabel.of(102))))
            .build();
    headend.announce(route(100, IpAddress.parse(SERVICE4), plain));
    assertThat(frequency(ask(network.flows(400, SERVICE4)), 2)).isBetween(255, 345);
    assertThat(headend.traffic())
        .extracting("csciId", "packets", "flows")
        .containsExactly(tuple(null, 400L, 0L));
  }

  private static UnicastRoute colored(String prefix, long color, int colorOnly) {
    return new UnicastRoute(
        Prefix.parse(prefix), NEXT_HOP, new ColorCommunity(color, colorOnly), null);
  }
}
