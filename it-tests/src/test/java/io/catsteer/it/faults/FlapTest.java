package io.catsteer.it.faults;

import static io.catsteer.it.faults.SpeakerMesh.CONTROLLER;
import static io.catsteer.it.faults.SpeakerMesh.HEADEND;
import static io.catsteer.it.faults.SpeakerMesh.client;
import static io.catsteer.it.faults.SpeakerMesh.dialling;
import static io.catsteer.it.faults.SpeakerMesh.eventually;
import static io.catsteer.it.faults.SpeakerMesh.listening;
import static io.catsteer.it.faults.SpeakerMesh.route;
import static io.catsteer.it.faults.SpeakerMesh.table;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.GracefulRestart;
import io.catsteer.bgp.PolicyRoute;
import io.catsteer.bgp.RouteStatus;
import io.catsteer.bgp.SpeakerConfig;
import io.catsteer.bgp.headend.Headend;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Controller, reflector and headend, with one fault after another while the policies change. */
class FlapTest {
  private static final int ROUNDS = 200;
  private static final int COLORS = 300;

  @RegisterExtension final SpeakerMesh network = new SpeakerMesh();
  @RegisterExtension final SpeakerLog log = new SpeakerLog();

  private final Random random = new Random(4271);
  private final Map<SrPolicyNlri, PolicyRoute> intended = new HashMap<>();
  private GracefulRestart restart;
  private int port;
  private Cable upstream;
  private Cable downstream;
  private BgpSpeaker controller;
  private BgpSpeaker reflector;
  private BgpSpeaker router;
  private Headend headend;

  @ParameterizedTest(name = "graceful restart {0}")
  @ValueSource(booleans = {false, true})
  void theHeadendsTableEndsUpAsTheControllers(boolean graceful) throws IOException {
    restart = graceful ? GracefulRestart.DEFAULT : null;
    startReflector();
    port = reflector.listenAddress().getPort();
    upstream = network.own(new Cable(reflector.listenAddress()));
    downstream = network.own(new Cable(reflector.listenAddress()));
    startController();
    startHeadend();

    for (int round = 1; round <= ROUNDS; round++) {
      churn("before fault " + round);
      fault();
      churn("after fault " + round);
      // Otherwise the next fault strikes while this one is being mended.
      if (random.nextBoolean() || round == ROUNDS) {
        Map<SrPolicyNlri, CandidatePath> expected =
            intended.values().stream().collect(toMap(PolicyRoute::policy, PolicyRoute::path));
        eventually(() -> assertThat(table(headend)).isEqualTo(expected));
      }
    }

    assertThat(intended).hasSizeGreaterThan(COLORS / 2);
    eventually(
        () ->
            assertThat(reflector.routes())
                .hasSameSizeAs(intended.keySet())
                .noneMatch(RouteStatus::stale));
    assertThat(log.lines()).noneMatch(line -> line.startsWith("ERROR"));
  }

  private void churn(String version) {
    for (int i = 0; i < 10; i++) {
      PolicyRoute route = route(1 + random.nextInt(COLORS), version);
      if (random.nextInt(3) == 0) {
        intended.remove(route.policy());
        controller.withdraw(List.of(route.nlri()));
      } else {
        intended.put(route.policy(), route);
        controller.announce(List.of(route));
      }
    }
  }

  private void fault() throws IOException {
    switch (random.nextInt(6)) {
      case 0 -> upstream.cut();
      case 1 -> downstream.cut();
      case 2 -> {
        stop(controller);
        churn("while the controller is down");
        startController();
      }
      case 3 -> {
        stop(reflector);
        startReflector();
      }
      case 4 -> {
        stop(router);
        startHeadend();
      }
      default -> {
        SpeakerConfig whole = reflector.config();
        reflector.reconfigure(whole.withPeers(List.of(whole.peers().get(random.nextInt(2)))));
        reflector.reconfigure(whole);
      }
    }
  }

  private void stop(BgpSpeaker speaker) {
    if (random.nextBoolean()) {
      speaker.close();
    } else {
      speaker.closeForRestart();
    }
  }

  private void startController() {
    controller =
        network.start(
            dialling(CONTROLLER, upstream.address())
                .gracefulRestart(restart)
                .awaitInitialRoutes(true));
    controller.announce(intended.values());
    controller.initialRoutesAnnounced();
  }

  private void startReflector() {
    reflector =
        network.start(
            listening(port, client(CONTROLLER), client(HEADEND)).gracefulRestart(restart));
  }

  private void startHeadend() {
    SpeakerConfig.Builder config = dialling(HEADEND, downstream.address()).gracefulRestart(restart);
    headend = new Headend(config.build(), false, Runnable::run, changed -> {});
    router = network.start(config, headend);
  }
}
