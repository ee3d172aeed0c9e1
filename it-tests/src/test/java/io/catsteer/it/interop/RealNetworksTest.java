package io.catsteer.it.interop;

import static io.catsteer.it.interop.Catsteer.eventually;
import static io.catsteer.testing.FeedHex.RED;
import static io.catsteer.testing.FeedHex.SHUTDOWN;
import static io.catsteer.testing.FeedHex.SRGB;
import static io.catsteer.testing.FeedHex.adjacencySid;
import static io.catsteer.testing.FeedHex.ipv4;
import static io.catsteer.testing.FeedHex.ipv6;
import static io.catsteer.testing.FeedHex.metric;
import static io.catsteer.testing.FeedHex.name;
import static io.catsteer.testing.FeedHex.prefixSid;
import static io.catsteer.testing.FeedHex.routerId;
import static io.catsteer.testing.FeedHex.te;
import static io.catsteer.testing.FeedHex.tlv;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import io.catsteer.bgp.HeldRoute;
import io.catsteer.bgp.RouteStatus;
import io.catsteer.bgp.message.AttributeType;
import io.catsteer.control.ControlLoop;
import io.catsteer.path.Link;
import io.catsteer.path.Topology;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.catsteer.srpolicy.wire.SrPolicyFormatException;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import io.catsteer.testing.BgpHex;
import io.catsteer.testing.FeedHex;
import io.catsteer.testing.Ports;
import io.catsteer.testing.ScriptedPeer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * From the BGP-LS UPDATEs of networks as they are built to the policy that the daemon advertises.
 * The headend is r1, the instance's label is 30001, and red links are excluded.
 */
class RealNetworksTest {
  private static final String CONFIG =
      """
      bgp {
        as = 65000, router-id = "198.51.100.100", listen = "127.0.0.1:%d"
        peers = [{ address = "127.0.0.2", as = 65000, passive = true, families = [link-state] }]
      }
      topology { bgp-ls = true, affinity-bits { red = 0 } }
      headends = [r1]
      services = [{
        name = inference, cs-id = "203.0.113.1", color = 100, data-plane = mpls
        constraints { exclude-affinity = [red] }
        instances = [{ name = site, csci-id = 1, egress = r3, sid = 30001 }]
      }]
      """;

  private final FeedHex feed = new FeedHex();
  private String config = CONFIG.formatted(Ports.free());
  private int peerId = 99;

  @TempDir private Path folder;
  @AutoClose private Catsteer controller;
  @AutoClose private ScriptedPeer peer;

  @Test
  void theIpv6CopyOfARedLinkIsRedToo() throws IOException {
    redShortcut();
    for (int[] ends : new int[][] {{1, 2}, {2, 3}, {1, 3}}) {
      feed.ipv6Copy(ends[0], ends[1], metric(10) + adjacencySid(24_000 + 10 * ends[0] + ends[1]));
    }
    start();

    expect("16002 16003 30001");
    assertThat(topology().links()).hasSize(6);
  }

  @Test
  void routersPreferLevel1HoweverCheapLevel2Is() throws IOException {
    feed.level(1).routers(1, 2, 3).cable(1, 2, te(50, 1) + RED).cable(2, 3, te(50, 1));
    feed.level(2).routers(1, 3, 4).cable(1, 4, te(10, 1)).cable(4, 3, te(10, 1));
    start();

    expect("16004 16003 30001");
  }

  @Test
  void aRouterWithNoSrgbIsGoneAround() throws IOException {
    feed.routers(1, 3, 4).node(2, name("r2") + routerId(2));
    feed.cable(1, 2, te(10, 1))
        .cable(2, 3, te(10, 1))
        .cable(1, 4, te(15, 5))
        .cable(4, 3, te(15, 5));
    start();

    expect("16004 16003 30001");
  }

  @Test
  void aMetricOfOneOctetHasEightBits() throws IOException {
    redShortcut().cable(1, 3, tlv(1095, "c8") + RED);
    start();

    expect("16003 30001");
    assertThat(topology().links()).map(Link::igpMetric).containsOnly(10L, 200L);
  }

