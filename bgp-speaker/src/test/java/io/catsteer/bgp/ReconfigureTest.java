package io.catsteer.bgp;

import static io.catsteer.bgp.Lab.client;
import static io.catsteer.bgp.Lab.external;
import static io.catsteer.bgp.Lab.internal;
import static io.catsteer.bgp.Lab.ip;
import static io.catsteer.testing.BgpHex.policy;
import static io.catsteer.testing.BgpHex.reachPolicy;
import static io.catsteer.testing.BgpHex.withdrawPolicy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catsteer.testing.ScriptedPeer;
import io.catsteer.transport.TransportException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReconfigureTest {
  @RegisterExtension final Lab lab = new Lab();

  @Test
  void touchesOnlyThePeersThatChanged() {
    lab.start(client(2), client(3), client(4));
    ScriptedPeer same = lab.connect(2);
    ScriptedPeer changed = lab.connect(3);
    ScriptedPeer removed = lab.connect(4);
    removed.send(policy(1, 1));
    assertThat(same.nextRoute()).contains(reachPolicy(1));

    lab.speaker.reconfigure(
        lab.speaker
            .config()
            .withPeers(List.of(client(2).build(), internal(3).build(), client(5).build())));

    assertThat(changed.notification()).isEqualTo("0606");
    assertThat(removed.notification()).isEqualTo("0603");
    assertThat(same.nextRoute()).isEqualTo(withdrawPolicy(1));
    assertThat(lab.dial(4).read()).isEmpty();
    lab.connect(5).send(policy(2, 1));
    assertThat(same.nextRoute()).contains(reachPolicy(2));
  }

  @Test
  void aFailureChangesNothing() throws IOException {
    lab.start(client(2));
    SpeakerConfig before = lab.speaker.config();
    InetSocketAddress address = lab.speaker.listenAddress();

    try (ServerSocket taken = new ServerSocket(0, 1, address.getAddress())) {
      lab.config.listen(new InetSocketAddress(address.getAddress(), taken.getLocalPort()));
      assertThatThrownBy(() -> lab.speaker.reconfigure(lab.config.build().withPeers(List.of())))
          .isInstanceOf(TransportException.class);
    }
    assertThatThrownBy(() -> lab.speaker.reconfigure(SpeakerConfig.builder(Lab.AS, ip(7)).build()))
        .hasMessage("to change router-id, restart");

    assertThat(lab.speaker.config()).isEqualTo(before);
    assertThat(lab.speaker.listenAddress()).isEqualTo(address);
    lab.connect(2);
  }

  @Test
  void namesTheSettingThatIsWrong() {
    SpeakerConfig dialOnly = SpeakerConfig.builder(Lab.AS, ip(1)).build();
    PeerConfig active = internal(2).passive(false).build();

    assertThatThrownBy(() -> dialOnly.withPeers(List.of(internal(2).build())))
        .hasMessage("peer 127.0.0.2 is passive, so listen is needed");
    assertThatThrownBy(() -> dialOnly.withPeers(List.of(active, active)))
        .hasMessage("peer 127.0.0.2 is there twice");
    assertThatThrownBy(() -> lab.start(external(2, 1).routeReflectorClient(true)))
        .hasMessageContaining("cannot be a route-reflector-client");
    assertThatThrownBy(() -> internal(2).holdTime(Duration.ofSeconds(2)).build())
        .hasMessageStartingWith("hold-time 2.0 s");
    assertThatThrownBy(() -> external(2, 0).build()).hasMessageStartingWith("as 0");
    assertThat(internal(2).password("s3cret").build().toString())
        .contains("password")
        .doesNotContain("s3cret");
  }
}
