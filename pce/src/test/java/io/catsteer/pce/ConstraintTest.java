package io.catsteer.pce;

import static io.catsteer.pce.SixRouters.ANYCAST;
import static io.catsteer.pce.SixRouters.address;
import static io.catsteer.pce.SixRouters.cablesOf;
import static io.catsteer.pce.SixRouters.id;
import static io.catsteer.pce.SixRouters.labels;
import static io.catsteer.pce.TestSession.error;
import static io.catsteer.pce.TestSession.reason;
import static io.catsteer.pce.TestSession.report;
import static io.catsteer.pce.TestSession.sids;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.pcep.message.BliType;
import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Hop;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Iro;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Lspa;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Rro;
import io.catsteer.pcep.message.PcepObject.Xro;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Octets;
import io.catsteer.srpolicy.model.Sid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each constraint is kept or refused. Paths are checked by forwarding along them. */
class ConstraintTest {
  private static final List<Sid> BEST = labels(16002, 16003, 16004);

  private final PceBench bench = new PceBench();
  private final TestSession router = bench.connect(1);

  private static Hop node(int router, boolean loose) {
    return new Hop.Prefix(id(router), 32, Hop.NODE, loose);
  }

  private static Xro without(Hop... hops) {
    return new Xro(false, List.of(hops));
  }

  private static Lspa lspa(long exclude, int flags) {
    return new Lspa(exclude, 0, 0, 7, 7, flags, List.of());
  }

  private static Metric bound(int type, float value) {
    return new Metric(type, true, false, value);
  }

  private Set<Integer> cablesTo4(PcepObject... objects) {
    return cablesOf(1, sids(router.ask(id(4), objects)));
  }

  @Test
  void anXroExcludesNodesInterfacesAndRisks() {
    assertThat(cablesTo4()).containsOnly(12, 23, 34);
    assertThat(cablesTo4(without(node(2, false)))).containsOnly(15, 35, 34);
    assertThat(cablesTo4(without(new Hop.Prefix(address(4, 3), 32, Hop.INTERFACE, false))))
        .containsOnly(12, 26, 46);
    assertThat(
            cablesTo4(
                without(new Hop.Prefix(IpAddress.parse("10.0.23.0"), 24, Hop.INTERFACE, false))))
        .containsOnly(15, 35, 34);
    assertThat(cablesTo4(without(new Hop.Prefix(address(3, 2), 32, Hop.NODE, false))))
        .containsOnly(12, 26, 46);
    assertThat(cablesTo4(without(new Hop.Srlg(7, false)))).containsOnly(12, 26, 46);
    assertThat(cablesTo4(without(new Hop.Prefix(address(2, 3), 32, Hop.SRLGS, false))))
        .containsOnly(12, 26, 46);
    assertThat(reason(router.ask(id(4), without(node(2, false), node(5, false)))))
        .contains("exclude-node");
  }

  @Test
  void theXBitGivesWayOnlyWhenItMust() {
    assertThat(cablesTo4(without(node(2, true)))).containsOnly(15, 35, 34);
    assertThat(cablesTo4(without(node(2, true), node(5, false)))).containsOnly(12, 23, 34);
    assertThat(sids(router.ask(ANYCAST, without(node(3, true))))).endsWith(SixRouters.FAR);
    bench.setAvailable("far", false);
    assertThat(sids(router.ask(ANYCAST, without(node(3, true))))).endsWith(SixRouters.NEAR);
  }

  @Test
  void anAddressThatWeCannotPlaceIsRefused() {
    Xro unknown = without(new Hop.Prefix(IpAddress.parse("10.9.9.9"), 32, Hop.INTERFACE, false));
    assertThat(cablesTo4(unknown)).containsOnly(12, 23, 34);
    bench.setTopology(
        SixRouters.edited(node -> node, link -> link.toBuilder().addresses(List.of()).build()));
    assertThat(error(router.ask(id(4), unknown))).isEqualTo(new ErrorCode(4, 4));
  }

  @Test
  void anIroIsPassedInOrder() {
    assertThat(cablesTo4(new Iro(List.of(node(6, true))))).containsOnly(12, 26, 46);
    assertThat(
            cablesTo4(
                new Iro(List.of(node(5, false), node(3, false), node(2, false), node(6, true)))))
        .containsOnly(15, 35, 23, 26, 46);
    assertThat(cablesTo4(new Iro(List.of(new Hop.Prefix(address(5, 1), 32, 0, false)))))
        .containsOnly(15, 35, 34);
    assertThat(cablesTo4(new Iro(Ero.of(labels(16006), false).hops()))).containsOnly(12, 26, 46);
    assertThat(router.ask(id(4), new Iro(List.of(node(6, false)))).all(PcepObject.NoPath.class))
        .hasSize(1);
  }

  @Test
  void boundsAreKeptInsideTheSearch() {
    bench.setTopology(
        SixRouters.edited(
            node -> node,
            link -> link.toBuilder().teMetric(link.affinities().isEmpty() ? 10 : 100).build()));
    Metric delay = new Metric(Metric.DELAY, false, false, 0);
    assertThat(cablesTo4(delay, bound(Metric.TE, 30))).containsOnly(15, 35, 34);
    assertThat(sids(router.ask(ANYCAST, bound(Metric.TE, 20)))).endsWith(SixRouters.FAR);
    assertThat(reason(router.ask(id(4), bound(Metric.HOP_COUNT, 2)))).contains("3");
    Message flow = router.ask(router.request(0, BliType.PRIORITY, id(4), bound(Metric.TE, 30)));
    assertThat(sids(flow)).isEqualTo(labels(24015, 24053, 24034));
  }

