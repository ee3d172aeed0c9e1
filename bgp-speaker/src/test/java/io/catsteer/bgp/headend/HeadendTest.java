package io.catsteer.bgp.headend;

import static io.catsteer.bgp.headend.Paths.CONTROLLER;
import static io.catsteer.bgp.headend.Paths.branch;
import static io.catsteer.bgp.headend.Paths.id;
import static io.catsteer.bgp.headend.Paths.labels;
import static io.catsteer.bgp.headend.Paths.nlri;
import static io.catsteer.bgp.headend.Paths.service;
import static io.catsteer.bgp.headend.Paths.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.catsteer.bgp.BgpListener;
import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.PolicyRoute;
import io.catsteer.bgp.SpeakerConfig;
import io.catsteer.bgp.message.Nlri;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.IpAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A controller and a headend over loopback. */
class HeadendTest {
  private static final IpAddress LOOPBACK = IpAddress.parse("127.0.0.1");
  private static final IpAddress US = IpAddress.parse("198.51.100.1");
  private static final IpAddress OTHER = IpAddress.parse("198.51.100.2");

  private final BlockingQueue<Policy> changes = new LinkedBlockingQueue<>();
  private final AtomicInteger tasks = new AtomicInteger();
  private Headend headend;
  private BgpSpeaker receiver;
  private BgpSpeaker controller;

  @BeforeEach
  void start() {
    SpeakerConfig config =
        SpeakerConfig.builder(65000, US)
            .listen(new InetSocketAddress(LOOPBACK.toInetAddress(), 0))
            .addPeer(PeerConfig.builder(LOOPBACK, 65000).passive(true).build())
            .build();
    headend = new Headend(config, false, this::run, changes::addAll);
    receiver = BgpSpeaker.start(config, headend);
    int port = receiver.listenAddress().getPort();
    controller =
        BgpSpeaker.start(
            SpeakerConfig.builder(65000, CONTROLLER.address())
                .addPeer(PeerConfig.builder(LOOPBACK, 65000).port(port).build())
                .build(),
            BgpListener.NONE);
  }

  @AfterEach
  void stop() {
    controller.close();
    receiver.close();
  }

  @Test
  void aPathServesItsCsIdUntilItIsWithdrawn() throws Exception {
    CandidatePath path = valid().addSegmentList(labels(3, 17)).cats(service(7, 1, 2)).build();
    controller.announce(List.of(PolicyRoute.to(US, nlri(100, 1), path)));
    Policy policy = nextChange();
    assertThat(policy.active().orElseThrow().originator()).isEqualTo(CONTROLLER);
    assertThat(policy.branches()).containsExactly(branch(id(1), 1, 16002), branch(id(2), 3, 17));
    assertThat(headend.serving(id(7))).containsExactly(policy).isEqualTo(headend.policies());
    assertThat(headend.policy(policy.key())).contains(policy);

    controller.withdraw(List.of(Nlri.of(nlri(100, 1))));
    assertThat(nextChange().candidates()).isEmpty();
    assertThat(headend.serving(id(7))).isEmpty();
    assertThat(headend.policy(policy.key())).isEmpty();
  }

  @Test
  void aPathThatTurnsToAnotherHeadendLeavesTheTable() throws Exception {
    controller.announce(List.of(new PolicyRoute(nlri(100, 1), valid().build(), List.of(), true)));
    assertThat(nextChange().active()).isPresent();
    controller.announce(
        List.of(new PolicyRoute(nlri(100, 1), valid().build(), List.of(OTHER), true)));
    assertThat(nextChange().candidates()).isEmpty();
  }

  @Test
  void routesForOthersCauseNoWorkAndHaveAReason() {
    controller.announce(List.of(PolicyRoute.to(OTHER, nlri(100, 1), valid().build())));
    await().until(() -> receiver.routes().count() == 1);
    assertThat(tasks).hasValue(0);
    assertThat(headend.whyNotForUs(receiver.routes().toList().get(0).route()))
        .contains(
            "no Route Target names this headend, 198.51.100.1; the route is for [198.51.100.2]");
  }

  private void run(Runnable task) {
    tasks.incrementAndGet();
    ForkJoinPool.commonPool().execute(task);
  }

  private Policy nextChange() throws InterruptedException {
    return changes.poll(30, TimeUnit.SECONDS);
  }
}
