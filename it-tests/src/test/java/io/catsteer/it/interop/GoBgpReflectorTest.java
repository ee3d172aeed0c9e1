package io.catsteer.it.interop;

import static io.catsteer.it.interop.Catsteer.dialling;
import static io.catsteer.it.interop.Catsteer.eventually;
import static io.catsteer.srpolicy.model.DataPlane.MPLS;
import static io.catsteer.srpolicy.model.DataPlane.SRV6;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.PolicyRoute;
import io.catsteer.bgp.headend.Policy;
import io.catsteer.bgp.message.MessageError;
import io.catsteer.srpolicy.model.BindingSid;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Segment;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.catsteer.testing.Ports;
import io.catsteer.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A controller, GoBGP as a route reflector, and a headend. */
@WithBothPeers
class GoBgpReflectorTest {
  private static final IpAddress HEADEND = IpAddress.parse(Figure1.HEADEND);

  private final int port = Ports.free();
  @TempDir private Path folder;
  @AutoClose private GoBgp reflector;
  @AutoClose private Catsteer controller;
  @AutoClose private Catsteer headend;

  @Test
  void bothFamiliesAndDataPlanesAreAnnouncedReplacedAndWithdrawn() throws IOException {
    start(Figure1.SERVICES, "");
    awaitIdentical(4);
    List<String> labels = List.of("1 [16002, 24101]", "2 [16002, 24102]");
    List<String> sids = List.of("1 [fc00:0:2:d1::]", "2 [fc00:0:2:d2::]");
    assertThat(branches("203.0.113.1", MPLS)).isEqualTo(labels);
    assertThat(branches("6", MPLS)).isEqualTo(labels);
    assertThat(branches("203.0.113.2", SRV6)).isEqualTo(sids);
    assertThat(branches("2001:db8:ca75::1", SRV6)).isEqualTo(sids);

    controller.edit("24102", "24103");
    eventually()
        .untilAsserted(
            () -> assertThat(branches("203.0.113.1", MPLS)).contains("2 [16002, 24103]"));
    awaitIdentical(4);

    controller.edit(".*name = mpls-6.*\n.*name = srv6-4.*", "");
    awaitIdentical(2);
    assertThat(branches("6", MPLS)).isEmpty();
    assertThat(branches("203.0.113.2", SRV6)).isEmpty();
    assertThat(List.of(controller.peer(), headend.peer())).allMatch(peer -> peer.sessions() == 1);
  }

  @Test
  void theTwoOctetLengthCrossesToo() throws IOException {
    start(Figure1.SERVICES, "bgp.code-points.cs-id = 253\n");
    awaitIdentical(4);
    assertThat(branches("6", MPLS)).hasSize(2);
    assertThat(headend.tunnelAttributes().values())
        .anyMatch(value -> value.toString().contains("fd0016000000000006"));
  }

  @Test
  void policiesComeBackAfterGoBgpRestarts() throws IOException {
    start(Figure1.SERVICES, "");
    awaitIdentical(4);
    reflector.kill();
    eventually().until(() -> headend.headend().policies().isEmpty());
    reflector.start();
    awaitIdentical(4);
  }

  @Test
  void everyPathOnGeant2012ArrivesIntact() throws IOException {
    start(
        """
        topology { file = "%s", assign-sids = true }
        headends = all
        services = [{
          name = inference, cs-id = "203.0.113.1", color = 100, data-plane = mpls
          instances = [
            { name = amsterdam, csci-id = 1, egress = NL, sid = 900001 }
            { name = madrid, csci-id = 2, egress = ES, sid = 900002 }
            { name = athens, csci-id = 3, egress = GR, sid = 900003 }
          ]
        }, {
          name = rendering, cs-id = "2001:db8:ca75::1", color = 200, data-plane = srv6
          instances = [
            { name = london, csci-id = 1, egress = UK, sid = "fc00:1::d1" }
            { name = vienna, csci-id = 2, egress = AT, sid = "fc00:2::d1" }
          ]
        }]
        """
            .formatted(TestFiles.publicData("zoo/Geant2012.graphml")),
        "");
    eventually()
        .untilAsserted(
            () ->
                assertThat(headend.tunnelAttributes())
                    .hasSize(2 * 40)
                    .isEqualTo(controller.tunnelAttributes()));
  }

