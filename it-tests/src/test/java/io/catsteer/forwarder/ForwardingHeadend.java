package io.catsteer.forwarder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.catsteer.app.input.Values;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.bgp.BgpListener;
import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.PolicyRoute;
import io.catsteer.bgp.Route;
import io.catsteer.bgp.RouteChange;
import io.catsteer.bgp.SpeakerConfig;
import io.catsteer.bgp.headend.Headend;
import io.catsteer.bgp.headend.Policy;
import io.catsteer.bgp.headend.PolicyKey;
import io.catsteer.bgp.message.Family;
import io.catsteer.it.lab.Namespace;
import io.catsteer.srpolicy.model.CandidatePath;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.CatsService;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.SegmentList;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.SrPolicyNlri;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;

/** A headend with a forwarder in a namespace, and a speaker there that sends it routes. */
final class ForwardingHeadend implements AutoCloseable {
  private static final IpAddress ROUTER_ID = IpAddress.parse("198.51.100.1");
  private static final IpAddress LOOPBACK = IpAddress.parse("127.0.0.1");
  private static final List<Family> FAMILIES =
      List.of(Family.IPV4_SRPOLICY, Family.IPV6_SRPOLICY, Family.IPV4_UNICAST, Family.IPV6_UNICAST);

  final Headend headend;
  final Forwarder forwarder;
  private final Namespace namespace;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final BgpSpeaker speaker;
  private final BgpSpeaker controller;
  private long barriers;

  ForwardingHeadend(Namespace namespace, String path, ForwarderSettings settings) {
    this.namespace = namespace;
    SpeakerConfig config =
        SpeakerConfig.builder(65000, ROUTER_ID)
            .listen(new InetSocketAddress(LOOPBACK.toInetAddress(), 0))
            .addPeer(PeerConfig.builder(LOOPBACK, 65000).passive(true).families(FAMILIES).build())
            .build();
    headend = new Headend(config, false, thread, this::changed);
    forwarder = namespace.call(() -> new Forwarder(settings, headend, new Programs(path)));
    speaker = namespace.call(() -> BgpSpeaker.start(config, headend));
    speaker.addListener(
        new BgpListener() {
          @Override
          public void routesChanged(List<RouteChange> changes) {
            forwarder.routesChanged(changes);
          }
        });
    PeerConfig peer =
        PeerConfig.builder(LOOPBACK, 65000)
            .port(speaker.listenAddress().getPort())
            .families(FAMILIES)
            .build();
    controller =
        namespace.call(
            () ->
                BgpSpeaker.start(
                    SpeakerConfig.builder(65000, IpAddress.parse("198.51.100.100"))
                        .addPeer(peer)
                        .build(),
                    BgpListener.NONE));
  }

  /**
   * Reads the keys of a {@code forwarder} block, which steers the test's services unless they
   * differ.
   */
  static ForwarderSettings settings(String keys) {
    String text =
        """
        bgp { as = 65000, router-id = "198.51.100.1" }
        forwarder { prefixes = ["203.0.113.0/24", "2001:db8:ca75::/48"], check-interval = 1h, restart-wait = 1h }
        forwarder { %s }
        """;
    return Configuration.parse(Path.of("test.conf"), text.formatted(keys)).forwarder().settings();
  }

  /** Each list is written {@code CSCI-ID WEIGHT SID...}. */
  static CandidatePath.Builder path(String... lists) {
    CandidatePath.Builder path = CandidatePath.builder().policyName("web");
    List<CatsId> ids = new ArrayList<>();
    DataPlane plane = DataPlane.MPLS;
    for (String list : lists) {
      List<String> words = List.of(list.split(" ", -1));
      List<Sid> sids = words.stream().skip(2).map(Values::sid).toList();
      plane = sids.get(0).dataPlane();
      ids.add(CatsId.parse(words.get(0), plane));
      path.addSegmentList(SegmentList.of(Long.parseLong(words.get(1)), sids));
    }
    return path.cats(CatsService.of(CatsId.of(7, plane), ids));
  }

  /** Returns the route of a policy whose endpoint is the service's address. */
  static PolicyRoute route(String address, long preference, String... lists) {
    return route(100, IpAddress.parse(address), path(lists).preference(preference).build());
  }

  static PolicyRoute route(long color, IpAddress endpoint, CandidatePath path) {
    return PolicyRoute.to(
        ROUTER_ID, new SrPolicyNlri(path.effectivePreference(), color, endpoint), path);
  }

  static void eventually(ThrowingRunnable assertion) {
    await()
        .atMost(Duration.ofSeconds(90))
        .pollInterval(Duration.ofMillis(5))
        .pollInSameThread()
        .untilAsserted(assertion);
  }

  /** Returns once the kernel has them. */
  void announce(Route... routes) {
    controller.announce(List.of(routes));
    settle();
  }

  void withdraw(Route... routes) {
    controller.withdraw(Stream.of(routes).map(Route::nlri).toList());
    settle();
  }

  List<InstanceTraffic> traffic() {
    return namespace.call(() -> forwarder.counters().instances(true));
  }

  /** Returns the state and reason of each path of a service. */
  List<String> verdicts(String address) {
    return headend
        .policy(new PolicyKey(100, IpAddress.parse(address)))
        .orElseThrow()
        .candidates()
        .stream()
        .map(path -> path.state() + " " + path.reason())
        .toList();
  }

  @Override
  public void close() {
    forwarder.close();
    controller.close();
    speaker.close();
    thread.shutdown();
  }

  private void changed(List<Policy> policies) {
    forwarder.policiesChanged(policies);
  }

  /**
   * A route that follows the others shows when they have come. The forwarder may then ask back
   * once.
   */
  private void settle() {
    CandidatePath barrier = CandidatePath.builder().preference(++barriers).build();
    PolicyRoute last = route(1, IpAddress.ANY_IPV6, barrier);
    controller.announce(List.of(last));
    eventually(
        () ->
            assertThat(
                    headend.policy(PolicyKey.of(last.policy())).stream()
                        .flatMap(policy -> policy.candidates().stream()))
                .anyMatch(path -> path.path().equals(barrier)));
    for (int round = 0; round < 2; round++) {
      CompletableFuture.runAsync(() -> {}, thread).join();
      forwarder.caughtUp().join();
    }
    assertThat(forwarder.error()).isEmpty();
  }
}
