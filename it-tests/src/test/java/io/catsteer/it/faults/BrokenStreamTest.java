package io.catsteer.it.faults;

import static io.catsteer.it.faults.SpeakerMesh.AS;
import static io.catsteer.it.faults.SpeakerMesh.CONTROLLER;
import static io.catsteer.it.faults.SpeakerMesh.HEADEND;
import static io.catsteer.it.faults.SpeakerMesh.client;
import static io.catsteer.it.faults.SpeakerMesh.dialling;
import static io.catsteer.it.faults.SpeakerMesh.eventually;
import static io.catsteer.it.faults.SpeakerMesh.listening;
import static io.catsteer.it.faults.SpeakerMesh.status;
import static io.catsteer.testing.BgpHex.KEEPALIVE;
import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.open;
import static io.catsteer.testing.BgpHex.policy;
import static io.catsteer.testing.BgpHex.preference;
import static io.catsteer.testing.BgpHex.reachPolicy;
import static io.catsteer.testing.BgpHex.withdrawPolicy;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.testing.ScriptedPeer;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Messages that come in pieces, in part or not at all. */
class BrokenStreamTest {
  private static final int LENGTH = policy(1, 1).length();

  @RegisterExtension final SpeakerMesh network = new SpeakerMesh();

  private BgpSpeaker reflector;
  private ScriptedPeer headend;

  @BeforeEach
  void start() {
    reflector = network.start(listening(0, client(CONTROLLER), client(HEADEND)));
    headend = network.script(HEADEND, 0, reflector);
  }

  /** Each write ends a message and begins the next, so the reflection shows that it was read. */
  @Test
  void aMessageIsSplitAtEveryOctet() {
    ScriptedPeer controller = network.script(CONTROLLER, 90, reflector);
    String rest = policy(1, 0);

    for (int split = 2; split <= LENGTH; split += 2) {
      String next = policy(1, split);
      controller.send(rest + next.substring(0, split - 2));
      assertThat(headend.nextRoute()).endsWith(preference(split - 2));
      rest = next.substring(split - 2);
    }
  }

  @Test
  void aWholeSessionComesAnOctetAtATime() {
    ScriptedPeer controller = network.own(ScriptedPeer.dial(CONTROLLER, reflector.listenAddress()));
    String stream = open(AS, 90, CONTROLLER, multiprotocol(V4_POLICY)) + KEEPALIVE + policy(1, 7);

    for (int at = 0; at < stream.length(); at += 2) {
      controller.send(stream.substring(at, at + 2));
      assertThat(status(reflector).lastError()).isNull();
    }

    assertThat(headend.nextRoute()).endsWith(preference(7));
  }

  @Test
  void theConnectionIsCutAtEveryOctet() {
    for (int cut = 0; cut < LENGTH; cut += 2) {
      try (ScriptedPeer controller = network.script(CONTROLLER, 90, reflector)) {
        controller.send(policy(1, 1) + policy(2, 1).substring(0, cut));
        assertThat(headend.nextRoute()).contains(reachPolicy(1));
      }

      assertThat(headend.nextRoute()).isEqualTo(withdrawPolicy(1));
    }
    assertThat(status(reflector).errors().values()).containsOnly(0L);
  }

  @Test
  void aSilentPeerGetsKeepalivesUntilTheHoldTimerEndsIt() {
    ScriptedPeer controller = network.script(CONTROLLER, 3, reflector);
    controller.send(policy(1, 1));
    assertThat(headend.nextRoute()).contains(reachPolicy(1));

    assertThat(List.of(controller.read(), controller.read())).contains(KEEPALIVE);
    assertThat(controller.notification()).isEqualTo("0400");
    assertThat(headend.nextRoute()).isEqualTo(withdrawPolicy(1));
    assertThat(status(reflector).lastError())
        .isEqualTo("hold timer expired: the peer has sent nothing for 3 s");
  }

  @Test
  void keepalivesHoldAnIdleSessionUp() {
    BgpSpeaker quick =
        network.start(listening(0, client(CONTROLLER).holdTime(Duration.ofSeconds(3))));
    network.start(dialling(CONTROLLER, quick.listenAddress()));

    eventually(() -> assertThat(status(quick).uptime()).isGreaterThan(Duration.ofSeconds(4)));
  }
}
