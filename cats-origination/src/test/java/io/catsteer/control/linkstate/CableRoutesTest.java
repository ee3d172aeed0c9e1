package io.catsteer.control.linkstate;

import static io.catsteer.testing.BgpHex.number;
import static io.catsteer.testing.FeedHex.IPV6_TOPOLOGY;
import static io.catsteer.testing.FeedHex.RED;
import static io.catsteer.testing.FeedHex.SHUTDOWN;
import static io.catsteer.testing.FeedHex.ipv4;
import static io.catsteer.testing.FeedHex.ipv6;
import static io.catsteer.testing.FeedHex.metric;
import static io.catsteer.testing.FeedHex.sid;
import static io.catsteer.testing.FeedHex.te;
import static io.catsteer.testing.FeedHex.tlv;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import io.catsteer.path.Adjacency;
import io.catsteer.path.Link;
import io.catsteer.path.Link.Attribute;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SidStructure;
import io.catsteer.srpolicy.model.Srv6Sid;
import io.catsteer.testing.FeedHex;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Which routes are one cable, and what is then known of it. */
class CableRoutesTest {
  private final FeedBench bench = new FeedBench();
  private final FeedHex feed = bench.feed.routers(1, 2);

  /** Each cable's delay is its number, and so is its metric in the IPv6 topology. */
  @Test
  void parallelCablesKeepTheirOwnValuesHoweverTheyAreAnnounced() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      FeedBench each = new FeedBench();
      int cables = 1 + random.nextInt(4);
      boolean numbered = random.nextBoolean();
      int levels = 1 + random.nextInt(2);
      int feeds = 1 + random.nextInt(2);
      for (int view = 0; view < levels * feeds; view++) {
        each.feed.level(1 + view % levels).as(65_000 + view / levels).routers(1, 2);
        for (int cable = 1; cable <= cables; cable++) {
          for (int from = 1; from <= 2; from++) {
            int to = 3 - from;
            String ids = tlv(258, number(4, 10L * from + cable) + number(4, 10L * to + cable));
            String first = numbered ? ipv4(from, to, cable) : ids;
            String second = (numbered ? ipv6(from, to, cable) : ids) + IPV6_TOPOLOGY;
            each.feed
                .link(from, to, first, te(10, cable) + ids)
                .link(from, to, second, metric(cable) + ids);
          }
        }
      }
      List<Link> links = each.links("r1", "r2");

      assertThat(links).as("seed %s", seed).hasSize(cables);
      for (Link link : links) {
        assertThat(link.unknown()).isEmpty();
        assertThat(link.adjacencies())
            .filteredOn(adjacency -> adjacency.plane() == DataPlane.SRV6)
            .map(Adjacency::metric)
            .isEqualTo(Collections.nCopies(levels, link.delay().toMillis()));
      }
    }
  }

  @Test
  void aBareCopyThatMayBeOfEitherCableIsInDoubt() {
    feed.cable(1, 2, te(10, 1) + RED).ipv6Copy(1, 2, metric(10));
    feed.link(1, 2, ipv4(1, 2, 1), te(10, 1)).link(2, 1, ipv4(2, 1, 1), te(10, 1));

    assertThat(bench.links("r1", "r2"))
        .map(Link::unknown)
        .containsExactlyInAnyOrder(Set.of(), Set.of(), Set.of(Attribute.AFFINITY, Attribute.DELAY));
  }

  @Test
  void linksOfTwoLevelsWithNothingToTellThemByAreOneOnlyIfAlike() {
    for (int level = 1; level <= 2; level++) {
      feed.level(level).routers(1, 2).link(1, 2, "", te(10, 1)).link(2, 1, "", te(10, level));
    }

    assertThat(bench.links("r1", "r2")).hasSize(1);
    assertThat(bench.links("r2", "r1")).hasSize(2);
  }

  @Test
  void aBareCopyDoesNotMakeUpForALostAttribute() {
    feed.cable(1, 2, "").ipv6Copy(1, 2, metric(10));

    assertThat(bench.links("r1", "r2").get(0).unknown()).containsOnly(Attribute.values());
  }

  @Test
  void aMalformedGroupIsUnknownAndNotClean() {
    feed.cable(1, 2, te(10, 1) + tlv(1088, "0001"));

    assertThat(bench.links("r1", "r2").get(0).unknown()).containsOnly(Attribute.AFFINITY);
  }

  @Test
  void oneEndShutsDownBothDirections() {
    feed.cable(1, 2, te(10, 1)).link(2, 1, ipv4(2, 1, 0), te(10, 1) + SHUTDOWN);

    assertThat(bench.topology().links()).hasSize(2).allMatch(Link::shutdown);
  }

  @Test
  void aLinkThatLosesItsIpv6AddressFollowsItsNewRoute() {
    feed.routers(3).cable(1, 3, te(10, 1)).link(2, 1, ipv4(2, 1, 0), te(10, 1));
    feed.link(1, 2, ipv4(1, 2, 0) + ipv6(1, 2, 0), te(10, 1));
    String old = Iterables.getLast(feed.routes.keySet());
    bench.learn();

    feed.link(1, 2, ipv4(1, 2, 0), te(20, 1));
    assertThat(bench.links("r1", "r2")).map(Link::igpMetric).containsExactly(20L);
    feed.routes.remove(old);
    assertThat(bench.links("r1", "r2")).map(Link::igpMetric).containsExactly(20L);
  }

  @Test
  void theFeedThatSaysLessServesWhenTheOtherHasGone() {
    feed.cable(1, 2, te(10, 1));
    Set<String> first = Set.copyOf(feed.routes.keySet());
    feed.link(1, 2, ipv4(1, 2, 0) + ipv6(1, 2, 0), te(10, 1));
    bench.learn();

    feed.routes.keySet().retainAll(first);
    assertThat(bench.topology().links()).hasSize(2);
  }

  /** RFC 9514 §4.1 and §8. The lengths are those of a router that announces no argument. */
  @Test
  void aMicroAdjacencySidKeepsItsFunction() {
    feed.cable(
        1, 2, te(10, 1) + tlv(1106, "003900000000" + sid(1, 0xe002) + tlv(1252, "20101040")));

    assertThat(bench.links("r1", "r2").get(0).srv6Sids())
        .containsExactly(
            new Srv6Sid(IpAddress.parse("fc00:0:1:e002::"), new SidStructure(57, 32, 16, 16, 64)));
  }

  /** These are FRR's lengths, and its uAs lose packets. */
  @Test
  void aMicroAdjacencySidWithNoArgumentIsLeftOut() {
    feed.cable(
        1, 2, te(10, 1) + tlv(1106, "003900000000" + sid(1, 0xe002) + tlv(1252, "20101000")));

    assertThat(bench.links("r1", "r2").get(0).srv6Sids()).isEmpty();
    assertThat(bench.learn().notes()).anyMatch(note -> note.contains("uA left out"));
  }
}
