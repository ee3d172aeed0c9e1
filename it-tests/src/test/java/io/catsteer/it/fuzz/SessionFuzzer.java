package io.catsteer.it.fuzz;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.catsteer.app.daemon.Logging;
import io.catsteer.bgp.BgpListener;
import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.PeerStatus;
import io.catsteer.bgp.SpeakerConfig;
import io.catsteer.bgp.headend.Headend;
import io.catsteer.bgp.message.Family;
import io.catsteer.srpolicy.model.IpAddress;
import io.netty.util.ResourceLeakDetector;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;

/**
 * Input: the messages of one session, each from its type octet on, parted by {@code ee ee}. They go
 * over loopback to a speaker that is a headend and passes routes on to an iBGP and an eBGP peer. No
 * error or exception may be logged, which is also how Netty tells of a leaked buffer, and the other
 * two peers must find nothing wrong in what they are sent.
 */
public final class SessionFuzzer {
  private static final IpAddress LOOPBACK = IpAddress.parse("127.0.0.1");

  private static ErrorTrap trap;
  private static ResourceLeakDetector.Level usualDetection;
  private static BgpSpeaker speaker;
  private static List<BgpSpeaker> bystanders;

  private SessionFuzzer() {}

  public static void fuzzerInitialize() {
    usualDetection = ResourceLeakDetector.getLevel();
    ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
    Logging.setLevel(org.slf4j.event.Level.WARN);
    trap = new ErrorTrap();
    SpeakerConfig config =
        SpeakerConfig.builder(65000, IpAddress.parse("198.51.100.1"))
            .listen(new InetSocketAddress(LOOPBACK.toInetAddress(), 0))
            .addPeer(peer(1, 65000).passive(true).routeReflectorClient(true).build())
            .addPeer(peer(2, 65000).passive(true).build())
            .addPeer(peer(3, 65003).passive(true).build())
            .build();
    speaker = BgpSpeaker.start(config, new Headend(config, false, Runnable::run, changed -> {}));
    OwnPort.expect(speaker.listenAddress());
    bystanders = List.of(bystander(2, 65000), bystander(3, 65003));
    await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> speaker.peers().stream().filter(PeerStatus::isEstablished).count() == 2);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try (Socket socket = new Socket()) {
      socket.setSoTimeout(30_000);
      // A reset leaves no socket waiting, so the ports do not run out.
      socket.setSoLinger(true, 0);
      socket.connect(speaker.listenAddress());
      try {
        socket.getOutputStream().write(Frames.all(input, Frames::bgp));
        socket.shutdownOutput();
        socket.getInputStream().transferTo(OutputStream.nullOutputStream());
      } catch (SocketException e) {
        // The speaker may hang up first.
      }
    }
    // This waits its turn on the event loop, behind the end of the session.
    speaker.peers();
    assertEquals(List.of(), trap.errors());
    for (BgpSpeaker bystander : bystanders) {
      PeerStatus status = bystander.peers().get(0);
      assertEquals(0, status.errors().values().stream().mapToLong(n -> n).sum(), status::toString);
    }
  }

  /** Netty reports a leak at the first allocation after the buffer has been collected. */
  public static void fuzzerTearDown() throws IOException {
    try {
      System.gc();
      fuzzerTestOneInput(new byte[] {4});
    } finally {
      bystanders.forEach(BgpSpeaker::close);
      speaker.close();
      trap.stop();
      Logging.setLevel(org.slf4j.event.Level.INFO);
      ResourceLeakDetector.setLevel(usualDetection);
    }
  }

  private static BgpSpeaker bystander(int host, long as) {
    PeerConfig.Builder toSpeaker = peer(1, 65000).port(speaker.listenAddress().getPort());
    return BgpSpeaker.start(
        SpeakerConfig.builder(as, IpAddress.parse("198.51.100." + host))
            .addPeer(toSpeaker.localAddress(IpAddress.parse("127.0.0." + host)).build())
            .build(),
        BgpListener.NONE);
  }

  private static PeerConfig.Builder peer(int host, long as) {
    return PeerConfig.builder(IpAddress.parse("127.0.0." + host), as)
        .families(List.of(Family.values()))
        .edgeMetadata(true)
        .propagate(true);
  }
}
