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
import static io.catsteer.testing.BgpHex.tunnel;
import static io.catsteer.testing.BgpHex.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.SpeakerConfig;
import io.catsteer.bgp.message.MessageError.Scope;
import io.netty.channel.epoll.Epoll;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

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
