package io.catsteer.it.faults;

import static io.catsteer.it.faults.SpeakerMesh.CONTROLLER;
import static io.catsteer.it.faults.SpeakerMesh.HEADEND;
import static io.catsteer.it.faults.SpeakerMesh.REFLECTOR;
import static io.catsteer.it.faults.SpeakerMesh.client;
import static io.catsteer.it.faults.SpeakerMesh.dialling;
import static io.catsteer.it.faults.SpeakerMesh.eventually;
import static io.catsteer.it.faults.SpeakerMesh.listening;
import static io.catsteer.it.faults.SpeakerMesh.loopback;
import static io.catsteer.it.faults.SpeakerMesh.route;
import static io.catsteer.it.faults.SpeakerMesh.status;
import static io.catsteer.it.faults.SpeakerMesh.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.BgpListener;
import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.GracefulRestart;
import io.catsteer.bgp.RouteStatus;
import io.catsteer.bgp.SpeakerConfig;
import io.catsteer.bgp.headend.Headend;
import io.catsteer.bgp.headend.Policy;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** With graceful restart, no policy is lost while a speaker upstream is away. */
class KilledControllerTest {
  private static final int POLICIES = 1000;

  @RegisterExtension final SpeakerMesh network = new SpeakerMesh();

  private final List<Policy> lost = new CopyOnWriteArrayList<>();
  private BgpSpeaker reflector;
  private Headend headend;

  @BeforeEach
  void start() {
    startReflector(0);
    SpeakerConfig.Builder config =
        dialling(HEADEND, reflector.listenAddress()).gracefulRestart(GracefulRestart.DEFAULT);
    headend =
        new Headend(
            config.build(),
            false,
            Runnable::run,
            changed ->
                changed.stream().filter(policy -> policy.active().isEmpty()).forEach(lost::add));
    network.start(config, headend);
  }

  @Test
  void theControllerIsKilledAndThenTheReflectorToo() throws Exception {
    Process first = launch("first", POLICIES);
    awaitTable("first", POLICIES);

    first.destroyForcibly().waitFor();
    eventually(() -> assertThat(reflector.routes()).hasSize(POLICIES).allMatch(RouteStatus::stale));
    Process second = launch("second", POLICIES);
    awaitTable("second", POLICIES);
    assertThat(lost).isEmpty();

    second.destroyForcibly().waitFor();
    int port = reflector.listenAddress().getPort();
    reflector.closeForRestart();
    startReflector(port);
    eventually(() -> assertThat(reflector.peers().get(1).isEstablished()).isTrue());
    launch("third", POLICIES - 1);
    awaitTable("third", POLICIES - 1);

    // Only the policy goes that the controller no longer has.
    eventually(
        () ->
            assertThat(lost).map(policy -> policy.key().color()).containsExactly((long) POLICIES));
  }

  private void startReflector(int port) {
    reflector =
        network.start(
            listening(port, client(CONTROLLER), client(HEADEND))
                .gracefulRestart(GracefulRestart.DEFAULT));
  }

  private void awaitTable(String version, int size) {
    eventually(
        () ->
            assertThat(table(headend).values())
                .hasSize(size)
                .allMatch(path -> version.equals(path.policyName())));
  }

  private Process launch(String version, int policies) throws IOException {
    Process controller =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                KilledControllerTest.class.getName(),
                String.valueOf(reflector.listenAddress().getPort()),
                version,
                String.valueOf(policies))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    network.own(controller::destroyForcibly);
    return controller;
  }

  /** A controller whose routes are ready only after its session is up: the dangerous order. */
  public static void main(String[] args) throws IOException {
    InetSocketAddress reflector =
        new InetSocketAddress(loopback(REFLECTOR).toInetAddress(), Integer.parseInt(args[0]));
    SpeakerConfig config =
        dialling(CONTROLLER, reflector)
            .gracefulRestart(GracefulRestart.DEFAULT)
            .awaitInitialRoutes(true)
            .build();
    try (BgpSpeaker speaker = BgpSpeaker.start(config, BgpListener.NONE)) {
      eventually(() -> assertThat(status(speaker).isEstablished()).isTrue());
      speaker.announce(
          IntStream.rangeClosed(1, Integer.parseInt(args[2]))
              .mapToObj(color -> route(color, args[1]))
              .toList());
      speaker.initialRoutesAnnounced();
      // Ends with the test's JVM, should that fail to kill it.
      System.in.transferTo(System.out);
    }
  }
}
