package io.catsteer.control.linkstate;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.linkstate.LinkStateNlri;
import io.catsteer.bgp.linkstate.Tlvs;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.srpolicy.model.Octets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinkStateTableTest {
  private static final Octets ATTRIBUTE = Octets.ofHex("");
  private static final long KEEP = 300_000;

  private final LinkStateTable table = new LinkStateTable(Duration.ofMillis(KEEP));

  /** The size of each table that was given out. */
  private final List<Integer> given = new ArrayList<>();

  private long now;

  @Test
  void nothingIsGivenBeforeTheFirstTableIsWhole() {
    announce("a", 0, 2);
    pass(4_000);
    announce("a", 2, 4);
    pass(4_000);
    assertThat(given).isEmpty();

    table.endOfRib("a", now);
    pass(100);
    assertThat(given).containsExactly(4);
  }

  @Test
  void withoutEndOfRibATableIsWholeOnceItStopsGrowingThoughItChurns() {
    for (int second = 0; second < 6; second++) {
      announce("a", 0, 4);
      pass(1_000);
    }
    assertThat(given).containsExactly(4);
  }

  @Test
  void theFirstTableWaitsForEveryPeerThatIsSending() {
    announce("b", 4, 5);
    sync("a", 0, 4);
    assertThat(given).isEmpty();

    sync("b", 5, 8);
    assertThat(given).containsExactly(8);
  }

  @Test
  void aBurstIsOneChangeAndEndlessChurnStillGetsThrough() {
    sync("a", 0, 40);
    for (int route = 0; route < 25; route++) {
      announce("a", 40 + route, 41 + route);
      pass(50);
    }
    pass(100);
    assertThat(given).containsExactly(40, 60, 65);
  }

  @Test
  void aWithdrawalDoesNotWaitForQuiet() {
    sync("a", 0, 40);
    announce("a", 0, 1);
    pass(50);
    table.withdraw(nlri(7), now);
    table.withdraw(nlri(8), now);
    pass(LinkStateTable.FAILURE_GAP);
    assertThat(given).containsExactly(40, 38);
  }

  @Test
  void whatSeemedAFailureComesBackIfTheWholeFeedFollows() {
    sync("a", 0, 40);
    table.withdraw(nlri(0), now);
    pass(20);
    IntStream.range(1, 30).forEach(route -> table.withdraw(nlri(route), now));
    pass(20);
    IntStream.range(30, 40).forEach(route -> table.withdraw(nlri(route), now));
    pass(1_000);
    assertThat(given).containsExactly(40, 39, 40);
  }

  @Test
  void aLostFeedIsKeptForItsTime() {
    sync("a", 0, 4);
    lose("a", 0, 4);
    pass(KEEP - 1);
    assertThat(given).containsOnly(4);

    pass(200);
    assertThat(given).endsWith(0);
    assertThat(table.nextPoll()).isEqualTo(LinkStateTable.NEVER);
  }

  @Test
  void aHalfReceivedTableRemovesNothingAndAWholeOneWhatItLacks() {
    sync("a", 0, 4);
    lose("a", 0, 4);
    table.endOfRib("a", now);
    pass(60_000);
    announce("a", 0, 2);
    pass(20_000);
    assertThat(given).containsOnly(4);

    sync("a", 2, 3);
    pass(KEEP);
    assertThat(given).endsWith(4, 3);
  }

  @Test
  void onePeersTableSaysNothingOfAnothersStaleRoutes() {
    sync("a", 0, 4);
    lose("a", 0, 4);
    sync("b", 4, 6);
    assertThat(given).endsWith(6);
  }

  @Test
  void aReflectorThatWithdrawsEverythingIsALostFeed() {
    sync("a", 0, 4);
    IntStream.range(0, 4).forEach(route -> table.withdraw(nlri(route), now));
    pass(60_000);
    announce("a", 0, 3);
    pass(LinkStateTable.RESYNC_GAP - 1);
    assertThat(given).containsOnly(4);

    pass(200);
    assertThat(given).endsWith(3);
  }

  private void sync(String peer, int from, int to) {
    announce(peer, from, to);
    table.endOfRib(peer, now);
    pass(100);
  }

  private void announce(String peer, int from, int to) {
    IntStream.range(from, to).forEach(route -> table.announce(peer, nlri(route), ATTRIBUTE, now));
  }

  private void lose(String peer, int from, int to) {
    table.peerDown(peer);
    IntStream.range(from, to).forEach(route -> table.lose(nlri(route), now));
  }

  private void pass(long millis) {
    long end = now + millis;
    while (table.nextPoll() <= end) {
      now = table.nextPoll();
      table.poll(now).ifPresent(routes -> given.add(routes.size()));
    }
    now = end;
  }

  private static Nlri nlri(int number) {
    return new LinkStateNlri(LinkStateNlri.Kind.LINK, 2, number, Tlvs.NONE).encode();
  }
}
