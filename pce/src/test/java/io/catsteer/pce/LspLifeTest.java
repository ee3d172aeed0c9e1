package io.catsteer.pce;

import static io.catsteer.pce.SixRouters.ANYCAST;
import static io.catsteer.pce.SixRouters.id;
import static io.catsteer.pce.SixRouters.labels;
import static io.catsteer.pce.TestSession.error;
import static io.catsteer.pce.TestSession.report;
import static io.catsteer.pce.TestSession.sids;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.control.intent.Pcc;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Constraints;
import io.catsteer.path.MicroSids;
import io.catsteer.path.Objective;
import io.catsteer.path.PathQuery;
import io.catsteer.path.Topology;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageCodec;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.EndPoints;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Notification;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.Tlv.BindingRemoval;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.CiscoBindingLabel;
import io.catsteer.pcep.message.Tlv.LspIdentifiers;
import io.catsteer.pcep.message.Tlv.PathBinding;
import io.catsteer.pcep.message.Tlv.PolicyCapability;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What becomes of an LSP whose PCC does not simply obey. */
class LspLifeTest {
  private static final String OURS = "catsteer0-web-100";
  private static final List<Sid> NEAR = labels(16002, 16003, 24903);
  private static final List<Sid> FAR = labels(16006, 24906);

  private PceBench bench = new PceBench(Pcc.Dialect.STANDARD, true);
  private TestSession router;

  private Message program() {
    router = bench.connect(1);
    Message creation = router.next();
    router.obey(creation, 7);
    router.expectNothing();
    return creation;
  }

  private static Lsp numbered(int lspId, int flags) {
    return new Lsp(7, flags, List.of(new LspIdentifiers(id(1), lspId, 1, id(1), ANYCAST)));
  }

  private static Sid label(int value) {
    return MplsLabel.of(value);
  }

  @Test
  void removingTheOldPathOfAMakeBeforeBreakKeepsTheLsp() {
    program();
    router.tell(report(0, numbered(1, Lsp.DELEGATE), NEAR));
    bench.setAvailable("near", false);
    router.tell(report(Orders.srpId(router.next()), numbered(2, Lsp.DELEGATE), FAR));
    router.tell(report(0, numbered(1, Lsp.DELEGATE | 0x30), NEAR));
    router.tell(report(0, numbered(1, Lsp.DELEGATE | Lsp.REMOVE), NEAR));
    assertThat(bench.lsp(OURS).sids()).isEqualTo(FAR);
    bench.pass(60_000);
    router.expectNothing();

    bench.setAvailable("near", true);
    bench.setAvailable("far", false);
    assertThat(router.nextPath()).isEqualTo(NEAR);
    router.tell(report(0, numbered(0, Lsp.REMOVE), List.of()));
    assertThat(bench.lsp(OURS).state()).isEqualTo("absent");
  }

  @Test
  void anAssociationIsNeededOnlyInTheFirstReport() {
    bench = new PceBench();
    router = bench.connect(1, Capabilities.all(), List.of(new PolicyCapability(0)));
    Association policy =
        Association.policy(
            id(1), List.of(new PolicyId(100, ANYCAST), new CandidatePathId(30, 0, id(1), 1)));
    router.tell(report(0, new Lsp(1, 0, List.of(new SymbolicName("own"))), FAR, policy));
    router.tell(report(0, new Lsp(1, Lsp.DELEGATE, List.of()), FAR));
    Message update = router.next();
    assertThat(sids(update)).isEqualTo(NEAR);
    assertThat(update.policy()).contains(policy);
    router.tell(report(2, 0, ANYCAST, FAR));
    assertThat(error(router.next())).isEqualTo(new ErrorCode(6, 22));
  }

