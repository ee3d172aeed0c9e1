package io.catsteer.pce;

import static io.catsteer.pce.SixRouters.ANYCAST;
import static io.catsteer.pce.SixRouters.cablesOf;
import static io.catsteer.pce.SixRouters.id;
import static io.catsteer.pce.SixRouters.labels;
import static io.catsteer.pce.TestSession.error;
import static io.catsteer.pce.TestSession.reason;
import static io.catsteer.pce.TestSession.report;
import static io.catsteer.pce.TestSession.sids;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.pcep.message.ErrorCode;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject;
import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Svec;
import io.catsteer.pcep.message.Tlv.Disjointness;
import io.catsteer.pcep.message.Tlv.DisjointnessStatus;
import io.catsteer.pcep.message.Tlv.NoPathVector;
import io.catsteer.pcep.message.Tlv.RequestMissing;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** SVECs and disjoint associations, where the best first path leaves no second. */
class DisjointnessTest {
  private static final int STRICT_LINK = Disjointness.LINK | Disjointness.STRICT;
  private static final Set<Integer> UPPER = Set.of(12, 26, 46);
  private static final Set<Integer> LOWER = Set.of(15, 35, 34);

  private final PceBench bench = new PceBench();
  private final TestSession router = bench.connect(1);

  private static Association group(int flags) {
    return new Association(
        false, Association.DISJOINT, 9, id(100), List.of(new Disjointness(flags)));
  }

  private static int status(Message message) {
    return message.get(Association.class).tlv(DisjointnessStatus.class).orElseThrow().flags();
  }

  private void askWith(Svec vector, IpAddress... ends) {
    List<PcepObject> objects = new ArrayList<>(List.of(vector));
    Stream.of(ends).forEach(end -> objects.addAll(router.request(0, null, end)));
    router.tell(Message.of(MessageType.REQUEST, objects));
  }

  /** Carries out every update, and returns the last one of each LSP. */
  private Map<Integer, Message> obeyAll(TestSession session) {
    Map<Integer, Message> last = new TreeMap<>();
    for (bench.pass(0); !session.inbox.isEmpty(); bench.pass(0)) {
      Message update = session.next();
      last.put(update.get(Lsp.class).plspId(), update);
      session.obey(update, update.get(Lsp.class).plspId());
    }
    return last;
  }

  @Test
  void anSvecWaitsForAllItsRequests() {
    askWith(new Svec(Disjointness.NODE, List.of(1L, 2L)), id(4));
    router.expectNothing();
    Message first = router.ask(id(4));
    assertThat(List.of(cablesOf(1, sids(first)), cablesOf(1, router.nextPath())))
        .containsExactlyInAnyOrder(UPPER, LOWER);
  }

  @Test
  void anSvecThatCannotBeKeptGetsNoPath() {
    askWith(new Svec(Disjointness.LINK, List.of(1L, 2L, 3L)), id(4), id(4), id(4));
    bench.pass(0);
    assertThat(router.inbox)
        .hasSize(3)
        .allMatch(
            reply ->
                reply.get(PcepObject.NoPath.class).tlvs().contains(new NoPathVector(0x100000)));
  }

  @Test
  void aKindOfDiversityThatWeLackFailsTheWholeSet() {
    askWith(new Svec(0x20, List.of(1L, 2L)), id(4), id(4));
    assertThat(List.of(error(router.next()), error(router.next())))
        .containsExactly(new ErrorCode(4, 4), new ErrorCode(7, 0));
  }

  @Test
  void anSvecThatStaysIncompleteIsCancelled() {
    askWith(new Svec(Disjointness.LINK, List.of(1L, 5L)), id(4));
    bench.pass(30_000);
    assertThat(router.next().get(ErrorObject.class))
        .isEqualTo(new ErrorObject(new ErrorCode(7, 0), List.of(new RequestMissing(5))));
  }

