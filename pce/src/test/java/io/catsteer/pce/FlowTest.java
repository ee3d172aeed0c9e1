package io.catsteer.pce;

import static io.catsteer.pce.SixRouters.ANYCAST;
import static io.catsteer.pce.SixRouters.id;
import static io.catsteer.pce.SixRouters.labels;
import static io.catsteer.pce.TestSession.reason;
import static io.catsteer.pce.TestSession.report;
import static io.catsteer.pce.TestSession.sids;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.path.Queuing;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.Bli;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Rro;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import io.catsteer.pcep.message.Tlv.BliList;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.ExtendedFlags;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Reservations from r1 to r2, which with one SID only the cable between them serves. */
class FlowTest {
  private static final List<Sid> DIRECT = labels(24012);
  private static final Metric ONE_SID = new Metric(Metric.SID_DEPTH, true, false, 1);

  private final PceBench bench = new PceBench();
  private TestSession router = bench.connect(1);

  private static TrafficModel megabits(int id, long rate) {
    return ModelPcc.model(id, 1_000_000 * rate);
  }

  private Message ask(int flags, PcepObject... objects) {
    List<PcepObject> request = router.request(flags, BliType.LOCAL_QUEUE_DELAY, id(2), objects);
    request.add(ONE_SID);
    return router.ask(request);
  }

  private boolean admits(int id, long rate) {
    return ask(0, megabits(id, rate)).first(Ero.class).isPresent();
  }

  private void setUp(int flags, long rate) {
    assertThat(admits(1, rate)).isTrue();
    router.tell(report(1, flags, id(2), DIRECT));
    router.expectNothing();
  }

  private long reserved() {
    return bench.lsp("own-1").reservation().legs().get(0).share().rate() / 1_000_000;
  }

  @Test
  void noAnswerGoesOutBeforeItIsStored() {
    bench.writeTime = () -> 100;
    router.tell(
        Message.of(
            MessageType.REQUEST, router.request(0, BliType.PRIORITY, id(2), megabits(1, 40))));
    router.expectNothing();
    bench.pass(200);
    assertThat(router.nextPath()).isEqualTo(DIRECT);
    assertThat(bench.disk).hasSize(1);
  }

  @Test
  void aFlowIsKnownAfterARestartAndLongAfterItsRoomWasFreed() {
    setUp(Lsp.DELEGATE, 40);
    bench.restart();
    TestSession other = bench.connect(5);
    assertThat(sids(other.ask(other.request(0, BliType.PRIORITY, id(2), megabits(2, 20)))))
        .doesNotContain(DIRECT.get(0));
    bench.pass(3_600_000);
    assertThat(bench.pce.figures().reservations()).isZero();
    bench.setTopology(
        SixRouters.edited(
            node -> node,
            link ->
                link.labels().equals(DIRECT)
                    ? link.toBuilder()
                        .queuing(new Queuing.RateLatency(20_000_000, Duration.ZERO, 0, 5))
                        .build()
                    : link));
    router = bench.connect(1, report(1, Lsp.DELEGATE, id(2), DIRECT));
    Message update = router.next();
    assertThat(sids(update)).isEqualTo(labels(24015, 24053, 24032));
    assertThat(update.get(Bli.class).tlv(BliList.class).orElseThrow().values()).hasSize(3);
  }

  @Test
  void aFlowDoesNotCompeteWithItself() {
    setUp(0, 30);
    assertThat(sids(ask(Rp.REOPTIMISE, megabits(1, 30)))).isEqualTo(DIRECT);
    assertThat(
            sids(
                ask(
                    Rp.REOPTIMISE,
                    new Bandwidth(false, 4e6f),
                    new Rro(Ero.of(DIRECT, false).hops()))))
        .isEqualTo(DIRECT);
    Message grown = ask(0, new Lsp(1, 0, List.of()), megabits(1, 45));
    assertThat(admits(2, 6)).isFalse();
    router.tell(report(1, 0, id(2), DIRECT, grown.get(Bandwidth.class)));
    assertThat(reserved()).isEqualTo(45);
    assertThat(admits(2, 5)).isTrue();
  }

