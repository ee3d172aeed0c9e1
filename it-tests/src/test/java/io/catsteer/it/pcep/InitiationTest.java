package io.catsteer.it.pcep;

import static io.catsteer.it.pcep.ScriptedPcc.labels;
import static io.catsteer.it.pcep.ScriptedPcc.sids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.control.LoadReport;
import io.catsteer.it.interop.Catsteer;
import io.catsteer.pce.LspStatus;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.EndPoints;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.ExtendedFlags;
import io.catsteer.pcep.message.Tlv.LspIdentifiers;
import io.catsteer.pcep.message.Tlv.NoPathVector;
import io.catsteer.pcep.message.Tlv.PathBinding;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.PolicyName;
import io.catsteer.pcep.message.Tlv.Preference;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.testing.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The headend of {@code examples/pcep-cats.conf}, as a PCC that follows the RFCs. */
class InitiationTest {
  private static final String HEADEND = "127.0.0.2";
  private static final IpAddress ANYCAST = IpAddress.parse("203.0.113.1");

  @TempDir Path folder;
  private PceFixture lab;
  private ScriptedPcc router;

  private void start(String... edits) throws IOException {
    lab =
        new PceFixture(
            folder,
            "pcep-cats.conf",
            Stream.concat(Stream.of("dialect = frr", "dialect = standard"), Stream.of(edits))
                .toArray(String[]::new));
  }

  private Message program() throws IOException {
    start();
    router = new ScriptedPcc(lab, HEADEND, Capabilities.all());
    return router.obey(router.expect(MessageType.INITIATE), 7);
  }

  @AfterEach
  void stop() {
    router.close();
    lab.close();
  }

  @Test
  void theInitiationHasTheServiceAndItsPolicy() throws IOException {
    start("color = 100,", "color = 100, binding-sid = 1111,");
    router = new ScriptedPcc(lab, HEADEND, Capabilities.all());
    assertThat(router.expect(MessageType.INITIATE).parts())
        .extracting(Message.Part::object)
        .containsExactly(
            new Srp(false, 1, List.of(new SetupType(1))),
            new Lsp(
                0,
                Lsp.DELEGATE | Lsp.ADMINISTRATIVE,
                List.of(
                    new SymbolicName("catsteer0-inference-100"),
                    new PathBinding(MplsLabel.of(1111)),
                    ExtendedFlags.CATS,
                    new CsId(new CatsId(ANYCAST), CatsId.of(1, DataPlane.MPLS)))),
            new EndPoints(ScriptedPcc.ID, ANYCAST),
            Ero.of(labels(16002, 24101), true),
            Association.policy(
                ScriptedPcc.ID,
                List.of(
                    new PolicyId(100, ANYCAST),
                    new PolicyName("inference"),
                    new CandidatePathId(10, 0, IpAddress.parse("127.0.0.1"), 0),
                    new Preference(100))));
  }

  @Test
  void anSrv6ServiceHasWideIdsAndIsAdoptedToo() throws IOException {
    String pcep =
        "pcep.listen = \"127.0.0.1:0\", headends = [{ node = forwarder-1, pcc.address = \"127.0.0.2\" }], vars.unused =";
    lab =
        new PceFixture(
            folder,
            "figure-1-srv6.conf",
            "headends =",
            pcep,
            "port = 1790",
            "port = " + Ports.free());
    router = new ScriptedPcc(lab, HEADEND, Capabilities.all());
    Message order = router.expect(MessageType.INITIATE);
    assertThat(order.dataPlane()).contains(DataPlane.SRV6);
    assertThat(sids(order)).hasToString("[fc00:0:2:d1::]");
    assertThat(order.get(Lsp.class).tlv(CsId.class))
        .contains(
            new CsId(
                CatsId.parse("2001:db8:ca75::1", DataPlane.SRV6), CatsId.of(1, DataPlane.SRV6)));
    Message report = router.obey(order, 7);
    router.close();
    router = new ScriptedPcc(lab, HEADEND, Capabilities.all(), report);
    router.expectNothing();
  }

