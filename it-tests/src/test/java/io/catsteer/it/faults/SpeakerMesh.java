package io.catsteer.it.faults;

import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.fourOctetAs;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.open;
import static java.util.stream.Collectors.toMap;

import io.catsteer.bgp.BgpListener;
import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.PeerStatus;
import io.catsteer.bgp.PolicyRoute;
import io.catsteer.bgp.SpeakerConfig;
import io.catsteer.bgp.headend.Candidate;
import io.catsteer.bgp.headend.Headend;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.catsteer.testing.ScriptedPeer;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Speakers of AS 65000 on loopback, closed after each test. Host N has the router ID 198.51.100.N
 * and dials from 127.0.0.N.
 */
final class SpeakerMesh implements AfterEachCallback {
  static final int AS = 65000;
  static final int CONTROLLER = 2;
  static final int HEADEND = 9;
  static final int REFLECTOR = 100;

  private final List<AutoCloseable> open = new ArrayList<>();

  static IpAddress ip(int host) {
    return IpAddress.parse("198.51.100." + host);
  }

  static IpAddress loopback(int host) {
    return IpAddress.parse("127.0.0." + host);
  }

  static PeerConfig.Builder client(int host) {
    return PeerConfig.builder(loopback(host), AS).passive(true).routeReflectorClient(true);
  }

  /** Returns a speaker whose one peer is at this address. */
  static SpeakerConfig.Builder dialling(int host, InetSocketAddress to) {
    return SpeakerConfig.builder(AS, ip(host))
        .addPeer(
            PeerConfig.builder(IpAddress.of(to.getAddress()), AS)
                .port(to.getPort())
                .localAddress(loopback(host))
                .connectRetry(Duration.ofMillis(20))
                .build());
  }

  static SpeakerConfig.Builder listening(int port, PeerConfig.Builder... peers) {
    SpeakerConfig.Builder config =
        SpeakerConfig.builder(AS, ip(REFLECTOR))
            .listen(new InetSocketAddress(loopback(REFLECTOR).toInetAddress(), port));
    for (PeerConfig.Builder peer : peers) {
      config.addPeer(peer.build());
    }
    return config;
  }

  /** Returns a valid path for the headend, which its name tells from other versions. */
  static PolicyRoute route(int color, String name) {
    return PolicyRoute.to(
        ip(HEADEND),
        new SrPolicyNlri(1, color, IpAddress.parse("203.0.113.1")),
        CandidatePath.builder()
            .policyName(name)
            .addSegmentList(SegmentList.of(1, List.of(MplsLabel.of(16000 + color))))
            .build());
  }

  /** Returns the active path of each policy. */
  static Map<SrPolicyNlri, CandidatePath> table(Headend headend) {
    return headend.policies().stream()
        .flatMap(policy -> policy.active().stream())
        .collect(toMap(Candidate::nlri, Candidate::path));
  }

  /** Returns the first peer. */
  static PeerStatus status(BgpSpeaker speaker) {
    return speaker.peers().get(0);
  }

  static void eventually(ThrowingRunnable assertion) {
    Awaitility.await()
        .pollInterval(Duration.ofMillis(2))
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(assertion);
  }

  BgpSpeaker start(SpeakerConfig.Builder config) {
    return start(config, BgpListener.NONE);
  }

  BgpSpeaker start(SpeakerConfig.Builder config, BgpListener listener) {
    return own(BgpSpeaker.start(config.build(), listener));
  }

  /** Brings up a scripted peer for IPv4 SR Policy. */
  ScriptedPeer script(int host, int holdTime, BgpSpeaker speaker) {
    ScriptedPeer peer = own(ScriptedPeer.dial(host, speaker.listenAddress()));
    peer.handshake(open(AS, holdTime, host, multiprotocol(V4_POLICY) + fourOctetAs(AS)));
    return peer;
  }

  <T extends AutoCloseable> T own(T resource) {
    open.add(0, resource);
    return resource;
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    for (AutoCloseable resource : open) {
      resource.close();
    }
  }
}
