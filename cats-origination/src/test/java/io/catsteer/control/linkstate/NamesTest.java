package io.catsteer.control.linkstate;

import static io.catsteer.testing.FeedHex.name;
import static io.catsteer.testing.FeedHex.routerId;
import static io.catsteer.testing.FeedHex.sid;
import static io.catsteer.testing.FeedHex.tlv;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.path.Node;
import io.catsteer.testing.FeedHex;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
  private final FeedBench bench = new FeedBench();
  private final FeedHex feed = bench.feed.routers(2, 3);

  @Test
  void aNameThatTwoHaveFromTheStartIsNeithers() {
    feed.node(1, name("r2") + routerId(1));

    assertThat(names()).containsExactly("198.51.100.1", "198.51.100.2", "r3");
    assertThat(bench.learn().notes())
        .containsExactly(
            "host name not used, as another router claims it: r2 at 198.51.100.1, r2 at 198.51.100.2");
  }

  @Test
  void aDisputedNameWaitsForItsRouterUntilThatTakesAnother() {
    bench.learn();
    feed.node(1, name("r2") + routerId(1));
    assertThat(bench.node("r2").routerId()).hasToString("198.51.100.2");

    feed.routes.keySet().removeAll(new FeedHex().routers(2).routes.keySet());
    assertThat(names()).containsExactly("198.51.100.1", "r3");
    feed.routers(2);
    assertThat(bench.node("r2").routerId()).hasToString("198.51.100.2");

    feed.node(2, name("spare") + routerId(2));
    assertThat(bench.node("r2").routerId()).hasToString("198.51.100.1");
  }

  @Test
  void aRouterIdStaysWithItsRouterAndPassesToItsReplacement() {
    bench.learn();
    feed.node(1, name("r2") + routerId(2));
    assertThat(bench.node("198.51.100.2").otherNames()).containsExactly("0000.0000.0002");

    feed.routes.keySet().removeAll(new FeedHex().routers(2).routes.keySet());
    assertThat(bench.node("198.51.100.2").otherNames()).containsExactly("0000.0000.0001");
    assertThat(bench.node("198.51.100.2").name()).isEqualTo("r2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"198.51.100.2", "0000.0000.0002"})
  void aHostNameCannotTakeAnothersNumber(String number) {
    feed.node(1, name(number) + routerId(1));

    assertThat(bench.node(number).name()).isEqualTo("r2");
  }

  @Test
  void everyNumberNamesItsRouter() {
    feed.node(0xab, name("r1") + routerId(1) + routerId(11) + tlv(1029, sid(1, 1)));

    assertThat(List.of("0000.0000.00AB", "198.51.100.1", "198.51.100.11", "FC00:0:1:1::"))
        .map(name -> bench.node(name).name())
        .containsOnly("r1");
  }

  private List<String> names() {
    return bench.topology().nodes().stream().map(Node::name).toList();
  }
}