  @Test
  void everySubTlvThatGoBgpKnowsArrivesIntact() throws IOException {
    start("", "");
    Srv6Sid sid = new Srv6Sid(IpAddress.parse("fc00::1"), new SidStructure(16, 32, 16, 16, 0));
    announce(
        1,
        withSegment(Segment.of(sid))
            .bindingSid(new BindingSid(MplsLabel.of(24000), true, true))
            .addSrv6BindingSid(BindingSid.of(Srv6Sid.parse("fc00::b")))
            .preference(200)
            .priority(5)
            .policyName("pinned")
            .enlp(4));
    awaitIdentical(1);
  }

  /** If a newer GoBGP fails this, docs/interop.md has a fault to strike out. */
  @Test
  void goBgpsKnownFaultsEndNoSession() throws IOException {
    start("", "");
    announce(1, CandidatePath.builder().candidatePathName("name"));
    announce(2, withSegment(new Segment.ByNode(MPLS, HEADEND, null, MplsLabel.of(16001), false)));
    eventually()
        .until(() -> headend.peer().errors().getOrDefault(MessageError.Scope.WITHDRAW, 0L) == 1);
    eventually().until(() -> headend.headend().policies().size() == 1);
    assertThat(headend.headend().policies().get(0).candidates().get(0).path().candidatePathName())
        .startsWith("name")
        .hasSize(PeerRelease.current() == PeerRelease.BOOKWORM ? 4 + 3 : 4);
    assertThat(List.of(controller.peer(), headend.peer()))
        .allMatch(peer -> peer.isEstablished() && peer.sessions() == 1);
  }

  private void start(String services, String both) throws IOException {
    String[] families = {"ipv4-srpolicy", "ipv6-srpolicy"};
    reflector =
        GoBgp.reflector(
            port, GoBgp.client("127.0.0.2", "", families), GoBgp.client("127.0.0.3", "", families));
    headend = new Catsteer(folder, dialling(Figure1.HEADEND, "127.0.0.3", port, "") + both);
    // So that no route reaches GoBGP at the very moment that the headend's session comes up.
    eventually().until(() -> reflector.gobgp("neighbor").contains("Establ"));
    controller =
        new Catsteer(folder, dialling(Figure1.CONTROLLER, "127.0.0.2", port, "") + both + services);
  }

  /** Waits until this many policies are active, from the very octets that the controller holds. */
  private void awaitIdentical(int policies) {
    eventually()
        .untilAsserted(
            () -> {
              assertThat(headend.tunnelAttributes()).isEqualTo(controller.tunnelAttributes());
              assertThat(headend.headend().policies())
                  .hasSize(policies)
                  .allMatch(policy -> policy.active().isPresent());
            });
  }

  private List<String> branches(String csId, DataPlane plane) {
    return headend.headend().serving(CatsId.parse(csId, plane)).stream()
        .map(Policy::branches)
        .flatMap(List::stream)
        .map(branch -> branch.csciId() + " " + branch.sids())
        .toList();
  }

  private void announce(long color, CandidatePath.Builder path) {
    SrPolicyNlri nlri = new SrPolicyNlri(1, color, IpAddress.ANY_IPV4);
    controller.speaker().announce(List.of(PolicyRoute.to(HEADEND, nlri, path.build())));
  }

  private static CandidatePath.Builder withSegment(Segment segment) {
    return CandidatePath.builder().addSegmentList(new SegmentList(1L, List.of(segment)));
  }
}
