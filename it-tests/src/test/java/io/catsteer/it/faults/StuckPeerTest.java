package io.catsteer.it.faults;

import static io.catsteer.it.faults.SpeakerMesh.HEADEND;
import static io.catsteer.it.faults.SpeakerMesh.client;
import static io.catsteer.it.faults.SpeakerMesh.dialling;
import static io.catsteer.it.faults.SpeakerMesh.eventually;
import static io.catsteer.it.faults.SpeakerMesh.listening;
import static io.catsteer.it.faults.SpeakerMesh.route;
import static io.catsteer.it.faults.SpeakerMesh.status;
import static io.catsteer.it.faults.SpeakerMesh.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.Delivery;
import io.catsteer.bgp.Delivery.Outcome;
import io.catsteer.bgp.PeerStatus;
import io.catsteer.bgp.PolicyRoute;
import io.catsteer.bgp.SpeakerConfig;
import io.catsteer.bgp.headend.Headend;
import io.catsteer.testing.ScriptedPeer;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufAllocatorMetricProvider;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A peer that stops reading. */
class StuckPeerTest {
  private static final int STUCK = 3;
  private static final int ROUTES = 1000;
  private static final int VERSIONS = 100;
  private static final String PADDING = "x".repeat(2000);
  private static final long MEGABYTE = 1 << 20;

  @RegisterExtension final SpeakerMesh network = new SpeakerMesh();

  private static List<PolicyRoute> version(String name) {
    return IntStream.rangeClosed(1, ROUTES)
        .mapToObj(color -> route(color, name + PADDING))
        .toList();
  }

  private static long bufferMemory() {
    return ((ByteBufAllocatorMetricProvider) ByteBufAllocator.DEFAULT).metric().usedDirectMemory();
  }

  @Test
  void costsNoMoreMemoryHoldsUpNobodyAndCatchesUp() {
    BgpSpeaker speaker = network.start(listening(0, client(STUCK), client(HEADEND)));
    ScriptedPeer stuck = network.script(STUCK, 0, speaker);
    SpeakerConfig.Builder config = dialling(HEADEND, speaker.listenAddress());
    Headend headend = new Headend(config.build(), false, Runnable::run, changed -> {});
    network.start(config, headend);
    eventually(() -> assertThat(speaker.peers()).allMatch(PeerStatus::isEstablished));
    long before = bufferMemory();

    // 200 MB of UPDATEs in all.
    for (int i = 0; i < VERSIONS; i++) {
      speaker.announce(version("v" + i));
    }
    speaker.announce(version("last"));

    eventually(
        () ->
            assertThat(table(headend).values())
                .hasSize(ROUTES)
                .allMatch(path -> path.policyName().startsWith("last")));
    assertThat(speaker.deliveries(route(1, "").nlri()))
        .map(Delivery::outcome)
        .containsExactly(Outcome.QUEUED, Outcome.SENT);
    assertThat(bufferMemory() - before).isLessThan(32 * MEGABYTE);

    String last = HexFormat.of().formatHex("lastx".getBytes(UTF_8));
    long octets = 0;
    for (int upToDate = 0; upToDate < ROUTES; ) {
      String update = stuck.nextRoute();
      assertThat(update).isNotEmpty();
      octets += update.length() / 2;
      upToDate += update.contains(last) ? 1 : 0;
    }
    // What the kernel had taken, and the table once.
    assertThat(octets).isLessThan(32 * MEGABYTE);
  }

  @Test
  void isEndedByTheSendHoldTimer() {
    BgpSpeaker speaker =
        network.start(
            listening(
                0, client(STUCK).holdTime(Duration.ZERO).sendHoldTime(Duration.ofSeconds(1))));
    network.script(STUCK, 0, speaker);
    AtomicInteger versions = new AtomicInteger();

    eventually(
        () -> {
          speaker.announce(version("v" + versions.incrementAndGet()));
          assertThat(status(speaker).lastError())
              .isEqualTo("send hold timer expired: the peer has read nothing for 1 s");
        });
    assertThat(status(speaker).isEstablished()).isFalse();
  }
}
