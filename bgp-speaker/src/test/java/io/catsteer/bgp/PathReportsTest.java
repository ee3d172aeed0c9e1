package io.catsteer.bgp;

import static io.catsteer.bgp.Lab.client;
import static io.catsteer.bgp.Lab.eventually;
import static io.catsteer.bgp.Lab.ip;
import static io.catsteer.testing.BgpHex.BASICS;
import static io.catsteer.testing.BgpHex.LINK_STATE;
import static io.catsteer.testing.BgpHex.attribute;
import static io.catsteer.testing.BgpHex.id;
import static io.catsteer.testing.BgpHex.message;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.number;
import static io.catsteer.testing.BgpHex.preference;
import static io.catsteer.testing.BgpHex.reach;
import static io.catsteer.testing.BgpHex.reachPolicy;
import static io.catsteer.testing.BgpHex.routeTarget;
import static io.catsteer.testing.BgpHex.sized;
import static io.catsteer.testing.BgpHex.tunnel;
import static io.catsteer.testing.BgpHex.unreach;
import static io.catsteer.testing.BgpHex.update;
import static io.catsteer.testing.BgpHex.withdrawPolicy;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.headend.Headend;
import io.catsteer.bgp.pathstate.Confirmation;
import io.catsteer.bgp.pathstate.HeadendReports;
import io.catsteer.bgp.pathstate.PathReporter;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.testing.ScriptedPeer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 9857 in both directions, against octets written out from its figures. */
class PathReportsTest {
  private static final String LABEL = "03e82000";
  private static final String SID = "fc000000000200000000000000000000";
  private static final String MPLS_LIST =
      "80" + sized(2, "00" + "09060000" + "00000003" + "0106000003e820ff");
  private static final CandidatePath SENT =
      CandidatePath.builder()
          .preference(200)
          .addSegmentList(SegmentList.of(3, List.of(MplsLabel.of(16002))))
          .build();

  @RegisterExtension final Lab lab = new Lab();

  private static String tlv(int code, String value) {
    return number(2, code) + sized(2, value);
  }

  /** Figures 3 and 4, for {@code policyNlri(1)} as 198.51.100.2 sent it. */
  private static String nlri(int headend, int origin) {
    String node = tlv(512, "0000fde8") + tlv(516, id(headend)) + tlv(1028, id(headend));
    String path =
        number(1, origin) + "000000" + "cb007101" + "00000001" + "0000fde8" + id(2) + "00000001";
    return tlv(5, "09" + "00".repeat(8) + tlv(256, node) + tlv(554, path));
  }

  /** Figure 8. */
  private static String state(String flags, int preference) {
    return tlv(1202, "8000" + flags + number(4, preference));
  }

  /** Figures 18 to 21. */
  private static String list(String flags, int weight, int type, String sid) {
    String segment = tlv(1206, number(1, type) + "00" + "f000" + sid + "00");
    return tlv(1205, flags + "0000" + "00000000" + number(4, weight) + segment);
  }

  private static String report(int headend, int origin, String tlvs) {
    return update(
        reach(LINK_STATE, id(headend), nlri(headend, origin)) + BASICS + attribute(0x80, 29, tlvs));
  }

  private ScriptedPeer controllerOfOurHeadend() {
    lab.start(client(2));
    lab.speaker.addListener(
        new Headend(lab.speaker.config(), false, Runnable::run, new PathReporter(lab.speaker)));
    return lab.connect(2, multiprotocol(LINK_STATE));
  }

  private static String policy(String subTlvs) {
    return update(reachPolicy(1) + BASICS + routeTarget(100) + tunnel(preference(200) + subTlvs));
  }

