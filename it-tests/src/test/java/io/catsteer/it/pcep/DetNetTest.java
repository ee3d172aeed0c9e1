package io.catsteer.it.pcep;

import static io.catsteer.it.pcep.ScriptedPcc.labels;
import static io.catsteer.it.pcep.ScriptedPcc.reason;
import static io.catsteer.it.pcep.ScriptedPcc.sids;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.it.interop.Catsteer;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.Bli;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.TrafficModel;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.pcep.message.Tlv.BliList;
import io.catsteer.pcep.message.Tlv.BliRequest;
import io.catsteer.pcep.message.Tlv.LatencyCapability;
import io.catsteer.pcep.message.Tlv.SetupType;
import io.catsteer.pcep.message.Tlv.SharedBli;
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
import org.junit.jupiter.params.provider.EnumSource;

/** Flows over {@code examples/pcep-detnet.conf}. */
class DetNetTest {
  private static final String PCC = "127.0.0.1";
  private static final String END = "198.51.100.9";
  private static final List<Sid> SERVERS = labels(24012, 24023, 24039);
  private static final List<Sid> CYCLIC = labels(24014, 24045, 24056, 24069);

  /** Leaves only the three rate-latency links in reach. */
  private static final Metric THREE_SIDS = new Metric(Metric.SID_DEPTH, true, false, 3);

  @TempDir Path folder;
  private PceFixture lab;
  private ScriptedPcc router;

  private void start(String... edits) throws IOException {
    lab = new PceFixture(folder, "pcep-detnet.conf", edits);
    router = new ScriptedPcc(lab, PCC, Capabilities.all());
  }

  @AfterEach
  void stop() {
    router.close();
    lab.close();
  }

  /** With 761 us it needs all 50 Mbit/s of the narrowest link. */
  private static TrafficModel flow(int id, long maxMicros) {
    return new TrafficModel(id, 1, 2, 64, 1000, 1_000_000, 0, 1000 * maxMicros, 0, List.of());
  }

  private Message ask(BliType type, PcepObject... objects) {
    router.request(List.of(new SetupType(1), new BliRequest(type.code())), END, objects);
    return router.expect(MessageType.REPLY);
  }

  private boolean admits(int id) {
    return ask(BliType.PRIORITY, flow(id, 761), THREE_SIDS).first(Ero.class).isPresent();
  }

  @Test
  void theReplyEchoesTheTypeAndHasTheBliAfterTheEro() throws IOException {
    start();
    assertThat(ask(BliType.END_TO_END_QUEUE_DELAY, flow(1, 761)).parts())
        .extracting(Message.Part::object)
        .containsExactly(
            new Rp(0, 1, List.of(new SetupType(1), new BliRequest(5))),
            Ero.of(SERVERS, false),
            new Bli(List.of(new SharedBli(396_000))),
            new Bandwidth(false, 6_250_000),
            new Metric(12, false, true, 761),
            new Metric(13, false, true, 396));
  }

  @Test
  void theOtherFiveTypes() throws IOException {
    start();
    assertThat(values(BliType.TIME_RESOURCE_ID, 761))
        .isEqualTo(new BliList(List.of(1L, 2L, 3L, 4L)));
    assertThat(values(BliType.PRIORITY, 761)).isEqualTo(new BliList(List.of(5L, 6L, 4L)));
    assertThat(values(BliType.PRIORITY, 760)).isEqualTo(new SharedBli(7));
    assertThat(values(BliType.END_TO_END_VARIATION, 761)).isEqualTo(new SharedBli(396));
    List<Long> delays = ((BliList) values(BliType.LOCAL_DELAY, 1024)).values();
    assertThat(delays).startsWith(105_000L + 188_000, 205_000L + 372_720).hasSize(3);
    assertThat(delays.stream().mapToLong(Long::longValue).sum()).isBetween(1_023_920L, 1_024_000L);
    assertThat(((BliList) values(BliType.LOCAL_QUEUE_DELAY, 1024)).values())
        .containsExactly(188_000L, 372_720L, delays.get(2) - 55_000);
  }

  /** Each request is for the same flow, and so replaces the one before. */
  private Tlv values(BliType type, long maxMicros) {
    return ask(type, flow(1, maxMicros)).get(Bli.class).tlvs().get(0);
  }