  @Test
  void anUnansweredDeletionHoldsBackOnlyItsOwnColorAndOnlyForAWhile() {
    program();
    bench.remove("web");
    assertThat(router.next().get(Srp.class).remove()).isTrue();
    bench.put(SixRouters.service("other", 200, null));
    router.obey(router.next(), 8);
    bench.put(SixRouters.service("same", 100, null));
    router.expectNothing();
    bench.pass(30_000);
    router.obey(router.next(), 9);
    assertThat(bench.lsp("catsteer0-same-100").plspId()).isEqualTo(9);
    assertThat(bench.lsp(OURS).lastError()).isEqualTo("the PCC did not answer in 30 s");
    bench.pass(30_000);
    Message again = router.next();
    assertThat(again.get(Srp.class).remove()).isTrue();
    assertThat(again.get(Lsp.class).plspId()).isEqualTo(7);
  }

  @Test
  void anUpdateIsRepeatedAndALateAnswerToTheFirstWillDo() {
    program();
    bench.setAvailable("near", false);
    Message first = router.next();
    bench.pass(30_000);
    assertThat(router.nextPath()).isEqualTo(FAR);
    router.obey(first, 7);
    bench.pass(120_000);
    router.expectNothing();
    assertThat(bench.lsp(OURS).pending()).isFalse();
  }

  @Test
  void aRefusedWithdrawalOfAPathIsRepeatedWhateverIsReportedMeanwhile() {
    bench = new PceBench();
    router = bench.connect(5, report(1, Lsp.DELEGATE, id(3), labels(16003)));
    router.expectNothing();
    bench.setTopology(SixRouters.without(15, 35));
    router.tell(
        Message.of(
            MessageType.ERROR,
            router.next().get(Srp.class),
            new ErrorObject(new ErrorCode(24, 2), List.of())));
    router.tell(report(1, Lsp.DELEGATE, id(3), labels(16003)));
    bench.pass(30_000);
    assertThat(router.nextPath()).isEmpty();
  }

  @Test
  void anLspThatLeavesItsPathIsPutBack() {
    program();
    router.tell(report(0, new Lsp(7, Lsp.DELEGATE, List.of()), FAR));
    router.expectNothing();
    bench.pass(1000);
    assertThat(router.nextPath()).isEqualTo(NEAR);
  }

  @Test
  void aBindingSidIsWithdrawnOnceWhenItIsEditedOrRemoved() {
    bench.put(SixRouters.service("web", 100, label(1111)));
    program();
    bench.put(SixRouters.service("web", 100, label(2222)));
    assertThat(router.next().get(Lsp.class).tlvs())
        .containsSequence(new BindingRemoval(label(1111)), new PathBinding(label(2222)));
    bench.setAvailable("near", false);
    Message second = router.next();
    assertThat(second.get(Lsp.class).tlv(BindingRemoval.class)).isEmpty();
    router.obey(second, 7);
    bench.put(SixRouters.service("web", 100, null));
    Lsp last = router.next().get(Lsp.class);
    assertThat(last.tlv(BindingRemoval.class)).contains(new BindingRemoval(label(2222)));
    assertThat(last.tlv(PathBinding.class)).isEmpty();
  }

  @Test
  void aBindingSidOfThePccsOwnChoiceStays() {
    program();
    router.tell(report(0, new Lsp(7, Lsp.DELEGATE, List.of(new PathBinding(label(24003)))), NEAR));
    bench.setAvailable("near", false);
    assertThat(router.next().get(Lsp.class).tlv(BindingRemoval.class)).isEmpty();
  }

  @Test
  void frrLosesABindingSidOnlyWithItsLsp() {
    bench = new PceBench(Pcc.Dialect.FRR, true);
    bench.put(SixRouters.service("web", 100, label(1111)));
    program();
    bench.put(SixRouters.service("web", 100, null));
    Message deletion = router.next();
    assertThat(deletion.get(Srp.class).remove()).isTrue();
    router.obey(deletion, 7);
    assertThat(router.next().get(Lsp.class).tlv(CiscoBindingLabel.class)).isEmpty();
  }