  @Test
  void aLinkThatLostItsAttributeMeetsNoConstraint() throws IOException {
    redShortcut().link(1, 3, ipv4(1, 3, 0), "");
    start();

    expect("16002 16003 30001");
  }

  @Test
  void aLinkInGracefulShutdownIsAvoided() throws IOException {
    redShortcut().cable(1, 3, te(0xFFFFFE, 1) + adjacencySid(24_013) + SHUTDOWN);
    start();

    expect("16003 30001");
  }

  @Test
  void aPathCrossesFromOneInstanceToAnotherAtTheirBorderRouter() throws IOException {
    feed.instance(1).routers(1, 2, 3).cable(1, 2, te(10, 1)).cable(2, 3, te(10, 1));
    feed.instance(2).routers(3, 4, 5).cable(3, 5, te(10, 1)).cable(5, 4, te(10, 1));
    feed.instance(3).cable(3, 4, te(10, 1));
    for (int n : new int[] {3, 4}) {
      feed.node(n, name("far" + n) + routerId(50 + n) + SRGB)
          .loopback(n, 50 + n, "", prefixSid(0x40, n));
    }
    config = config.replace("egress = r3", "egress = r4");
    start();

    expect("16003 16004 30001");
    assertThat(topology().nodes()).hasSize(7);
  }

  @Test
  void theRouteTargetIsTheRouterIdThatHasTheNodeSid() throws IOException {
    redShortcut().node(1, name("r1") + routerId(11) + routerId(1) + SRGB);
    start();

    expectRouteTarget("198.51.100.1");
  }

  @Test
  void aRouterThatPeersWithUsShowsWhichIdIsItsBgpIdentifier() throws IOException {
    redShortcut().node(1, name("r1") + routerId(1) + routerId(11) + SRGB);
    peerId = 11;
    start();

    expectRouteTarget("198.51.100.11");
  }

  @Test
  void theRoutesThatFrrLeavesBehindAreOneLinkAndDoNotOutliveIt() throws IOException {
    feed.routers(1, 2, 3).cable(1, 2, te(10, 1) + RED).cable(2, 3, te(10, 1));
    feed.link(1, 2, ipv4(1, 2, 0) + ipv6(1, 2, 0).substring(0, 40), te(10, 1) + RED);
    feed.link(3, 2, ipv4(3, 2, 0) + ipv6(3, 2, 0).substring(0, 40), te(10, 1));
    for (int[] ends : new int[][] {{1, 2}, {2, 1}, {3, 2}, {2, 3}}) {
      feed.link(ends[0], ends[1], ipv4(ends[0], ends[1], 0) + ipv6(ends[0], ends[1], 0), te(10, 1));
    }
    start();

    expect("16003 30001");
    assertThat(feed.routes.keySet()).filteredOn(nlri -> nlri.startsWith("0002")).hasSize(10);
    assertThat(topology().links()).hasSize(4);

    peer.send(
        BgpHex.update(BgpHex.unreach(BgpHex.LINK_STATE, Iterables.getLast(feed.routes.keySet()))));
    eventually().until(() -> policies().isEmpty());
    assertThat(topology().links()).hasSize(2);
  }

  @Test
  void aRouterIdOrSystemIdNamesARouterThatHasAHostName()
      throws IOException, SrPolicyFormatException {
    redShortcut();
    config =
        config
            .replace("[r1]", "[\"198.51.100.1\"]")
            .replace("egress = r3", "egress = 0000.0000.0003")
            .replace("color = 100", "color = 100, binding-sid { r1 = 15000 }");
    start();

    expect("16002 16003 30001");
    assertThat(path().bindingSid().sid()).isEqualTo(MplsLabel.of(15_000));
  }