  @Test
  void whatCannotBeKeptGetsNoPath() throws IOException {
    start();
    assertThat(reason(ask(BliType.PRIORITY, flow(1, 499)))).startsWith("no path keeps the limits");
    assertThat(
            reason(
                ask(
                    BliType.PRIORITY,
                    new TrafficModel(1, 1, 1, 64, 64, 1_000_000, 0, 0, 1000, List.of()))))
        .startsWith("no path keeps the limits");
    assertThat(
            reason(
                ask(
                    BliType.PRIORITY,
                    new TrafficModel(1, 1, 1, 64, 64, 1_000_000, 200_000_000, 0, 0, List.of()))))
        .startsWith("no path has room");
    assertThat(
            reason(ask(BliType.PRIORITY, new TrafficModel(1, 1, 1, 64, 64, 0, 0, 0, 0, List.of()))))
        .contains("needs an interval");
    assertThat(lab.reservations()).isZero();
  }

  @Test
  void aTypeMustHaveBeenOffered() throws IOException {
    start();
    router.close();
    router =
        new ScriptedPcc(
            lab,
            PCC,
            new Capabilities(
                Capabilities.Mode.UPDATES,
                Map.of(DataPlane.MPLS, 10),
                false,
                new LatencyCapability(0)));
    assertThat(sids(ask(BliType.LOCAL_QUEUE_DELAY))).isEqualTo(SERVERS);
    router.request(List.of(new SetupType(1), new BliRequest(4)), END, flow(1, 5000));
    assertThat(router.expect(MessageType.ERROR).get(ErrorObject.class).code())
        .isEqualTo(ErrorCode.UNSUPPORTED_PARAMETER);
  }

  @Test
  void aReservationLapsesWithoutAReport() throws IOException {
    start("pccs =", "reservation-time = 100ms, pccs =");
    assertThat(admits(1)).isTrue();
    Catsteer.eventually().until(() -> lab.reservations() == 0);
    assertThat(admits(2)).isTrue();
  }

  @Test
  void aReportConfirmsItAndARemovalFreesIt() throws IOException {
    start();
    assertThat(admits(1)).isTrue();
    assertThat(admits(2)).isFalse();
    router.send(ScriptedPcc.report(1, 0, END, SERVERS));
    assertThat(admits(1)).isFalse();
    assertThat(lab.run("show lsps --json").json().at("/0/reservation/links/1/rate-bps").asLong())
        .isEqualTo(50_000_000);
    router.send(ScriptedPcc.report(1, Lsp.REMOVE, END, SERVERS));
    assertThat(admits(2)).isTrue();
  }

