package io.catsteer.simulator;

import io.catsteer.control.ControlLoop;
import io.catsteer.control.Decision;
import io.catsteer.control.DecisionListener;
import io.catsteer.control.LoadReport;
import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.control.intent.Service;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Follows the weights of the daemon's own control loop, run on the simulation's clock. */
final class Steered implements Dispatcher, DecisionListener {
  private final Service service;
  private final Weights inForce;
  private final List<HeadendSettings> headends;
  private final Map<HeadendSettings, Integer> ingresses = new HashMap<>();
  private final ControlLoop loop;
  private long clock;
  private long nextRun;

  Steered(Experiment experiment, Weights inForce) {
    this.inForce = inForce;
    World world = experiment.world();
    service = world.serviceWith(experiment.statedCapacities());
    headends = world.ingresses();
    headends.forEach(headend -> ingresses.put(headend, ingresses.size()));
    loop = world.start(service, () -> clock, this);
    nextRun = loop.run();
  }

  @Override
  public void report(int site, LoadReport report) {
    loop.report(service.name(), service.instances().get(site).name(), report);
    nextRun = loop.run();
  }

  @Override
  public void traffic(double[] rates) {
    for (int ingress = 0; ingress < rates.length; ingress++) {
      loop.traffic(service.name(), headends.get(ingress).node(), rates[ingress]);
    }
    nextRun = loop.run();
  }

  @Override
  public void advanceTo(double now) {
    long millis = (long) (now * 1e3);
    while (nextRun <= millis) {
      clock = nextRun;
      nextRun = loop.run();
    }
    clock = millis;
  }

  @Override
  public void decided(Decision decision) {
    double[] weights =
        IntStream.range(0, service.instances().size())
            .mapToDouble(decision.split()::weight)
            .toArray();
    inForce.set(Objects.requireNonNull(ingresses.get(decision.headend())), weights);
  }

  /** Neither the service nor its headends ever change here. */
  @Override
  public void revoked(Decision decision) {}

  @Override
  public void settled() {}
}
