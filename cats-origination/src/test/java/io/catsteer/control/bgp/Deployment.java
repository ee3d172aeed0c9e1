package io.catsteer.control.bgp;

import com.google.common.collect.Maps;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.UnicastRoute;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.message.Prefix;
import io.catsteer.bgp.metadata.EdgeMetadata;
import io.catsteer.bgp.metadata.EdgeMetadataCodec;
import io.catsteer.bgp.metadata.MetadataFormatException;
import io.catsteer.bgp.metadata.MetadataItem.SiteAvailability;
import io.catsteer.control.Bench;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.Decision;
import io.catsteer.control.DecisionListener;
import io.catsteer.control.HealthMemory;
import io.catsteer.control.ServiceMemory;
import io.catsteer.control.intent.Damping;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.path.select.SelectionRules.Mode;
import io.catsteer.srpolicy.model.IpAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A controller and two sites on a virtual clock. The nearer site, s0, has an agent or a router that
 * speaks for it over a session that can fail. The router of s1 always says that it is up.
 */
final class Deployment implements DecisionListener {
  private static final Prefix PREFIX = Prefix.parse("203.0.113.1");
  private static final IpAddress NEAR = IpAddress.parse("198.51.100.2");
  private static final IpAddress FAR = IpAddress.parse("198.51.100.3");
  private static final PeerConfig PEER = PeerConfig.builder(NEAR, 65000).build();

  ControlLoop loop;
  RunningAgent agent;
  boolean connected;
  long now = 1_000_000;

  /** The instances that the headend has been given, in any role. */
  List<String> named = List.of();

  private final boolean scraped;
  private final Runnable onDecision;
  private MetadataReports routes;
  private MetadataRoute nearRoute;
  private boolean backup;

  Deployment(boolean scraped, Runnable onDecision) {
    this.scraped = scraped;
    this.onDecision = onDecision;
    startController(ServiceMemory.EMPTY);
  }

  /** The session of s0 goes with the old controller. */
  void startController(ServiceMemory stored) {
    connected = false;
    named = List.of();
    loop = new ControlLoop(() -> now, this);
    routes = new MetadataReports(loop);
    loop.setNetwork(
        Bench.topology(3, new int[] {0, 1, 1}, new int[] {0, 2, 20}), Bench.headends(0));
    loop.putService(
        service(),
        new ServiceMemory(
            Map.copyOf(Maps.transformValues(stored.health(), each -> each.restarted(now))),
            stored.weights(),
            stored.drained(),
            stored.lingering()));
    deliver(false);
  }

  void editService() {
    backup = !backup;
    loop.putService(service(), ServiceMemory.EMPTY);
    routes.review();
  }

  private Service service() {
    Service plain = Bench.service("web", Mode.BEST, backup, 1, 2);
    Instance near = plain.instances().get(0);
    return new Service(
        "web",
        plain.csId(),
        PREFIX.address(),
        plain.policy(),
        plain.query(),
        plain.selection(),
        plain.damping(),
        List.of(
            new Instance(
                "s0", near.csciId(), near.egress(), near.sid(), 100, null, null, 1, scraped),
            plain.instances().get(1)),
        Duration.ofMinutes(10),
        Service.AllUnavailable.WITHDRAW,
        Set.of());
  }

  void startAgent(HealthMemory stored) {
    agent =
        new RunningAgent(
            new Agent(
                "web",
                "s0",
                PREFIX,
                NEAR,
                0,
                null,
                null,
                Duration.ofSeconds(1),
                Damping.DEFAULT.holdDown(),
                Damping.DEFAULT.metricsTtl()),
            false,
            stored.restarted(now),
            () -> now,
            this::agentAnnounces);
  }

  private void agentAnnounces(UnicastRoute route) {
    try {
      announce(
          new MetadataRoute(
              NEAR, NEAR, route.lastResort(), EdgeMetadataCodec.decode(route.edgeMetadata())));
    } catch (MetadataFormatException e) {
      throw new AssertionError(e);
    }
  }

  void routerAnnounces(int percentUp) {
    announce(siteRoute(NEAR, percentUp));
  }

  void routerWithdraws() {
    announce(null);
  }

  private static MetadataRoute siteRoute(IpAddress egress, int percentUp) {
    return new MetadataRoute(
        egress,
        egress,
        false,
        new EdgeMetadata(List.of(new SiteAvailability(false, 0, percentUp))));
  }

  private void announce(MetadataRoute route) {
    nearRoute = route;
    if (connected) {
      deliver(false);
    }
  }

  void connect() {
    connected = true;
    deliver(false);
    routes.endOfRib(PEER, NEAR, Family.IPV4_UNICAST);
  }

  void disconnect() {
    if (connected) {
      connected = false;
      routes.peerDown(PEER);
      deliver(true);
    }
  }

  private void deliver(boolean sessionLost) {
    routes.take(
        PREFIX,
        Stream.of(siteRoute(FAR, 100), connected ? nearRoute : null)
            .filter(Objects::nonNull)
            .toList(),
        sessionLost);
  }

  /** Lets time pass, waking the loop and the agent only when they asked to be. */
  void pass(long millis) {
    long end = now + millis;
    for (long next = run(); next <= end; next = run()) {
      now = next;
    }
    now = end;
  }

  private long run() {
    if (agent != null && agent.nextEvent() <= now) {
      agent.update();
    }
    return Math.min(loop.run(), agent == null ? Long.MAX_VALUE : agent.nextEvent());
  }

  @Override
  public void decided(Decision decision) {
    named =
        Stream.of(decision.choices(), decision.backup().stream().toList(), decision.lingering())
            .flatMap(List::stream)
            .map(choice -> choice.instance().name())
            .toList();
    onDecision.run();
  }

  @Override
  public void revoked(Decision decision) {
    named = List.of();
  }

  @Override
  public void settled() {}
}
