package io.catsteer.simulator;

import io.catsteer.control.ControlLoop;
import io.catsteer.control.Decision;
import io.catsteer.control.DecisionListener;
import io.catsteer.control.ServiceMemory;
import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Instance;
import io.catsteer.control.intent.Service;
import io.catsteer.path.SegmentPath;
import io.catsteer.path.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/** One service on a network: its ingresses, its sites and the round trips between them. */
public final class World {
  final Service service;

  private final Topology topology;
  private final Headends ingresses;
  private final double[][] roundTrips;

  /** A headend that reaches no instance is left out. */
  public World(Topology topology, Headends headends, Service service) {
    this.topology = topology;
    this.service = service;
    List<Decision> served =
        start(headends, service, () -> 0, DecisionListener.all(List.of()))
            .decisions(service.name())
            .filter(decision -> !decision.split().isEmpty())
            .toList();
    if (served.isEmpty()) {
      throw new ExperimentException(
          "no headend has a path to " + service.name() + "; see `catsteer plan`");
    }
    List<HeadendSettings> listed = served.stream().map(Decision::headend).toList();
    ingresses = new Headends(false, listed);
    roundTrips = served.stream().map(World::roundTrips).toArray(double[][]::new);
  }

  private static double[] roundTrips(Decision decision) {
    return decision.paths().stream()
        .mapToDouble(
            path ->
                path instanceof SegmentPath found
                    ? 2e-9 * (double) found.delay().toNanos()
                    : Double.POSITIVE_INFINITY)
        .toArray();
  }

  /** Returns a new control loop that has made its first decisions. */
  ControlLoop start(Service steered, LongSupplier clock, DecisionListener listener) {
    return start(ingresses, steered, clock, listener);
  }

  private ControlLoop start(
      Headends headends, Service steered, LongSupplier clock, DecisionListener listener) {
    ControlLoop loop = new ControlLoop(clock, listener);
    loop.setNetwork(topology, headends);
    loop.putService(steered, ServiceMemory.EMPTY);
    loop.run();
    return loop;
  }

  public List<HeadendSettings> ingresses() {
    return ingresses.listed();
  }

  public int sites() {
    return service.instances().size();
  }

  /** Returns the time there and back, which is infinite without a path. */
  double roundTrip(int ingress, int site) {
    return roundTrips[ingress][site];
  }

  int nearestSite(int ingress) {
    int nearest = 0;
    for (int site = 1; site < sites(); site++) {
      nearest = roundTrip(ingress, site) < roundTrip(ingress, nearest) ? site : nearest;
    }
    return nearest;
  }

  Service serviceWith(long[] capacities) {
    List<Instance> instances = new ArrayList<>();
    for (Instance old : service.instances()) {
      instances.add(
          new Instance(
              old.name(),
              old.csciId(),
              old.egress(),
              old.sid(),
              capacities[instances.size()],
              old.nextHop(),
              old.siteId(),
              old.maxShare(),
              old.scraped()));
    }
    return service.withInstances(instances);
  }
}