  @Test
  void frrGetsANewLspWhenOnlyLaterLabelsChange() {
    bench = new PceBench(Pcc.Dialect.FRR, true);
    program();
    bench.setTopology(withAnotherLabelAtR3());
    Message deletion = router.next();
    assertThat(deletion.get(Srp.class).remove()).isTrue();
    router.obey(deletion, 7);
    Message creation = router.next();
    assertThat(creation.type()).isEqualTo(MessageType.INITIATE);
    assertThat(creation.get(Ero.class).sids()).isEqualTo(labels(16002, 16033, 24903));
    router.obey(creation, 8);

    bench.setAvailable("near", false);
    assertThat(router.next().type()).isEqualTo(MessageType.UPDATE);
  }

  @Test
  void frrGetsANewLspWhenOnlyLaterLabelsOfAnUnansweredUpdateChange() {
    bench = new PceBench(Pcc.Dialect.FRR, true);
    bench.setAvailable("near", false);
    router = bench.connect(1);
    router.obey(router.next(), 7);
    bench.setAvailable("near", true);
    bench.pass(20_000);
    assertThat(router.nextPath()).isEqualTo(NEAR);

    bench.setTopology(withAnotherLabelAtR3());
    assertThat(router.next().get(Srp.class).remove()).isTrue();
  }

  /** After a long outage, pathd asks for a path to the endpoint instead of reporting our LSP. */
  @Test
  void frrGetsANewLspInPlaceOfOneThatLostItsPath() {
    bench = new PceBench(Pcc.Dialect.FRR, true);
    bench.restartWithoutInputs();
    router = bench.connect(1);
    router.tell(Message.of(MessageType.REQUEST, router.request(0, null, id(3))));
    router.expectNothing();
    bench.input(bench.pce::inputsAreIn);
    Message refused = router.next();
    assertThat(refused.type()).isEqualTo(MessageType.INITIATE);
    assertThat(router.nextPath()).isEqualTo(NEAR.subList(0, 2));

    Lsp kept = new Lsp(7, Lsp.DELEGATE, List.of(new SymbolicName(OURS)));
    router.tell(report(refused.get(Srp.class).id(), kept, List.of()));
    Message deletion = router.next();
    assertThat(deletion.get(Srp.class).remove()).isTrue();
    router.obey(deletion, 7);
    Message creation = router.next();
    assertThat(creation.type()).isEqualTo(MessageType.INITIATE);
    assertThat(creation.get(Ero.class).sids()).isEqualTo(NEAR);
    router.obey(creation, 7);
    router.expectNothing();
  }

  @Test
  void frrsOwnLspCannotBeMadeAnewSoItsNoteWarns() {
    bench = new PceBench(Pcc.Dialect.FRR, false);
    router = bench.connect(1, report(1, Lsp.DELEGATE, ANYCAST, NEAR));
    assertThat(bench.lsp("own-1").note()).isNull();
    bench.setTopology(withAnotherLabelAtR3());
    router.obey(router.next(), 1);
    assertThat(bench.lsp("own-1").note()).contains("may keep its old labels");
    bench.setAvailable("near", false);
    router.obey(router.next(), 1);
    assertThat(bench.lsp("own-1").note()).isNull();
  }

  private static Topology withAnotherLabelAtR3() {
    return SixRouters.edited(
        node ->
            node.name().equals("r3") ? node.toBuilder().label(MplsLabel.of(16033)).build() : node,
        link -> link);
  }

  @Test
  void anInstancesFailureWaitsForNoSearch() {
    program();
    TestSession other = bench.connect(5, report(1, Lsp.DELEGATE, ANYCAST, labels(16003, 24903)));
    other.expectNothing();
    bench.searchTime = () -> 60_000;
    other.tell(Message.of(MessageType.REQUEST, other.request(0, null, id(4))));
    bench.setTopology(SixRouters.without(46));
    bench.pass(0);
    router.inbox.clear();
    bench.setAvailable("near", false);
    assertThat(router.nextPath()).endsWith(SixRouters.FAR);
    assertThat(other.nextPath()).endsWith(SixRouters.FAR);
  }