  @Test
  void aNameStaysWithItsRouterWhenAnotherTakesIt() throws IOException {
    redShortcut();
    start();
    expect("16002 16003 30001");

    peer.send(new FeedHex().node(2, name("r3") + routerId(2) + SRGB).updates());
    eventually().until(() -> topology().node("r2").isEmpty());
    assertThat(topology().node("r3").orElseThrow().routerId()).hasToString("198.51.100.3");
    expect("16002 16003 30001");
  }

  @Test
  void overridesCorrectTheFeedAndFollowAReload() throws IOException {
    redShortcut();
    config +=
        """
        topology.overrides {
          nodes = [{ node = r1, route-target = "198.51.100.77" }, { node = r9, msd = 1 }]
          links = [{ from = 0000.0000.0003, to = r1, affinity = [], delay = 1ms }]
        }
        """;
    start();
    expect("16003 30001");
    expectRouteTarget("198.51.100.77");
    assertThat(controller.daemon().controller().topologyNotes())
        .containsExactly("override not applied: r9 is not in the topology");

    controller.edit("links = .*", "");
    expect("16002 16003 30001");
    controller.edit("r9", "r1");
    eventually().until(() -> policies().isEmpty());
  }

  /** The structure is that of the locator, as FRR announces it for a uN. */
  @Test
  void threeMicroSidsAndTheInstancesFitTwoEntries() throws IOException, SrPolicyFormatException {
    for (int n = 1; n <= 5; n++) {
      feed.node(n, name("r" + n) + routerId(n) + tlv(266, "2c02"));
      feed.endSid(n, n, 43, tlv(1252, "20101000"), "");
    }
    feed.cable(1, 2, te(10, 1))
        .cable(2, 4, te(10, 1))
        .cable(4, 5, te(10, 1))
        .cable(5, 3, te(10, 1));
    feed.cable(1, 4, te(15, 1) + RED).cable(2, 5, te(15, 1) + RED).cable(4, 3, te(15, 1) + RED);
    config = config.replace("mpls", "srv6").replace("30001", "\"fc00:0:3:d1::\"");
    start();

    expect("fc00:0:2:4:5:: fc00:0:3:d1::");
    assertThat(((Srv6Sid) path().segmentLists().get(0).segments().get(0).sid()).structure())
        .isEqualTo(new SidStructure(43, 32, 16, 0, 80));
  }

  /** The IGP goes from r1 to r3 over a red link; the way by r2 is clean. */
  private FeedHex redShortcut() {
    return feed.routers(1, 2, 3)
        .cable(1, 2, te(10, 5))
        .cable(2, 3, te(10, 5))
        .cable(1, 3, te(10, 50) + RED);
  }

  private void start() throws IOException {
    controller = new Catsteer(folder, config);
    peer = ScriptedPeer.dial(2, controller.speaker().listenAddress());
    peer.handshake(BgpHex.open(65_000, 0, peerId, BgpHex.multiprotocol(BgpHex.LINK_STATE)));
    peer.send(feed.updates() + BgpHex.endOfRib(BgpHex.LINK_STATE));
  }

  private void expect(String sids) {
    eventually()
        .untilAsserted(
            () ->
                assertThat(path().segmentLists().get(0).segments())
                    .map(segment -> segment.sid().toString())
                    .containsExactly(sids.split(" ")));
  }

  private void expectRouteTarget(String routerId) {
    eventually()
        .untilAsserted(
            () ->
                assertThat(policy().attributes().communities().routeTargets())
                    .containsExactly(IpAddress.parse(routerId)));
  }

  private CandidatePath path() throws SrPolicyFormatException {
    return TunnelAttributeCodec.DEFAULT.decode(
        policy().attributes().bytes(AttributeType.TUNNEL_ENCAPSULATION));
  }

  private HeldRoute policy() {
    return assertThat(policies()).singleElement().actual();
  }

  private List<HeldRoute> policies() {
    return controller
        .speaker()
        .routes()
        .map(RouteStatus::route)
        .filter(route -> route.nlri().family().isSrPolicy())
        .toList();
  }

  private Topology topology() {
    return controller.daemon().thread().read(ControlLoop::topology).join();
  }
}