  @Test
  void itIsUpdatedAndThenDeletedWithItsService() throws IOException {
    program();
    lab.report(LoadReport.UNAVAILABLE, LoadReport.of(0.5, null));
    Message update = router.expect(MessageType.UPDATE);
    assertThat(update.get(Lsp.class).plspId()).isEqualTo(7);
    assertThat(sids(update)).isEqualTo(labels(16003, 24102));
    router.obey(update, 7);
    lab.edit("(?s)services = .*", "");
    Message deletion = router.expect(MessageType.INITIATE);
    assertThat(deletion.get(Srp.class).remove()).isTrue();
    assertThat(deletion.get(Lsp.class).plspId()).isEqualTo(7);
    router.obey(deletion, 7);
    router.expectNothing();
    assertThat(lab.lsps()).isEmpty();
    assertThat(lab.pcc(HEADEND).sessions()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "name = inference, name = renamed",
    "color = 100, 'color = 100, endpoint = \"203.0.113.2\"'"
  })
  void aPolicyOfTheSameColorWaitsUntilTheOldIsGone(String text, String edit) throws IOException {
    program();
    router.expectNothing();
    lab.edit(text, edit);
    Message deletion = router.expect(MessageType.INITIATE);
    router.expectNothing();
    router.obey(deletion, 7);
    assertThat(router.expect(MessageType.INITIATE).get(Lsp.class).plspId()).isZero();
  }

  @Test
  void itIsAdoptedAfterAReconnectAndAfterOurRestart() throws IOException {
    Message report = program();
    router.close();
    router = new ScriptedPcc(lab, HEADEND, Capabilities.all(), report);
    router.expectNothing();
    stop();
    start("sid = 24101", "sid = 24111");
    router = new ScriptedPcc(lab, HEADEND, Capabilities.all(), report);
    assertThat(sids(router.expect(MessageType.UPDATE))).isEqualTo(labels(16002, 24111));
    router.expectNothing();
  }

  @Test
  void anOrphanIsClaimed() throws IOException {
    Message report = program();
    router.close();
    Lsp orphan = new Lsp(7, Lsp.CREATE, report.get(Lsp.class).tlvs());
    router =
        new ScriptedPcc(
            lab,
            HEADEND,
            Capabilities.all(),
            Message.of(
                MessageType.REPORT,
                report.get(Srp.class),
                orphan,
                report.get(Association.class),
                report.get(Ero.class)));
    Message claim = router.expect(MessageType.INITIATE);
    assertThat(claim.parts())
        .extracting(Message.Part::object)
        .containsExactly(new Srp(false, 1, List.of(new SetupType(1))), new Lsp(7, 0, List.of()));
  }

  @Test
  void nothingIsDeletedWhileTheTopologyHasNotCome() throws IOException {
    Message report = program();
    stop();
    start(
        "topology {",
        """
        bgp { as = 65000, router-id = "198.51.100.100" }
        topology.bgp-ls = true
        vars {""");
    router = new ScriptedPcc(lab, HEADEND, Capabilities.all(), report);
    router.expectNothing();
    assertThat(router.ask("203.0.113.1").get(PcepObject.NoPath.class).tlvs())
        .contains(new NoPathVector(NoPathVector.PCE_UNAVAILABLE));
    assertThat(lab.lsps()).extracting(LspStatus::plspId).containsExactly(7);
  }

