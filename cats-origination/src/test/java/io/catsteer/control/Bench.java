package io.catsteer.control;

import static java.util.stream.Collectors.toMap;

import io.catsteer.control.intent.Damping;
import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.PolicySettings;
import io.catsteer.control.intent.Service;
import io.catsteer.path.Constraints;
import io.catsteer.path.Diversity;
import io.catsteer.path.Link;
import io.catsteer.path.Node;
import io.catsteer.path.Objective;
import io.catsteer.path.PathQuery;
import io.catsteer.path.Topology;
import io.catsteer.path.select.SelectionRules;
import io.catsteer.path.select.SelectionRules.Mode;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A control loop on a virtual clock, and what its listener has been told. */
public final class Bench implements DecisionListener {
  final ControlLoop loop = new ControlLoop(this::now, this);

  /** By "service@headend". */
  final Map<String, Decision> inForce = new HashMap<>();

  final List<Decision> told = new ArrayList<>();
  int toldAtFlush;
  private long now = 1_000_000;

  /** Node i is "n" + i with label 16000 + i; each link is {from, to, delay in ms}. */
  public static Topology topology(int nodes, int[]... links) {
    Topology.Builder topology = Topology.builder();
    for (int i = 0; i < nodes; i++) {
      topology.node(
          Node.builder("n" + i, IpAddress.parse("198.51.100." + (i + 1)))
              .label(MplsLabel.of(16000 + i))
              .build());
    }
    for (int[] ends : links) {
      Link link =
          Link.builder("n" + ends[0], "n" + ends[1]).delay(Duration.ofMillis(ends[2])).build();
      topology.link(link).link(link.reversed());
    }
    return topology.build();
  }

  public static Headends headends(int... nodes) {
    return new Headends(
        false, Arrays.stream(nodes).mapToObj(node -> HeadendSettings.of("n" + node)).toList());
  }

  /** Instance i is "s" + i with CSCI-ID i + 1 and label 24000 + i. */
  public static Service service(String name, Mode mode, boolean backup, int... egresses) {
    SelectionRules usual = SelectionRules.DEFAULT;
    return new Service(
        name,
        CatsId.of(7, DataPlane.MPLS),
        null,
        new PolicySettings(100, IpAddress.ANY_IPV4, 100, 90, null, Map.of()),
        new PathQuery(DataPlane.MPLS, Objective.DELAY, Constraints.NONE),
        new SelectionRules(mode, 4, usual.delayTolerance(), usual.serviceTime(), backup),
        Damping.DEFAULT,
        IntStream.range(0, egresses.length)
            .mapToObj(
                i ->
                    new Instance(
                        "s" + i,
                        CatsId.of(i + 1, DataPlane.MPLS),
                        "n" + egresses[i],
                        MplsLabel.of(24000 + i),
                        100,
                        null,
                        null))
            .toList());
  }

  static Service withDisjointBackup(Service service, Diversity diversity) {
    return new Service(
        service.name(),
        service.csId(),
        service.address(),
        service.policy(),
        service.query(),
        service.selection(),
        service.damping(),
        service.instances(),
        service.linger(),
        service.whenAllUnavailable(),
        Set.of(diversity));
  }

  Bench start(Topology topology, Headends headends, Service... services) {
    loop.setNetwork(topology, headends);
    Arrays.stream(services).forEach(service -> loop.putService(service, ServiceMemory.EMPTY));
    loop.run();
    told.clear();
    return this;
  }

  long now() {
    return now;
  }

  void report(String service, String instance, LoadReport report) {
    loop.report(service, instance, report);
    loop.run();
  }

  /** Lets time pass, waking the loop only when it asked to be. */
  void pass(long millis) {
    long end = now + millis;
    for (long next = loop.run(); next <= end; next = loop.run()) {
      now = next;
    }
    now = end;
  }

  /** Returns the percentage that each chosen instance gets. */
  Map<String, Integer> shares(String key) {
    return inForce.get(key).choices().stream()
        .collect(toMap(c -> c.instance().name(), c -> (int) Math.round(100 * c.share())));
  }

  private static String key(Decision decision) {
    return decision.service().name() + "@" + decision.node().name();
  }

  @Override
  public void decided(Decision decision) {
    inForce.put(key(decision), decision);
    told.add(decision);
  }

  @Override
  public void revoked(Decision decision) {
    inForce.remove(key(decision));
  }

  @Override
  public void flush() {
    toldAtFlush = told.size();
  }

  @Override
  public void settled() {}
}