  @Test
  void hopsAndSidsCanBeMinimised() {
    bench.setTopology(
        SixRouters.edited(
            node -> node,
            link ->
                link.srlgs().isEmpty()
                    ? link
                    : link.toBuilder().delay(Duration.ofMillis(50)).build()));
    assertThat(cablesOf(1, sids(router.ask(id(3))))).containsOnly(12, 26, 46, 34);
    assertThat(cablesOf(1, sids(router.ask(id(3), new Metric(Metric.HOP_COUNT, false, false, 0)))))
        .doesNotContain(46);
    assertThat(sids(router.ask(id(3), new Metric(Metric.SID_DEPTH, false, false, 0))))
        .isEqualTo(labels(16003));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyMetricThatIsAskedForIsReturned(boolean bounded) {
    PcepObject[] asked =
        IntStream.of(1, 2, 3, 11)
            .mapToObj(type -> new Metric(type, true, true, 99))
            .toArray(PcepObject[]::new);
    Message reply = router.ask(router.request(0, bounded ? BliType.PRIORITY : null, id(6), asked));
    assertThat(reply.all(Metric.class))
        .contains(
            new Metric(1, false, true, 20),
            new Metric(2, false, true, 20),
            new Metric(3, false, true, 2),
            new Metric(11, false, true, bounded ? 2 : 1));
  }

  @Test
  void anOptionalObjectThatIsIgnoredComesBackWithTheIFlag() {
    Metric loss = bound(14, 1);
    assertThat(error(router.ask(id(4), loss))).isEqualTo(new ErrorCode(4, 5));
    List<Message.Part> parts =
        new ArrayList<>(Message.of(MessageType.REQUEST, router.request(0, null, id(4))).parts());
    parts.add(new Message.Part(loss, false, false));
    router.tell(new Message(3, parts));
    assertThat(router.next().parts()).endsWith(new Message.Part(loss, false, true));
  }

  @Test
  void protectionTakesNodeSidsOnly() {
    bench.setTopology(
        SixRouters.edited(
            node -> node.name().equals("r2") ? node.toBuilder().label(null).build() : node,
            link -> link));
    assertThat(sids(router.ask(id(2), lspa(0, Lspa.LOCAL_PROTECTION)))).isEqualTo(labels(24012));
    assertThat(reason(router.ask(id(2), lspa(0, Lspa.LOCAL_PROTECTION | Lspa.ENFORCE_PROTECTION))))
        .startsWith("with the node SIDs that protection needs");
    assertThat(sids(router.ask(id(3)))).contains(MplsLabel.of(24012));
    assertThat(sids(router.ask(id(3), lspa(0, Lspa.LOCAL_PROTECTION))))
        .allMatch(sid -> ((MplsLabel) sid).value() < 24000);
    assertThat(error(router.ask(id(3), lspa(0, Lspa.ENFORCE_PROTECTION))))
        .isEqualTo(new ErrorCode(4, 4));
  }

  static Stream<List<PcepObject>> againstTheRedCable() {
    return Stream.of(
        List.of(without(node(2, false))),
        List.of(new Iro(List.of(node(5, true)))),
        List.of(lspa(1, 0), new Rro(List.of())));
  }

  @ParameterizedTest
  @MethodSource("againstTheRedCable")
  void aDelegatedLspKeepsItsConstraints(List<PcepObject> objects) {
    router.tell(report(1, Lsp.DELEGATE, id(4), BEST, objects.toArray(PcepObject[]::new)));
    Message update = router.next();
    assertThat(cablesOf(1, sids(update))).containsOnly(15, 35, 34);
    assertThat(update.all(objects.get(0).getClass())).isEqualTo(objects.subList(0, 1));
    router.obey(update, 1);
    bench.pass(60_000);
    router.expectNothing();
  }

  static Stream<PcepObject> unsupported() {
    return Stream.of(
        bound(14, 1),
        without(new Hop.Unnumbered(id(2), 5, Hop.INTERFACE, false)),
        new Association(false, 4, 1, id(1), List.of()),
        new PcepObject.Unknown(21, 1, Octets.ofHex("00020000")));
  }

  @ParameterizedTest
  @MethodSource("unsupported")
  void aDelegationThatWeCannotServeIsReturnedWithItsPath(PcepObject constraint) {
    router.tell(report(1, Lsp.DELEGATE, id(4), labels(16004), constraint));
    Message update = router.next();
    assertThat(update.get(Lsp.class).has(Lsp.DELEGATE)).isFalse();
    assertThat(sids(update)).isEqualTo(labels(16004));
    router.obey(update, 1);
    assertThat(bench.lsp("own-1").note()).startsWith("its delegation is returned: ");
    router.tell(report(1, Lsp.DELEGATE, id(4), labels(16004), constraint));
    router.expectNothing();
    router.tell(
        report(
            1, Lsp.DELEGATE, id(4), labels(16004), new Association(true, 4, 1, id(1), List.of())));
    assertThat(router.nextPath()).isEqualTo(BEST);
  }
}