  @Test
  void aSmallerAnswerFreesNothingUntilItIsTaken() {
    setUp(0, 40);
    Message smaller = ask(0, new Lsp(1, 0, List.of()), megabits(1, 10));
    router.tell(report(1, Lsp.ADMINISTRATIVE, id(2), DIRECT));
    assertThat(admits(2, 20)).isFalse();
    router.tell(report(1, 0, id(2), DIRECT, smaller.get(Bandwidth.class)));
    assertThat(admits(2, 40)).isTrue();
  }

  @Test
  void aReportWithAnotherBandwidthOrBoundIsCountedAnew() {
    setUp(0, 10);
    router.tell(report(1, 0, id(2), DIRECT, new Bandwidth(false, 2.5e6f)));
    assertThat(reserved()).isEqualTo(20);
    // After 1020 us of delay and latency, 848 bits have 21.2 us left.
    router.tell(report(1, 0, id(2), DIRECT, new Metric(Metric.DELAY, true, false, 1041.2f)));
    assertThat(bench.lsp("own-1").reservation().legs().get(0).share().rate())
        .isBetween(39_990_000L, 40_010_000L);
  }

  @Test
  void aDelegatedFlowThatOutgrowsItsLinkMoves() {
    setUp(Lsp.DELEGATE, 10);
    assertThat(admits(2, 30)).isTrue();
    router.tell(report(1, Lsp.DELEGATE, id(2), DIRECT, new Bandwidth(false, 4e6f)));
    Message update = router.next();
    assertThat(sids(update)).isEqualTo(labels(24015, 24053, 24032));
    assertThat(update.get(Bandwidth.class).octetsPerSecond()).isEqualTo(4e6f);
  }

  @Test
  void anOverloadedNodeCarriesNoTransit() {
    Message reply = router.ask(router.request(0, BliType.PRIORITY, id(3)));
    assertThat(sids(reply)).isEqualTo(labels(24012, 24023));
    router.tell(report(1, Lsp.DELEGATE, id(3), sids(reply)));
    router.expectNothing();
    bench.setTopology(
        SixRouters.edited(
            node -> node.toBuilder().overload(!node.name().equals("r5")).build(), link -> link));
    assertThat(router.nextPath()).isEqualTo(labels(24015, 24053));
  }

  @Test
  void aServiceGetsTheBestInstanceThatABoundedPathReaches() {
    Message near =
        router.ask(
            router.request(
                0,
                BliType.LOCAL_DELAY,
                ANYCAST,
                new Lsp(0, 0, List.of(ExtendedFlags.CATS)),
                megabits(1, 40)));
    assertThat(near.get(Ero.class)).isEqualTo(Ero.of(labels(24012, 24023, 24903), true));
    assertThat(near.get(Lsp.class).tlv(CsId.class).orElseThrow().instance())
        .isEqualTo(CatsId.of(1, DataPlane.MPLS));
    // 64 octets, Ethernet and three labels take 22.8 us at 40 Mbit/s.
    assertThat(near.get(Bli.class).tlv(BliList.class).orElseThrow().values())
        .startsWith(1_042_800L)
        .endsWith(0L)
        .hasSize(3);

    TestSession r2 = bench.connect(2);
    Metric bound = new Metric(Metric.DELAY, true, false, 3000);
    assertThat(sids(r2.ask(r2.request(0, BliType.PRIORITY, ANYCAST, bound, megabits(2, 40)))))
        .isEqualTo(labels(24026, 24906));
    assertThat(reason(r2.ask(r2.request(0, BliType.PRIORITY, ANYCAST, bound, megabits(3, 40)))))
        .contains(
            "near: other flows have reserved too much", "far: other flows have reserved too much");

    router.tell(report(1, Lsp.DELEGATE, ANYCAST, sids(near)));
    bench.pass(30_000);
    router.expectNothing();
    bench.setAvailable("near", false);
    assertThat(router.nextPath()).isEqualTo(labels(24012, 24026, 24906));
  }
}