  @Test
  void aRepairWaitsForNoRequestAndAReportRepeatsNoSearch() {
    bench = new PceBench();
    router = bench.connect(5, report(1, Lsp.DELEGATE, id(3), labels(16003)));
    TestSession hopeless =
        bench.connect(1, report(1, Lsp.DELEGATE, id(4), List.of(), ModelPcc.model(1, 80_000_000)));
    bench.pass(0);
    int searches = bench.searches;
    hopeless.tell(report(2, 0, id(4), labels(16004)));
    hopeless.tell(report(1, Lsp.DELEGATE, id(4), List.of()));
    bench.pass(0);
    assertThat(bench.searches).isEqualTo(searches);

    bench.searchTime = () -> 60_000;
    hopeless.tell(Message.of(MessageType.REQUEST, hopeless.request(0, null, id(4))));
    bench.pass(0);
    bench.searchTime = () -> 0;
    bench.setTopology(
        SixRouters.edited(
            node ->
                node.name().equals("r3")
                    ? node.toBuilder().label(MplsLabel.of(16033)).build()
                    : node,
            link -> link));
    assertThat(router.nextPath()).isEqualTo(labels(16033));
    hopeless.expectNothing();
  }

  @Test
  void aCancelledRequestGetsNoAnswer() {
    bench = new PceBench();
    router = bench.connect(1);
    bench.searchTime = () -> 100;
    List<PcepObject> request = router.request(0, null, id(4));
    router.tell(Message.of(MessageType.REQUEST, request));
    router.tell(
        Message.of(MessageType.NOTIFICATION, request.get(0), new Notification(1, 1, List.of())));
    bench.pass(1000);
    router.expectNothing();
  }

  @Test
  void usidsGoInOneContainerWithTheStructureOfTheFirst() {
    SidStructure node = new SidStructure(MicroSids.END, 32, 16, 0, 80);
    bench.setTopology(
        SixRouters.edited(
            each ->
                each.toBuilder()
                    .srv6Sid(
                        new Srv6Sid(
                            IpAddress.parse("fc00:0:" + each.name().substring(1) + "::"), node))
                    .build(),
            link -> link));
    Service web = SixRouters.service("web", 100, null);
    Sid last =
        new Srv6Sid(
            IpAddress.parse("fc00:0:4:d1::"),
            new SidStructure(SidStructure.END_DX6, 32, 16, 16, 0));
    bench.put(
        new Service(
            "web",
            CatsId.of(1, DataPlane.SRV6),
            ANYCAST,
            web.policy(),
            new PathQuery(DataPlane.SRV6, Objective.DELAY, Constraints.NONE),
            web.selection(),
            web.damping(),
            List.of(SixRouters.instance("near", 1, "r4", last))));
    router =
        bench.connect(
            1,
            new Capabilities(
                Capabilities.Mode.INSTANTIATION, Map.of(DataPlane.SRV6, 1), true, null),
            List.of());
    Message creation = router.next();
    byte[] ero =
        MessageCodec.DEFAULT.encode(Message.of(MessageType.UPDATE, creation.get(Ero.class)));
    // RFC 9603 §4.3.1: the flags T and F with the CATS one, uN, the container, and its four
    // lengths.
    assertThat(HexFormat.of().formatHex(ero, 8, ero.length))
        .isEqualTo(
            "28200806"
                + "0000002b"
                + "fc000000000200030004"
                + "00d1"
                + "00000000"
                + "20100050"
                + "00000000");
    assertThat(
            sids(
                router.ask(
                    List.of(
                        new Rp(0, 1, List.of(new SetupType(3))), new EndPoints(id(1), ANYCAST)))))
        .isEqualTo(sids(creation));
  }
}