  @Test
  void anErrorShowsOnTheLspAndThePeer() throws IOException {
    start();
    router = new ScriptedPcc(lab, HEADEND, Capabilities.all());
    router.refuse(router.expect(MessageType.INITIATE), new ErrorCode(24, 1));
    router.expectNothing();
    String words = "PCErr 24/1 (unacceptable instantiation parameters)";
    assertThat(
            lab.run("show lsps --json --headend ingress --service inference")
                .json()
                .at("/0/last-error")
                .asText())
        .isEqualTo(words);
    assertThat(lab.run("show lsps --pcc 127.0.0.1 --json").json()).isEmpty();
    assertThat(lab.run("show lsps").out()).contains("catsteer0-inference-100", "absent", words);
    assertThat(lab.run("show peers --protocol pcep").out())
        .contains("127.0.0.2 (pcep)", "established", words);
  }

  @Test
  void theSessionsMsdLimitsTheChoice() throws IOException {
    start("egress = edge-2", "egress = ingress");
    lab.report(LoadReport.of(0.1, 1.0), LoadReport.of(0.1, 50.0));
    router =
        new ScriptedPcc(
            lab,
            HEADEND,
            new Capabilities(
                Capabilities.Mode.INSTANTIATION, Map.of(DataPlane.MPLS, 1), false, null));
    assertThat(sids(router.expect(MessageType.INITIATE))).isEqualTo(labels(24102));
  }

  @Test
  void aPccWithoutInstantiationIsOnlyListed() throws IOException {
    start();
    router =
        new ScriptedPcc(
            lab,
            HEADEND,
            new Capabilities(Capabilities.Mode.UPDATES, Map.of(DataPlane.MPLS, 10), false, null));
    router.expectNothing();
    assertThat(lab.lsps())
        .extracting(LspStatus::note)
        .containsExactly("the PCC does not offer instantiation");
    assertThat(lab.run("show policies").out())
        .contains("the LSP is absent: the PCC does not offer instantiation");
  }

  @Test
  void aReloadResetsOnlyWhatItMust() throws IOException {
    program();
    lab.edit("pccs = \\[", "reservation-time = 1min, pccs = [\"127.0.0.7\", ");
    router.expectNothing();
    assertThatThrownBy(() -> lab.edit("127.0.0.1:0", "127.0.0.1:1"))
        .hasMessageContaining("pcep.listen: this change needs a restart");
    lab.edit("127.0.0.1:1\"", "127.0.0.1:0\", keepalive = 10s");
    Catsteer.eventually().until(() -> "its settings changed".equals(lab.pcc(HEADEND).lastError()));
  }

  @Test
  void aReportWithoutSrpIsAdopted() throws IOException {
    Message report = program();
    router.close();
    Message bare = new Message(report.code(), report.parts().subList(1, report.parts().size()));
    router = new ScriptedPcc(lab, HEADEND, Capabilities.all(), bare);
    router.expectNothing();
    lab.edit("label = 16002", "label = 16022");
    assertThat(sids(router.expect(MessageType.UPDATE))).isEqualTo(labels(16022, 24101));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anLspWhoseIdentifiersNameTheEgressIsKept(boolean policies) throws IOException {
    start();
    Capabilities offer =
        new Capabilities(
            Capabilities.Mode.INSTANTIATION, Map.of(DataPlane.MPLS, 10), policies, null);
    router = new ScriptedPcc(lab, HEADEND, offer);
    Message order = router.expect(MessageType.INITIATE);
    Lsp lsp =
        new Lsp(
            0,
            0,
            List.of(
                order.get(Lsp.class).tlv(SymbolicName.class).orElseThrow(),
                new LspIdentifiers(
                    ScriptedPcc.ID, 1, 1, ScriptedPcc.ID, IpAddress.parse("198.51.100.2"))));
    List<PcepObject> objects =
        order.parts().stream()
            .map(Message.Part::object)
            .map(object -> object instanceof Lsp ? lsp : object)
            .toList();
    Message report = router.obey(Message.of(MessageType.INITIATE, objects), 7);
    router.expectNothing();
    if (policies) {
      router.close();
      router = new ScriptedPcc(lab, HEADEND, offer, report);
      router.expectNothing();
    }
  }
}