  @Test
  void itOutlivesTheSessionUntilThePccNoLongerReportsIt() throws IOException {
    start();
    assertThat(admits(1)).isTrue();
    router.send(ScriptedPcc.report(1, 0, END, SERVERS));
    router.expectNothing();
    router.close();
    router =
        new ScriptedPcc(
            lab, PCC, Capabilities.all(), ScriptedPcc.report(5, Lsp.SYNC, END, SERVERS));
    assertThat(admits(2)).isFalse();
    router.close();
    router = new ScriptedPcc(lab, PCC, Capabilities.all());
    assertThat(admits(2)).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"PRIORITY", "TIME_RESOURCE_ID"})
  void theStateFolderKeepsItAcrossARestart(BliType type) throws IOException {
    start("api {", "state-dir = state, api {");
    List<Sid> path =
        sids(ask(type, flow(1, 761), new Metric(Metric.DELAY_VARIATION, true, false, 400)));
    router.send(ScriptedPcc.report(1, Lsp.DELEGATE, END, path));
    router.expectNothing();
    String before = lab.run("show lsps --json").out();
    stop();

    lab = new PceFixture(folder, "pcep-detnet.conf", "api {", "state-dir = state, api {");
    assertThat(lab.reservations()).isEqualTo(1);
    router =
        new ScriptedPcc(
            lab, PCC, Capabilities.all(), ScriptedPcc.report(1, Lsp.DELEGATE, END, path));
    router.expectNothing();
    assertThat(lab.run("show lsps --json").out()).isEqualTo(before).contains("rate-bps");
    assertThat(admits(2)).isEqualTo(path.equals(CYCLIC));
  }

  @Test
  void afterARestartReportsRebuildIt() throws IOException {
    start();
    router.send(ScriptedPcc.report(1, 0, END, SERVERS, flow(1, 761)));
    assertThat(admits(2)).isFalse();
    router.send(ScriptedPcc.report(1, Lsp.REMOVE, END, SERVERS));
    router.send(
        ScriptedPcc.report(
            2,
            0,
            END,
            SERVERS,
            new Bli(List.of(new SharedBli(1))),
            new Bandwidth(false, 6_250_000)));
    assertThat(admits(2)).isFalse();
    assertThat(lab.lsps().get(0).note()).isNull();
  }

  @Test
  void aReportedFlowWhoseLimitCannotBeKeptIsCountedUntilItIsGone() throws IOException {
    start();
    router.send(ScriptedPcc.report(1, Lsp.DELEGATE, END, SERVERS, flow(1, 400)));
    Message update = router.expect(MessageType.UPDATE);
    assertThat(sids(update)).isEmpty();
    assertThat(admits(2)).isFalse();
    router.obey(update, 1);
    assertThat(admits(2)).isTrue();
  }

  @Test
  void aDelegatedFlowMovesWithItsBliInTheAssociation() throws IOException {
    start();
    assertThat(admits(1)).isTrue();
    router.send(ScriptedPcc.report(1, Lsp.DELEGATE, END, SERVERS));
    router.expectNothing();
    lab.edit("rate = 50M", "rate = 20M");
    Message update = router.expect(MessageType.UPDATE);
    assertThat(sids(update)).isEqualTo(CYCLIC);
    assertThat(update.get(Association.class).tlvs()).endsWith(new SharedBli(7));
    router.obey(update, 1);
    router.expectNothing();
    assertThat(lab.reservations()).isEqualTo(1);
  }

  /** Reserves so many Mbit/s on the three rate-latency links. */
  private static TrafficModel steady(int id, long megabits) {
    return new TrafficModel(id, 1, 1, 64, 64, 1_000_000, 125_000 * megabits, 0, 0, List.of());
  }

  private long reservedBy(int lsp) throws IOException {
    router.expectNothing();
    return lab.run("show lsps --json")
        .json()
        .at("/" + lsp + "/reservation/links/1/rate-bps")
        .asLong();
  }

  @Test
  void flowsWithOneEroEachConfirmTheirOwnReservation() throws IOException {
    start();
    ask(BliType.PRIORITY, steady(1, 2));
    ask(BliType.PRIORITY, steady(2, 20));
    ask(BliType.PRIORITY, new Lsp(1, 0, List.of()), steady(3, 4));
    Bandwidth given = ask(BliType.PRIORITY, steady(4, 8)).get(Bandwidth.class);
    router.send(ScriptedPcc.report(1, 0, END, SERVERS));
    router.send(ScriptedPcc.report(2, 0, END, SERVERS, given));
    router.send(ScriptedPcc.report(3, 0, END, SERVERS));
    assertThat(List.of(reservedBy(0), reservedBy(1), reservedBy(2)))
        .containsExactly(4_000_000L, 8_000_000L, 20_000_000L);
  }

  @Test
  void twoLspsOfOneFlowAreBothCounted() throws IOException {
    start();
    assertThat(sids(ask(BliType.PRIORITY, new Lsp(1, 0, List.of()), steady(1, 30))))
        .isEqualTo(SERVERS);
    assertThat(sids(ask(BliType.PRIORITY, new Lsp(2, 0, List.of()), steady(1, 30))))
        .isEqualTo(CYCLIC);
  }

  @Test
  void aFlowThatGrowsOnItsPathIsCountedAnew() throws IOException {
    start();
    router.send(ScriptedPcc.report(1, 0, END, SERVERS, steady(1, 2)));
    assertThat(reservedBy(0)).isEqualTo(2_000_000);
    ask(BliType.PRIORITY, steady(1, 40));
    router.send(ScriptedPcc.report(1, 0, END, SERVERS, steady(1, 40)));
    assertThat(reservedBy(0)).isEqualTo(40_000_000);
    assertThat(lab.reservations()).isEqualTo(1);
  }
}
