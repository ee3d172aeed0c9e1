package io.catsteer.it.pcep;

import static io.catsteer.it.pcep.ScriptedPcc.labels;
import static io.catsteer.it.pcep.ScriptedPcc.reason;
import static io.catsteer.it.pcep.ScriptedPcc.sids;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.control.LoadReport;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Lspa;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.ExtendedFlags;
import io.catsteer.pcep.message.Tlv.NoPathVector;
import io.catsteer.pcep.message.Tlv.Reason;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Sid;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests for the service of {@code examples/pcep-cats.conf}, and LSPs that are delegated. */
class CatsRequestTest {
  private static final String ANYCAST = "203.0.113.1";
  private static final CatsId SERVICE = CatsId.parse(ANYCAST, DataPlane.MPLS);
  private static final List<Sid> NEAR = labels(16002, 24101);
  private static final List<Sid> FAR = labels(16003, 24102);
  private static final LoadReport BUSY = LoadReport.of(0.99, null);
  private static final LoadReport IDLE = LoadReport.of(0.1, null);

  @TempDir Path folder;
  private PceFixture lab;
  private ScriptedPcc router;

  private void start(String... edits) throws IOException {
    lab = new PceFixture(folder, "pcep-cats.conf", edits);
    router = new ScriptedPcc(lab, "127.0.0.1", Capabilities.all());
  }

  @AfterEach
  void stop() {
    router.close();
    lab.close();
  }

  private static Lsp cats(CatsId id) {
    return new Lsp(0, 0, List.of(ExtendedFlags.CATS, new CsId(id, null)));
  }

  @Test
  void theReplyHasTheFlagBothIdsAndTheEgress() throws IOException {
    start();
    Message reply = router.ask("0.0.0.0", cats(SERVICE));
    assertThat(reply.parts())
        .extracting(Message.Part::object)
        .containsExactly(
            new Rp(0, 1, List.of(new SetupType(1))),
            new Lsp(
                0, 0, List.of(ExtendedFlags.CATS, new CsId(SERVICE, CatsId.of(1, DataPlane.MPLS)))),
            Ero.of(NEAR, true));
  }

  @Test
  void theReplyKeepsTheWidthOfTheRequest() throws IOException {
    start();
    CatsId wide = CatsId.parse(ANYCAST, DataPlane.SRV6);
    assertThat(router.ask(ANYCAST, cats(wide)).get(Lsp.class).tlv(CsId.class))
        .contains(new CsId(wide, CatsId.of(1, DataPlane.SRV6)));
  }

  @Test
  void theAddressAloneNamesTheServiceAndGetsNoLspObject() throws IOException {
    start();
    Message reply = router.ask(ANYCAST);
    assertThat(sids(reply)).isEqualTo(NEAR);
    assertThat(reply.first(Lsp.class)).isEmpty();
  }

  @Test
  void theRequestsOwnConstraintsApply() throws IOException {
    start("delay = 2ms,", "delay = 2ms, affinity = [bit-3],");
    assertThat(sids(router.ask(ANYCAST, new Bandwidth(false, 2e9f)))).isEqualTo(FAR);
    assertThat(sids(router.ask(ANYCAST, new Lspa(8, 0, 0, 7, 7, 0, List.of())))).isEqualTo(FAR);
    assertThat(reason(router.ask(ANYCAST, new Metric(Metric.DELAY, true, false, 1999))))
        .contains("near: ", "far: ", "1.999 ms");
    assertThat(reason(router.ask(ANYCAST, new Metric(Metric.SID_DEPTH, true, false, 1))))
        .startsWith("no instance of inference is usable");
    assertThat(reason(router.ask(ANYCAST, new Metric(Metric.IGP, true, false, 9))))
        .contains("is 10, above the bound 9");
  }

  @Test
  void noPathSaysWhy() throws IOException {
    start();
    Message unknown = router.ask(ANYCAST, cats(CatsId.of(9, DataPlane.MPLS)));
    assertThat(unknown.get(PcepObject.NoPath.class).tlvs())
        .containsExactly(new NoPathVector(2), new Reason("no service has the CS-ID 9"));
    lab.report(LoadReport.UNAVAILABLE, LoadReport.UNAVAILABLE);
    assertThat(reason(router.ask(ANYCAST)))
        .endsWith("near: reported unavailable; far: reported unavailable");
  }

