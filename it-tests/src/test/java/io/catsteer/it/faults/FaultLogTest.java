package io.catsteer.it.faults;

import static io.catsteer.it.faults.SpeakerMesh.AS;
import static io.catsteer.it.faults.SpeakerMesh.CONTROLLER;
import static io.catsteer.it.faults.SpeakerMesh.REFLECTOR;
import static io.catsteer.it.faults.SpeakerMesh.client;
import static io.catsteer.it.faults.SpeakerMesh.eventually;
import static io.catsteer.it.faults.SpeakerMesh.ip;
import static io.catsteer.it.faults.SpeakerMesh.listening;
import static io.catsteer.it.faults.SpeakerMesh.loopback;
import static io.catsteer.it.faults.SpeakerMesh.status;
import static io.catsteer.testing.BgpHex.BASICS;
import static io.catsteer.testing.BgpHex.preference;
import static io.catsteer.testing.BgpHex.reachPolicy;
import static io.catsteer.testing.BgpHex.routeTarget;
import static io.catsteer.testing.BgpHex.tunnel;
import static io.catsteer.testing.BgpHex.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.PolicyRoute;
import io.catsteer.bgp.SpeakerConfig;
import io.catsteer.bgp.message.MessageError.Scope;
import io.catsteer.it.interop.Catsteer;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.netty.channel.epoll.Epoll;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What an operator reads when a peer misbehaves. */
class FaultLogTest {
  @RegisterExtension final SpeakerMesh network = new SpeakerMesh();
  @RegisterExtension final SpeakerLog log = new SpeakerLog();

  @Test
  void namesThePeerTheRouteAndTheCauseButNotAThousandTimes() {
    BgpSpeaker speaker = network.start(listening(0, client(CONTROLLER)));
    String bad = update(reachPolicy(7) + BASICS + tunnel(preference(1)));

    network.script(CONTROLLER, 90, speaker).send(bad.repeat(1000));

    eventually(() -> assertThat(status(speaker).errors()).containsEntry(Scope.WITHDRAW, 1000L));
    assertThat(log.lines())
        .anyMatch(line -> line.startsWith("DEBUG") && line.endsWith(bad))
        .filteredOn(line -> line.startsWith("WARN"))
        .hasSize(10)
        .startsWith(
            "WARN peer 127.0.0.2: color 7 endpoint 203.0.113.1 distinguisher 1: an SR Policy needs a"
                + " Route Target in IPv4 format or NO_ADVERTISE (at octet 23); treated as withdrawn");
  }

  @Test
  void mentionsSendAllWhenTheOnlyPeerIsOneOfManyHeadends() {
    BgpSpeaker speaker = network.start(listening(0, client(CONTROLLER)));
    speaker.setHeadends(Set.of(ip(CONTROLLER), ip(77)));
    speaker.announce(
        List.of(
            PolicyRoute.to(
                ip(77), new SrPolicyNlri(1, 1, ip(1)), CandidatePath.builder().build())));
    network.script(CONTROLLER, 90, speaker);
    eventually(() -> assertThat(log.lines()).anyMatch(line -> line.matches("WARN.*`send = all`")));
  }

  @Test
  void alertsOnABindingSidThatIsTakenAndIgnoresAnUnknownEnlp(@TempDir Path folder)
      throws IOException {
    String config =
        """
        bgp { as = 65000, router-id = "198.51.100.9", listen = "127.0.0.1:0"
              peers = [{ address = "127.0.0.2", as = 65000, passive = true }] }
        """;
    String path = tunnel("0d06000007594000" + "0e03000009" + "800009000106000003e820ff");
    try (Catsteer headend = new Catsteer(folder, config)) {
      network
          .script(CONTROLLER, 90, headend.speaker())
          .send(
              update(reachPolicy(1) + BASICS + routeTarget(9) + path)
                  + update(reachPolicy(2) + BASICS + routeTarget(9) + path));
      eventually(
          () ->
              assertThat(log.lines())
                  .anyMatch(
                      line -> line.matches("WARN.*binding SID 30100 belongs to the policy.*")));
      assertThat(headend.headend().policies())
          .map(policy -> policy.active().orElseThrow().path().enlp())
          .containsExactly(null, null);
    }
  }

  @Test
  void hintsAtAWrongPasswordAndNeverShowsOne() {
    assumeTrue(Epoll.isAvailable(), "skipped: no TCP-MD5 on this platform");
    BgpSpeaker listener = network.start(listening(0, client(CONTROLLER).password("s3cret-right")));
    PeerConfig.Builder peer =
        PeerConfig.builder(loopback(REFLECTOR), AS)
            .port(listener.listenAddress().getPort())
            .localAddress(loopback(CONTROLLER))
            .connectRetry(Duration.ofSeconds(1));
    BgpSpeaker dialler =
        network.start(
            SpeakerConfig.builder(AS, ip(CONTROLLER))
                .addPeer(peer.password("s3cret-wrong").build()));
    eventually(
        () ->
            assertThat(status(dialler).lastError())
                .isEqualTo("cannot connect: no answer (a wrong password or TTL looks like this)"));

    dialler.reconfigure(dialler.config().withPeers(List.of(peer.password("s3cret-right").build())));

    eventually(() -> assertThat(status(listener).isEstablished()).isTrue());
    assertThat(log.lines().toString() + listener.peers() + dialler.peers() + dialler.config())
        .contains("is up")
        .doesNotContain("s3cret");
  }
}