  @Test
  void aSecondMemberMovesTheFirstAndAFailureCostsOnlyOnePath() {
    router.tell(report(1, Lsp.DELEGATE, id(4), List.of(), group(STRICT_LINK)));
    assertThat(cablesOf(1, sids(obeyAll(router).get(1)))).containsOnly(12, 23, 34);
    router.tell(report(2, Lsp.DELEGATE, id(4), List.of(), group(STRICT_LINK)));
    Collection<Message> updates = obeyAll(router).values();
    assertThat(updates.stream().map(update -> cablesOf(1, sids(update))))
        .containsExactlyInAnyOrder(UPPER, LOWER);
    assertThat(updates).allMatch(update -> status(update) == Disjointness.LINK);

    bench.setTopology(SixRouters.without(15));
    obeyAll(router);
    assertThat(bench.lsp("own-1").sids()).isNotEmpty();
    assertThat(bench.lsp("own-2").sids()).isEmpty();
    assertThat(bench.lsp("own-2").note())
        .isEqualTo("no path is disjoint from the others of its group");
  }

  @Test
  void disjointnessThatIsNotStrictGivesWayAndSaysSo() {
    router.tell(
        report(
            1, Lsp.DELEGATE, id(4), List.of(), group(Disjointness.LINK | Disjointness.SHORTEST)));
    router.tell(report(2, Lsp.DELEGATE, id(4), List.of(), group(Disjointness.LINK)));
    bench.setTopology(SixRouters.without(15));
    Map<Integer, Message> updates = obeyAll(router);
    assertThat(sids(updates.get(2))).isNotEmpty();
    assertThat(List.of(status(updates.get(1)), status(updates.get(2))))
        .containsExactly(Disjointness.SHORTEST, 0);
    assertThat(bench.lsp("own-2").note()).contains("not known to be as disjoint");
  }

  @Test
  void anotherHeadendsOwnPathIsAvoidedEvenWhileItsSessionIsDown() {
    int flags = Disjointness.NODE | Disjointness.STRICT;
    TestSession other = bench.connect(5, report(1, 0, id(4), labels(16003, 16004), group(flags)));
    router.tell(report(1, Lsp.DELEGATE, id(4), List.of(), group(flags)));
    assertThat(cablesOf(1, sids(obeyAll(router).get(1)))).isEqualTo(UPPER);
    other.close("the test cut it");
    bench.pass(60_000);
    router.expectNothing();
    bench.connect(5);
    assertThat(cablesOf(1, router.nextPath())).containsOnly(12, 23, 34);
  }

  @Test
  void aRequestAvoidsTheAnswerToAnEarlierOne() {
    Association group = group(Disjointness.SRLG | Disjointness.STRICT);
    assertThat(cablesOf(1, sids(router.ask(id(5), group)))).containsOnly(15);
    Message second = router.ask(id(3), group);
    assertThat(cablesOf(1, sids(second))).containsOnly(12, 26, 46, 34);
    assertThat(status(second)).isEqualTo(Disjointness.SRLG);
    assertThat(reason(router.ask(id(4), group))).contains("disjoint");
  }

  @Test
  void whatCannotJoinIsToldAndReturned() {
    router.tell(report(1, 0, id(4), labels(16004), group(STRICT_LINK)));
    router.tell(report(2, Lsp.DELEGATE, id(4), labels(16004), group(Disjointness.NODE)));
    assertThat(error(router.next())).isEqualTo(new ErrorCode(26, 6));
    assertThat(router.next().get(Lsp.class).has(Lsp.DELEGATE)).isFalse();
    router.tell(report(3, Lsp.DELEGATE, id(4), labels(16004), group(STRICT_LINK)));
    assertThat(error(router.next())).isEqualTo(new ErrorCode(26, 7));
    assertThat(router.nextPath()).isEmpty();
    assertThat(error(router.ask(ANYCAST, group(STRICT_LINK)))).isEqualTo(new ErrorCode(4, 4));
  }
}