  @Test
  void aPlainRequestGetsItsPathAndTheMetricThatItAsksFor() throws IOException {
    start();
    Message reply = router.ask("198.51.100.3", new Metric(Metric.DELAY, false, true, 0));
    assertThat(reply.get(Ero.class)).isEqualTo(Ero.of(labels(16003), false));
    assertThat(reply.get(Metric.class).value()).isEqualTo(5000);
    router.request(
        List.of(new SetupType(1)),
        "198.51.100.3",
        new Metric(Metric.DELAY_VARIATION, true, false, 1));
    assertThat(router.expect(MessageType.ERROR).get(ErrorObject.class).code())
        .isEqualTo(new ErrorCode(4, 5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"best", "share"})
  void requestsAndDelegatedLspsLeaveAnOverloadedSite(String select) throws IOException {
    start(
        "select = best",
        "select = " + select + ", damping.hold-down = 0s",
        "headends = ",
        "vars.unused = ");
    Metric bound = new Metric(Metric.DELAY, true, false, 9000);
    lab.report(BUSY, IDLE);
    assertThat(sids(router.ask(ANYCAST))).isEqualTo(FAR);
    router.send(ScriptedPcc.report(1, Lsp.DELEGATE, ANYCAST, FAR, bound));
    router.expectNothing();
    lab.report(IDLE, BUSY);
    Message update = router.expect(MessageType.UPDATE);
    assertThat(update.get(Ero.class)).isEqualTo(Ero.of(NEAR, true));
    assertThat(update.get(Lsp.class).tlv(CsId.class))
        .contains(new CsId(SERVICE, CatsId.of(1, DataPlane.MPLS)));
    assertThat(update.all(Metric.class)).containsExactly(bound);
  }

  @Test
  void loadWaitsForTheHoldDownButAFailureDoesNot() throws IOException {
    start("select = best", "select = best, damping.hold-down = 1h");
    router.send(ScriptedPcc.report(1, Lsp.DELEGATE, ANYCAST, NEAR));
    router.send(ScriptedPcc.report(2, 0, ANYCAST, NEAR));
    router.expectNothing();
    lab.report(BUSY, IDLE);
    router.obey(router.expect(MessageType.UPDATE), 1);
    lab.report(IDLE, BUSY);
    router.expectNothing();
    lab.report(IDLE, LoadReport.UNAVAILABLE);
    assertThat(sids(router.expect(MessageType.UPDATE))).isEqualTo(NEAR);
    lab.edit("(?s)services = .*", "");
    assertThat(sids(router.expect(MessageType.UPDATE))).isEmpty();
  }

  @Test
  void delegatedLspsFollowTheTopology() throws IOException {
    start();
    router.send(ScriptedPcc.report(1, Lsp.DELEGATE, ANYCAST, NEAR));
    router.send(ScriptedPcc.report(2, Lsp.DELEGATE, "198.51.100.3", labels(16003)));
    router.send(ScriptedPcc.report(3, Lsp.DELEGATE, "198.51.100.77", labels(16077)));
    router.expectNothing();
    lab.edit("label = 16002", "label = 16022");
    assertThat(sids(router.expect(MessageType.UPDATE))).isEqualTo(labels(16022, 24101));
    lab.edit("label = 16003", "label = 16033");
    assertThat(sids(router.expect(MessageType.UPDATE))).isEqualTo(labels(16033));
    assertThat(lab.lsps().get(2).note())
        .isEqualTo("no node or service has the address 198.51.100.77");
  }

  @Test
  void anLspMayNotChangeItsPolicy() throws IOException {
    start();
    router.send(ScriptedPcc.report(1, 0, ANYCAST, NEAR));
    router.send(ScriptedPcc.report(1, 0, "198.51.100.3", NEAR));
    assertThat(router.expect(MessageType.ERROR).get(ErrorObject.class).code())
        .isEqualTo(new ErrorCode(26, 20));
  }

  @Test
  void aSecondOpenIsRefused() throws IOException {
    start();
    router.send(Message.of(MessageType.OPEN, new PcepObject.Open(30, 120, 1, List.of())));
    assertThat(router.expect(MessageType.ERROR).get(ErrorObject.class).code())
        .isEqualTo(new ErrorCode(9, 1));
  }

  @Test
  void delegationNeedsTheUpdateCapability() throws IOException {
    lab = new PceFixture(folder, "pcep-cats.conf");
    router =
        new ScriptedPcc(
            lab,
            "127.0.0.1",
            new Capabilities(Capabilities.Mode.REPORTS, Map.of(DataPlane.MPLS, 10), true, null));
    router.send(ScriptedPcc.report(1, Lsp.DELEGATE, ANYCAST, FAR));
    assertThat(router.expect(MessageType.ERROR).get(ErrorObject.class).code())
        .isEqualTo(new ErrorCode(19, 1));
    assertThat(lab.lsps()).hasSize(1);
  }
}
