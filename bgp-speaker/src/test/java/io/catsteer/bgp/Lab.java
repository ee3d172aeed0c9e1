package io.catsteer.bgp;

import static io.catsteer.testing.BgpHex.V4_POLICY;
import static io.catsteer.testing.BgpHex.fourOctetAs;
import static io.catsteer.testing.BgpHex.multiprotocol;
import static io.catsteer.testing.BgpHex.open;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.Delivery.Outcome;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import io.catsteer.testing.ScriptedPeer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** One speaker, 198.51.100.100 in AS 65000, and scripted peers: N dials from 127.0.0.N. */
final class Lab implements AfterEachCallback, BgpListener {
  static final int AS = 65000;

  /** What the listener has heard, in words. */
  final List<String> heard = new CopyOnWriteArrayList<>();

  final SpeakerConfig.Builder config =
      SpeakerConfig.builder(AS, ip(100))
          .listen(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));

  BgpSpeaker speaker;
  private final List<ScriptedPeer> scripted = new ArrayList<>();

  static IpAddress ip(int host) {
    return IpAddress.parse("198.51.100." + host);
  }

  static PeerConfig.Builder external(int host, long as) {
    return PeerConfig.builder(IpAddress.parse("127.0.0." + host), as)
        .passive(true)
        .families(EnumSet.allOf(Family.class));
  }

  static PeerConfig.Builder internal(int host) {
    return external(host, AS);
  }

  static PeerConfig.Builder client(int host) {
    return internal(host).routeReflectorClient(true);
  }

  /** Returns the same name as {@link BgpHex#policyNlri}. */
  static Nlri nlri(int color) {
    return Nlri.of(new SrPolicyNlri(1, color, IpAddress.parse("203.0.113.1")));
  }

  static PolicyRoute route(int color, int headend, int preference) {
    return PolicyRoute.to(
        ip(headend),
        nlri(color).srPolicy(),
        CandidatePath.builder().preference(preference).build());
  }

  static void eventually(ThrowingRunnable assertion) {
    Awaitility.with()
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(assertion);
  }

  void start(PeerConfig.Builder... peers) {
    for (PeerConfig.Builder peer : peers) {
      config.addPeer(peer.build());
    }
    speaker = BgpSpeaker.start(config.build(), this);
  }

  ScriptedPeer dial(int host) {
    ScriptedPeer peer = ScriptedPeer.dial(host, speaker.listenAddress());
    scripted.add(peer);
    return peer;
  }

  /** Brings up a session for IPv4 SR Policy, with four-octet AS numbers and these capabilities. */
  ScriptedPeer connect(int host, String... capabilities) {
    long as = status(host).peer().as();
    String offer = multiprotocol(V4_POLICY) + fourOctetAs(as) + String.join("", capabilities);
    return connectWith(host, open((int) as, 90, host, offer));
  }

  ScriptedPeer connectWith(int host, String open) {
    long before = status(host).sessions();
    ScriptedPeer peer = dial(host);
    peer.handshake(open);
    eventually(() -> assertThat(status(host).sessions()).isEqualTo(before + 1));
    return peer;
  }

  PeerStatus status(int host) {
    return speaker.peers().stream()
        .filter(status -> status.peer().address().toString().equals("127.0.0." + host))
        .findFirst()
        .orElseThrow();
  }

  void awaitRoutes(int host, int count) {
    eventually(() -> assertThat(status(host).routesReceived()).isEqualTo(count));
  }

  List<Outcome> outcomes(Nlri nlri) {
    return speaker.deliveries(nlri).stream().map(Delivery::outcome).toList();
  }

  @Override
  public void routesChanged(List<RouteChange> changes) {
    for (RouteChange change : changes) {
      String names =
          change.received().stream().map(route -> route.peer().name()).toList().toString();
      String what = change.nlri().toString().replaceAll(" endpoint.*", "");
      heard.add(what + " " + names + (change.sessionLost() ? " lost" : ""));
    }
  }

  @Override
  public void peerUp(PeerConfig peer) {
    heard.add("up " + peer.name());
  }

  @Override
  public void peerDown(PeerConfig peer, String reason) {
    heard.add("down " + peer.name());
  }

  @Override
  public void endOfRib(PeerConfig peer, Family family) {
    heard.add("end of " + family);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    scripted.forEach(ScriptedPeer::close);
    if (speaker != null) {
      speaker.close();
    }
  }
}
