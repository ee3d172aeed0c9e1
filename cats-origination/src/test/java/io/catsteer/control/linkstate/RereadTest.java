package io.catsteer.control.linkstate;

import static io.catsteer.testing.FeedHex.RED;
import static io.catsteer.testing.FeedHex.SHUTDOWN;
import static io.catsteer.testing.FeedHex.SRGB;
import static io.catsteer.testing.FeedHex.adjacencySid;
import static io.catsteer.testing.FeedHex.ipv4;
import static io.catsteer.testing.FeedHex.metric;
import static io.catsteer.testing.FeedHex.name;
import static io.catsteer.testing.FeedHex.routerId;
import static io.catsteer.testing.FeedHex.te;
import static io.catsteer.testing.FeedHex.tlv;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.testing.FeedHex;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What is kept from one table to the next must not show in the topology. */
class RereadTest {
  private static final List<String> ATTRIBUTES =
      List.of(
          "",
          te(10, 1),
          te(20, 2) + RED,
          metric(10) + SHUTDOWN,
          te(10, 1) + adjacencySid(24_000),
          te(10, 1) + tlv(267, "0103"));

  @Test
  void aChangedTableReadsAsItWouldAfresh() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      FeedBench running = new FeedBench();
      running.feed.routers(1, 2, 3);
      for (int step = 0; step < 40; step++) {
        change(running.feed, random);
        FeedBench fresh = new FeedBench();
        fresh.feed.routes.putAll(running.feed.routes);

        assertThat(running.learn()).as("seed %s, step %s", seed, step).isEqualTo(fresh.learn());
      }
    }
  }

  private static void change(FeedHex feed, Random random) {
    int a = 1 + random.nextInt(3);
    int b = 1 + random.nextInt(3);
    String attribute = ATTRIBUTES.get(random.nextInt(ATTRIBUTES.size()));
    switch (random.nextInt(10)) {
      case 0 -> feed.level(1 + random.nextInt(2)).routers(a, b);
      case 1 -> feed.node(a, name("r" + a) + routerId(a) + (random.nextBoolean() ? SRGB : ""));
      case 2 -> feed.ipv6Copy(a, b, metric(5));
      case 3 -> feed.link(a, b, ipv4(a, b, 0), attribute + routerId(a) + routerId(10 * a + b));
      case 4, 5 ->
          feed.routes.keySet().stream()
              .skip(random.nextInt(20))
              .findFirst()
              .ifPresent(feed.routes::remove);
      default -> feed.cable(a, b, attribute);
    }
  }
}