  @Test
  void ourHeadendReportsAPathUntilItIsWithdrawn() {
    ScriptedPeer controller = controllerOfOurHeadend();
    controller.send(policy("0d06000007594000" + "82000400776562" + MPLS_LIST));
    String binding = tlv(1201, "4000" + "0000" + "07594000" + "07594000");
    assertThat(controller.nextRoute())
        .isEqualTo(
            report(
                100,
                2,
                binding + state("5900", 200) + list("7800", 3, 1, LABEL) + tlv(1213, "776562")));

    controller.send(policy("14120000" + SID + "80" + sized(2, "00" + "0d120000" + SID)));
    assertThat(controller.nextRoute())
        .isEqualTo(
            report(
                100,
                2,
                state("5900", 200) + list("f800", 1, 2, SID) + tlv(1212, "80000000" + SID + SID)));

    controller.send(policy(""));
    assertThat(controller.nextRoute()).isEqualTo(report(100, 2, state("1100", 200)));

    controller.send(withdrawPolicy(1));
    assertThat(controller.nextRoute()).isEqualTo(update(unreach(LINK_STATE, nlri(100, 2))));
  }

  @Test
  void aPeerThatResetsOverAReportGetsNoMoreUntilWeResetIt() {
    ScriptedPeer controller = controllerOfOurHeadend();
    controller.send(policy(MPLS_LIST));
    assertThat(controller.nextRoute()).contains(nlri(100, 2));
    controller.send(message(3, "0301"));
    lab.awaitRoutes(2, 0);

    controller = lab.connect(2, multiprotocol(LINK_STATE));
    controller.send(policy(MPLS_LIST));
    eventually(
        () ->
            assertThat(lab.speaker.routes().filter(held -> held.route().isOwn()))
                .flatMap(held -> lab.outcomes(held.route().nlri()))
                .containsExactly(Delivery.Outcome.NO_REPORTS));

    lab.speaker.reset("127.0.0.2");
    assertThat(controller.notification()).isEqualTo("0604");
    controller = lab.connect(2, multiprotocol(LINK_STATE));
    controller.send(policy(MPLS_LIST));
    assertThat(controller.nextRoute()).contains(nlri(100, 2));
  }

  @ParameterizedTest(name = "{7}")
  @CsvSource({
    "2, 5800, 200, 7800, 3, 03e82000, ACTIVE, the headend uses it",
    "20, 5800, 200, 7800, 3, 03e821ff, ACTIVE, the headend uses it",
    "2, 1800, 200, 7800, 3, 03e82000, STANDBY, the headend prefers another path",
    "2, 0000, 200, 6000, 3, 03e82000, STANDBY, has not evaluated it",
    "2, 1000, 200, 7000, 3, 03e82000, INVALID, segment list 1 is not resolved",
    "2, 1000, 200, 7880, 3, 03e82000, INVALID, has failed the headend's monitoring",
    "2, 50a0, 200, 6800, 3, 03e82000, INVALID, drops the policy's traffic",
    "2, 8000, 200, 7800, 3, 03e82000, INVALID, shut down",
    "2, 5800, 100, 7800, 3, 03e82000, NOT_CONFIRMED, with preference 100",
    "2, 5800, 200, 7800, 2, 03e82000, NOT_CONFIRMED, other segment lists or weights",
    "2, 5800, 200, 7800, 3, 03e83000, NOT_CONFIRMED, other segment lists or weights",
    "3, 5800, 200, 7800, 3, 03e82000, NOT_CONFIRMED, has none on this path"
  })
  void aRoutersReportIsSetBesideWhatWeSent(
      int origin,
      String flags,
      int preference,
      String listFlags,
      int weight,
      String label,
      Confirmation.State expected,
      String reason) {
    HeadendReports reports = new HeadendReports();
    lab.start(client(9));
    lab.speaker.addListener(reports);
    String broken = tlv(1202, "00");
    lab.connect(9, multiprotocol(LINK_STATE))
        .send(
            report(
                9, origin, broken + state(flags, preference) + list(listFlags, weight, 1, label)));
    eventually(
        () -> {
          Confirmation outcome = reports.confirm(ip(9), Lab.nlri(1).srPolicy(), SENT);
          assertThat(outcome.reason()).contains(reason);
          assertThat(outcome.state()).isEqualTo(expected);
        });
  }
}
